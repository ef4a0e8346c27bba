// Makes one try at a text that follows a route: it chooses the tokens, writes them out, and puts skipped text between
// them. It also learns from each try how tokens are written, and which are hard to write.

import type { LRParser } from "@lezer/lr";
import { EndlessParse } from "../../../core/automaton/lezer/endless.js";
import type { ParseTrace } from "../../../core/automaton/lezer/trace.js";
import type { Rule, State, Token, Top } from "../../../core/automaton/tables.js";
import { UserError } from "../../../core/text/user-error.js";
import { strictParser } from "../../../runtime/engine/live-parse.js";
import { oneIn, pick, shuffled } from "../random.js";
import type { RandomSource } from "../random.js";
import { traceOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { Difficulty } from "./difficulty.js";
import { closingQuoteOf } from "./guesses.js";
import { countTokensInPlace, isInside, layOut } from "./layout.js";
import type { TokenSpelling, WrittenToken } from "./layout.js";
import { RuleGraph } from "./rule-graph.js";
import { Skips } from "./skips.js";
import { Spellings } from "./spellings.js";
import { hasLoneSurrogate, TokenTexts } from "./token-texts.js";
import type { TextVariety } from "./token-texts.js";
import type { Usage } from "./usage.js";
import { Walk } from "./walk.js";
import type { ChosenToken } from "./walk.js";
import type { ProductionRoute } from "./weights.js";
import { openerOf, SampleWriter } from "./writer.js";

/**
 * The text of a skip rule is tried before this many tokens. It may be allowed only in some places, such as on a new
 * line.
 */
const MAX_FILLER_PLACES = 6;
/** The watchdog needs a while to stop an endless parse. After this many, no further texts are tried. */
const MAX_ENDLESS_PARSES = 20;

export interface SampleStyle {
  readonly random: RandomSource;
  /** What earlier samples have used, if this sample should prefer what is new. */
  readonly usage: Usage | null;
  /** How much heavier than the lightest text for its route the sample may be. */
  readonly budget: number;
  readonly variety: TextVariety;
  /** How many gaps between tokens get another text than usual, such as a comment or nothing at all. */
  readonly fillers: number;
}

export interface TracedSample {
  readonly text: string;
  readonly trace: ParseTrace;
}

/** A text on which the parse would never end, or on which the grammar's code threw. */
export interface SampleCrash {
  readonly text: string;
  readonly error: UserError;
}

export class Composer {
  readonly graph: RuleGraph;
  readonly spellings: Spellings;
  readonly texts: TokenTexts;
  readonly difficulty: Difficulty;
  readonly top: Top;
  firstCrash: SampleCrash | null = null;
  private endlessParses = 0;
  private readonly skips: Skips;
  private readonly writer: SampleWriter;
  private readonly strict: LRParser;

  constructor(
    private readonly tested: TestedGrammar,
    random: RandomSource,
  ) {
    const { lexicon, grammar, parser } = tested;
    this.top = lexicon.automaton.tops.find(({ rule }) => rule === parser.topNode.id)!;
    this.graph = new RuleGraph(lexicon.automaton, grammar.items.productions);
    this.spellings = new Spellings(lexicon);
    this.texts = new TokenTexts(lexicon.automaton, random);
    this.difficulty = new Difficulty(lexicon, this.graph, this.top.rule);
    this.skips = new Skips(lexicon.automaton);
    this.strict = strictParser(parser);
    this.writer = new SampleWriter(lexicon, this.spellings, (tokens) => this.countRead(tokens));
  }

  /**
   * Returns a valid text, or null. The text is meant to follow the route, but the parser may read it in another way.
   */
  compose(route: ProductionRoute, style: SampleStyle): TracedSample | null {
    const isSkipped = route[0].production.rule !== this.top.rule;
    const { eof } = this.tested.lexicon.automaton;
    const chosen = this.walk(isSkipped ? [] : route, style).run(
      this.top.rule,
      this.top.start,
      eof,
      style.budget,
    );
    if (!chosen) return null;
    const result = this.writer.write(this.spell(chosen, style));
    this.difficulty.note(result);
    let { tokens } = result;
    if (result.read === tokens.length) {
      if (isSkipped) tokens = this.withSkipRule(tokens, route, style);
      for (let count = 0; count < style.fillers; count++) tokens = this.withRandomFiller(tokens, style);
    }
    const { text } = layOut(tokens);
    const trace = hasLoneSurrogate(text) ? null : this.guarded(text, () => traceOf(this.tested.parser, text));
    return trace && { text, trace };
  }

  /** Returns the result of a parse, or null if the parse crashes. */
  private guarded<T>(text: string, parse: () => T): T | null {
    if (this.endlessParses >= MAX_ENDLESS_PARSES) return null;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof EndlessParse) this.endlessParses++;
      this.firstCrash ??= { text, error };
      return null;
    }
  }

  private countRead(tokens: readonly WrittenToken[]): number {
    const laidOut = layOut(tokens);
    return this.guarded(laidOut.text, () => countTokensInPlace(this.strict, tokens, laidOut)) ?? 0;
  }

  private walk(route: ProductionRoute, { random, usage }: SampleStyle): Walk {
    const { automaton } = this.tested.lexicon;
    const { graph, difficulty } = this;
    const runsTogether = (token: Token): boolean => difficulty.runsTogether(token);
    return new Walk({ automaton, graph, weights: difficulty.weights, random, runsTogether, usage }, route);
  }

  private spell(tokens: readonly ChosenToken[], style: SampleStyle): WrittenToken[] {
    const written: WrittenToken[] = [];
    tokens.forEach((chosen, i) => {
      const { token, construct, state } = chosen;
      const isLast = !isInside(tokens[i + 1]?.construct ?? null, construct);
      const opening = isLast && this.spellings.isReadByCode(token) ? written[construct.start] : undefined;
      const quote = opening && closingQuoteOf(opening.spelling.text);
      const usual = this.spellings.usual(token, openerOf(tokens, i), quote);
      const spelling = quote ? usual : this.vary(token, usual, style);
      written.push({ ...chosen, spelling, space: this.skips.spaceIn(state) });
    });
    return written;
  }

  /** Returns another spelling for a token, or else the usual one. */
  vary(
    token: Token,
    usual: TokenSpelling,
    { variety, random }: Pick<SampleStyle, "variety" | "random">,
  ): TokenSpelling {
    const text = this.texts.vary(token, variety);
    if (text !== undefined) return { text };
    const known = this.spellings.of(token);
    if (variety === "plain" || known.length < 2 || !usual.text || oneIn(2, random)) return usual;
    return { ...usual, text: pick(known, random).text || usual.text };
  }

  /** Puts skipped text before the token at `index`. Returns null if the parser then reads other tokens. */
  private withFiller(tokens: readonly WrittenToken[], index: number, text: string): WrittenToken[] | null {
    const space = index ? tokens[index].space : "";
    // A comment may need a line break to end it.
    const fillers = text.trim() ? [space + text + tokens[index].space, `${space}${text}\n`, text] : [text];
    for (const filler of new Set(fillers)) {
      const changed = tokens.with(index, { ...tokens[index], filler });
      if (this.countRead(changed) === tokens.length) return changed;
    }
    return null;
  }

  private withRandomFiller(tokens: readonly WrittenToken[], style: SampleStyle): readonly WrittenToken[] {
    const { random } = style;
    const index = random(tokens.length);
    const { state, filler } = tokens[index];
    if (filler !== undefined || !this.tested.lexicon.automaton.rows[state].skips.size) return tokens;
    const skippedTokens = this.skips.tokensIn(state).map((token) => () => {
      return this.vary(token, this.spellings.usual(token, token), style).text;
    });
    const skipRules = this.graph.skipRules.map((rule) => () => this.skipRuleText(rule, [], state, style));
    const text = pick([() => "", () => "\n", ...skippedTokens, ...skipRules], random)();
    return (text === null ? null : this.withFiller(tokens, index, text)) ?? tokens;
  }

  private withSkipRule(
    tokens: readonly WrittenToken[],
    route: ProductionRoute,
    style: SampleStyle,
  ): readonly WrittenToken[] {
    for (const index of shuffled([...tokens.keys()], style.random).slice(0, MAX_FILLER_PLACES)) {
      const text = this.skipRuleText(route[0].production.rule, route, tokens[index].state, style);
      const changed = text === null ? null : this.withFiller(tokens, index, text);
      if (changed) return changed;
    }
    return tokens;
  }

  /** Returns a text for a skip rule, or null if `state` does not skip that rule. */
  private skipRuleText(rule: Rule, route: ProductionRoute, state: State, style: SampleStyle): string | null {
    const chosen = this.walk(route, style).run(rule, state, null, style.budget >> 2);
    return chosen && layOut(this.spell(chosen, style).map((each) => ({ ...each, space: "" }))).text;
  }
}
