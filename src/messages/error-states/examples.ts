// Finds, for each error state, a text that the real parser rejects in exactly that state.
//
// A sentence is only a list of tokens. Written out as text, its tokens may run together, need a line break, or depend
// on an external tokenizer. So we adjust the text one token at a time, until the real parser reads the intended tokens.
// If that fails, the next round looks for sentences that avoid the tokens which we could not produce.

import type { LRParser } from "@lezer/lr";
import { withDialects } from "../../core/automaton/automaton.js";
import { LiveParse, strictParser } from "../../runtime/engine/live-parse.js";
import { sampleTokens } from "../../core/automaton/scanner.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { EditedText } from "../../runtime/reading/edited-text.js";
import { PROBE_TEXTS } from "../../runtime/reading/expected.js";
import type { Lexicon } from "../../runtime/reading/lexicon.js";
import { Reading } from "../../runtime/reading/reading.js";
import { Site } from "../../runtime/reading/site.js";
import { finish } from "../../runtime/reading/work.js";
import { findRepairsIfNeeded } from "../../runtime/repair/find-repairs.js";
import { needsNoSpace } from "../../core/text/spacing.js";
import { seededRandom } from "./mutate.js";
import { reachErrorStates } from "./reachability.js";
import { gapsFor } from "./write-out.js";

/** The search for sentences is repeated with other token weights this many times, plus once for each dialect choice. */
const ROUNDS = 12;
/** Some texts need a slow search for repairs (see `givesState`). We run at most this many for one error state. */
const MAX_REPAIR_SEARCHES = 20;
/** The white space to try between two tokens. */
const GAPS = [" ", "", "\n", "  ", "   ", "\n "];
/** The texts to try after the valid tokens, to cause the error. */
const BAD_TEXTS = [")", "]", "", ";", "§", "}", "x", "1", "\n", "\\", "=", '"'];

/**
 * A character to put after an unfinished text, so that the parser stops there. It is a control character, because some
 * languages would read a character such as `§` as a part of a name.
 */
const STOP = "\x01";

export interface ErrorExample {
  readonly text: string;
  /** Where the parser stops. */
  readonly at: number;
  readonly top: string;
  readonly dialect: string;
}

/**
 * A text as white space and token texts in turn. It starts and ends with white space, so token `i` is at `2 * i + 1`.
 */
type GapsAndTexts = readonly string[];

/** Writes sentences out as text, and checks the text with the real parser. */
class ExampleWriter {
  /**
   * Pieces of text from which the parser has read an external token, or another token whose text the lexicon lacks.
   * Each piece runs to the end of the next token, because the tokenizer may have looked ahead. `findExamples` tries
   * these pieces as bad text when all else has failed.
   */
  readonly externalTokenTexts = new Set<string>();
  /** For each token, the texts to try, the best first. */
  private readonly candidateTexts = new Map<Token, string[]>();

  constructor(private readonly lexicon: Lexicon) {
    const { automaton, texts } = lexicon;
    const scanners = new Set(automaton.tokenizers.flatMap((found) => (found ? [found.scanner] : [])));
    const samples = new Map([...scanners].flatMap((scanner) => [...sampleTokens(scanner, 8)]));
    for (const [token, { kind }] of automaton.tokens) {
      // A node is often named after its text, as `print` is.
      const name = automaton.nodeNames[token] ?? "";
      const named = /^\P{Lu}/u.test(name) ? [name] : [];
      const guesses =
        kind === "external" || !texts.has(token) ? [...named, "", ...PROBE_TEXTS, " ", "  ", "   "] : [];
      const known = texts.has(token) ? [texts.get(token)!] : [];
      this.candidateTexts.set(token, [...new Set([...known, ...(samples.get(token) ?? []), ...guesses])]);
    }
  }

  /** Returns how many of `tokens` the real parser reads, in order, from the text of `attempt`. */
  private countTokensRead(parser: LRParser, tokens: readonly Token[], attempt: GapsAndTexts): number {
    const parse = new LiveParse(parser, new EditedText(attempt.join("") + STOP), 0);
    const seen = parse.watch();
    parse.run(1000);
    let [read, end] = [0, 0];
    for (const { token, from, to, use } of seen) {
      if (use === "refused" || from < end) continue;
      if (token === tokens[read]) [read, end] = [read + 1, to];
      // The text has gone wrong if the parser shifts some other token here, and never sees the intended token at this
      // offset. Skipped tokens and tokens without text do no harm.
      else if (
        use === "shifted" &&
        from < to &&
        !seen.some((other) => other.from === from && other.token === tokens[read])
      )
        break;
    }
    return read;
  }

  /** Yields small changes to the text around the token at index `stuck`, which the parser did not read. */
  private *variants(tokens: readonly Token[], attempt: GapsAndTexts, stuck: number): Generator<GapsAndTexts> {
    const at = 2 * stuck + 1;
    const textsAt = (index: number): string[] => this.candidateTexts.get(tokens[index]) ?? [];
    // Change the token's text and the gap before it.
    for (const tokenText of textsAt(stuck))
      for (const gap of GAPS) yield attempt.with(at, tokenText).with(at - 1, gap);
    // Change the token's text and the gap after it.
    for (const tokenText of textsAt(stuck))
      for (const gap of GAPS)
        yield attempt
          .with(at, tokenText)
          .with(at + 1, gap)
          .with(at - 1, tokenText ? attempt[at - 1] : "");
    // Change the previous token's text.
    for (const tokenText of textsAt(stuck - 1))
      for (const gap of GAPS.slice(0, 2)) yield attempt.with(at - 2, tokenText).with(at - 1, gap);
    // Change the next token's text, which a tokenizer may look at.
    for (const tokenText of textsAt(stuck + 1)) yield attempt.with(at + 2, tokenText).with(at + 1, "");
  }

  /** Returns the best text for the sentence. `obstacle` is the first token that the text fails to produce, if any. */
  write(parser: LRParser, sentence: Sentence): { text: string; obstacle?: Token } {
    const { tokens } = sentence;
    const firstTexts = tokens.map((token) => this.candidateTexts.get(token)![0]);
    let attempt: GapsAndTexts = [
      ...gapsFor(this.lexicon.automaton, sentence, firstTexts).flatMap((gap, i) => [gap, firstTexts[i]]),
      "",
    ];
    let read = this.countTokensRead(parser, tokens, attempt);
    for (let before = -1; read > before && read < tokens.length;) {
      before = read;
      for (const variant of this.variants(tokens, attempt, read)) {
        const further = this.countTokensRead(parser, tokens, variant);
        if (further <= read) continue;
        // A text that produced the token here is the best guess for it in other sentences too.
        const [token, tokenText] = [tokens[read], variant[2 * read + 1]];
        if (!this.lexicon.texts.has(token))
          this.candidateTexts.set(token, [...new Set([tokenText, ...this.candidateTexts.get(token)!])]);
        [attempt, read] = [variant, further];
        break;
      }
    }
    const { automaton, texts } = this.lexicon;
    tokens.slice(0, read).forEach((token, i) => {
      // The lexicon may know the text of an external token, such as `{%`. Even then the tokenizer may accept that text
      // only before certain other text, so we keep the piece that has worked.
      const isExternal = automaton.tokens.get(token)!.kind === "external" && !this.lexicon.isLiteral(token);
      if (isExternal || !texts.has(token))
        this.externalTokenTexts.add(attempt.slice(2 * i + 1, 2 * i + 4).join(""));
    });
    return { text: attempt.join(""), obstacle: tokens[read] };
  }
}

/** Parses `text`, and returns the site of its first error: all that is known about that error. */
function errorSiteOf(lexicon: Lexicon, parser: LRParser, text: string): Site | undefined {
  const reading = new Reading(parser, text);
  // `advance` is a computation that can pause, and `finish` runs it to its end.
  const { status, pos } = finish(reading.advance());
  return status === "stuck" ? new Site(reading, lexicon, pos) : undefined;
}

/** Returns the incomplete starts of each token's sample text, such as `<` and `<<` for `<<=`. */
function tokenPrefixes({ automaton }: Lexicon): string[] {
  return [...automaton.tokens.values()].flatMap(({ sample = "" }) =>
    Array.from({ length: Math.max(0, sample.length - 1) }, (_, i) => sample.slice(0, i + 1)),
  );
}

/**
 * Returns a token's weight in the search for sentences. Names and numbers are light, because they make the most
 * readable examples. External tokens are heavy, because we may fail to produce them.
 */
export function weightOf({ automaton, texts }: Lexicon, token: Token): number {
  const [{ kind }, text = ""] = [automaton.tokens.get(token)!, texts.get(token)];
  if (kind === "external") return 6;
  if (kind === "pattern") return /^[a-z]/i.test(text) ? 2 : /^\d/.test(text) ? 3 : 5;
  return text.length === 1 ? 3 : 5;
}

/**
 * Returns an example for each error state for which one is found. `lexicon` must belong to a parser with no dialect on.
 * `dialectChoices` are the dialect settings to try, in order of preference.
 */
export function findExamples(
  lexicon: Lexicon,
  tops: readonly Top[],
  dialectChoices: readonly string[],
  onProgress: (found: number) => void = () => {},
): Map<State, ErrorExample> {
  const { automaton } = lexicon;
  const examples = new Map<State, ErrorExample>();
  const writer = new ExampleWriter(lexicon);
  /** Extra weight for the tokens that we have failed to produce. */
  const penalties = new Map<Token, number>();
  const tried = new Set<string>();
  const random = seededRandom(1);
  // Try the language's own tokens first. They are likelier mistakes than a character that the language never uses.
  const known = new Set(["", ...lexicon.texts.values()]);
  const badTexts = BAD_TEXTS.toSorted((a, b) => +known.has(b) - +known.has(a));

  /** For each state, the best text so far for the valid tokens before the error. */
  const bestStarts = new Map<State, Omit<ErrorExample, "at">>();
  const parserFor = ({ top, dialect }: Pick<ErrorExample, "top" | "dialect">): LRParser =>
    strictParser(lexicon.parser.configure({ top, dialect }));

  const repairSearchCounts = new Map<State, number>();
  /**
   * Whether the diagnostic for this error would report `state`. `site.closed` holds the parser's stacks after their
   * closing reductions, each with an error state on top. An ambiguous parse can have stacks in different error states.
   * The diagnostic then uses the first stack that fits the best repair, so we must search for repairs.
   */
  const givesState = (site: Site, state: State): boolean => {
    if (site.closed[0].state !== state) return false;
    if (site.closed.every((stack) => stack.state === state)) return true;
    const count = (repairSearchCounts.get(state) ?? 0) + 1;
    repairSearchCounts.set(state, count);
    return count <= MAX_REPAIR_SEARCHES && finish(findRepairsIfNeeded(site)).closed[0].state === state;
  };

  /** Appends each of `endings` to a valid start, and records the first text that fails in `state`. */
  const tryEndings = (
    state: State,
    validStart: Omit<ErrorExample, "at">,
    endings: readonly string[],
  ): void => {
    const [parser, start] = [parserFor(validStart), validStart.text];
    for (const gap of ["", " ", "\n", "\n "])
      for (const bad of endings) {
        const needsSpace = !gap && !needsNoSpace(start, bad) && automaton.rows[state].skips.size > 0;
        const text = start + (needsSpace ? " " : gap) + bad;
        const site = errorSiteOf(lexicon, parser, text);
        if (!site || !givesState(site, state)) continue;
        onProgress(examples.set(state, { ...validStart, text, at: site.found.from }).size);
        return;
      }
  };

  const trySentence = (state: State, sentence: Sentence, dialect: string): void => {
    const top = sentence.top.name;
    const key = `${top} ${dialect} ${sentence.tokens}`;
    if (examples.has(state) || tried.has(key)) return;
    tried.add(key);
    const { text, obstacle } = writer.write(parserFor({ top, dialect }), sentence);
    if (obstacle !== undefined) penalties.set(obstacle, Math.min(30, (penalties.get(obstacle) ?? 0) + 3));
    if (obstacle === undefined || !bestStarts.has(state)) bestStarts.set(state, { text, top, dialect });
    tryEndings(
      state,
      { text, top, dialect },
      automaton.rows[state].skips.size ? badTexts : ["", ...badTexts],
    );
  };

  const withAllDialects = withDialects(automaton, dialectChoices.join(" ").split(" "));
  const total = reachErrorStates(withAllDialects, tops).size;
  for (let round = 0; round < ROUNDS + dialectChoices.length && examples.size < total; round++) {
    const weights = new Map<Token, number>();
    for (const token of automaton.tokens.keys()) {
      // Every third round ignores the penalties. From the third round on, random weights vary the sentences.
      const penalty = round % 3 === 2 ? 0 : (penalties.get(token) ?? 0);
      weights.set(token, weightOf(lexicon, token) + penalty + (round > 1 ? random(4) ** 2 : 0));
    }
    const dialect = dialectChoices[round % dialectChoices.length];
    // The first round of each dialect choice uses only the first top rule, so that examples prefer that rule.
    const sentences = reachErrorStates(
      withDialects(automaton, dialect.split(" ")),
      round < dialectChoices.length ? tops.slice(0, 1) : tops,
      (token) => weights.get(token)!,
    );
    for (const [state, sentence] of sentences) trySentence(state, sentence, dialect);
  }
  // This is the last resort. In some states nearly any text is valid, as in the plain text of a template, so
  // `BAD_TEXTS` cause no error. There only a token of the language, or a part of one, can cause an error.
  const endings = [
    ...new Set([...tokenPrefixes(lexicon), ...lexicon.texts.values(), ...writer.externalTokenTexts]),
  ];
  for (const [state, validStart] of bestStarts)
    if (!examples.has(state)) tryEndings(state, validStart, endings);
  return examples;
}
