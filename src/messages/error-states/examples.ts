// Finds, for each error state, text that the real parser refuses in that very state.
//
// A sentence is only a plan: tokens may run together, need a line break, or come from an external
// tokenizer. So the spelling is improved one token at a time until the real parser reads the planned tokens.
// Where that fails, another round plans sentences that avoid the tokens which were in the way.

import type { LRParser } from "@lezer/lr";
import { withDialects } from "../../core/automaton/automaton.js";
import { LiveParse, strictParser } from "../../core/automaton/lezer/live.js";
import { sampleTokens } from "../../core/automaton/scanner.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { EditedText } from "../../runtime/reading/edited-text.js";
import { PROBES } from "../../runtime/reading/expected.js";
import type { Lexicon } from "../../runtime/reading/lexicon.js";
import { Reading } from "../../runtime/reading/reading.js";
import { Site } from "../../runtime/reading/site.js";
import { finish } from "../../runtime/reading/work.js";
import { stackVerdict } from "../../runtime/repair/verdict.js";
import { isTight } from "../../core/text/spacing.js";
import { seededRandom } from "./mutate.js";
import { reachErrorStates } from "./reachability.js";
import { gapsFor } from "./spell.js";

const ROUNDS = 12;
/** How many texts of one state may get a search for repairs, which is slow. */
const MAX_SEARCHES = 20;
const GAPS = [" ", "", "\n", "  ", "   ", "\n "];
const BAD_TEXTS = [")", "]", "", ";", "§", "}", "x", "1", "\n", "\\", "=", '"'];

/** Follows a text that is not finished. Unlike `§`, it is a part of no language's names. */
const STOP = "\x01";

export interface Example {
  readonly text: string;
  /** Where the parser stops. */
  readonly at: number;
  readonly top: string;
  readonly dialect: string;
}

/** A text as gaps and words in turn, starting and ending with a gap. */
type Spelling = readonly string[];

class Speller {
  /** Texts that have brought out an external token, with the word after it, which the tokenizer may have looked at. */
  readonly phrases = new Set<string>();
  private readonly spellings = new Map<Token, string[]>();

  constructor(private readonly lexicon: Lexicon) {
    const { automaton, texts } = lexicon;
    const scanners = new Set(automaton.tokenizers.flatMap((found) => (found ? [found.scanner] : [])));
    const samples = new Map([...scanners].flatMap((scanner) => [...sampleTokens(scanner, 8)]));
    for (const [token, { kind }] of automaton.tokens) {
      // A node is often named after its text, as `print` is.
      const name = automaton.nodeNames[token] ?? "";
      const named = /^\P{Lu}/u.test(name) ? [name] : [];
      const guesses =
        kind === "external" || !texts.has(token) ? [...named, "", ...PROBES, " ", "  ", "   "] : [];
      const known = texts.has(token) ? [texts.get(token)!] : [];
      this.spellings.set(token, [...new Set([...known, ...(samples.get(token) ?? []), ...guesses])]);
    }
  }

  /** How many of `tokens` the parser reads in order. */
  private progress(parser: LRParser, tokens: readonly Token[], spelling: Spelling): number {
    const parse = new LiveParse(parser, new EditedText(spelling.join("") + STOP), 0);
    const seen = parse.watch();
    parse.run(1000);
    let [read, end] = [0, 0];
    for (const { token, from, to, use } of seen) {
      if (use === "refused" || from < end) continue;
      if (token === tokens[read]) [read, end] = [read + 1, to];
      else if (
        use === "shifted" &&
        from < to &&
        !seen.some((other) => other.from === from && other.token === tokens[read])
      )
        break;
    }
    return read;
  }

  private *variants(tokens: readonly Token[], spelling: Spelling, stuck: number): Generator<Spelling> {
    const at = 2 * stuck + 1;
    const words = (index: number): string[] => this.spellings.get(tokens[index]) ?? [];
    for (const word of words(stuck)) for (const gap of GAPS) yield spelling.with(at, word).with(at - 1, gap);
    for (const word of words(stuck))
      for (const gap of GAPS)
        yield spelling
          .with(at, word)
          .with(at + 1, gap)
          .with(at - 1, word ? spelling[at - 1] : "");
    for (const word of words(stuck - 1))
      for (const gap of GAPS.slice(0, 2)) yield spelling.with(at - 2, word).with(at - 1, gap);
    for (const word of words(stuck + 1)) yield spelling.with(at + 2, word).with(at + 1, "");
  }

  /** The best text for the tokens, and the first token that it could not bring out. */
  spell(parser: LRParser, sentence: Sentence): { text: string; obstacle?: Token } {
    const { tokens } = sentence;
    const words = tokens.map((token) => this.spellings.get(token)![0]);
    let spelling: Spelling = [
      ...gapsFor(this.lexicon.automaton, sentence, words).flatMap((gap, i) => [gap, words[i]]),
      "",
    ];
    let read = this.progress(parser, tokens, spelling);
    for (let before = -1; read > before && read < tokens.length;) {
      before = read;
      for (const variant of this.variants(tokens, spelling, read)) {
        const further = this.progress(parser, tokens, variant);
        if (further <= read) continue;
        // What brought out a token here is the best guess for it elsewhere.
        const [token, word] = [tokens[read], variant[2 * read + 1]];
        if (!this.lexicon.texts.has(token))
          this.spellings.set(token, [...new Set([word, ...this.spellings.get(token)!])]);
        [spelling, read] = [variant, further];
        break;
      }
    }
    const { automaton, texts } = this.lexicon;
    tokens.slice(0, read).forEach((token, i) => {
      // Even with its text known, as `{%` is, an external token can depend on what follows.
      const isExternal = automaton.tokens.get(token)!.kind === "external" && !this.lexicon.isLiteral(token);
      if (isExternal || !texts.has(token)) this.phrases.add(spelling.slice(2 * i + 1, 2 * i + 4).join(""));
    });
    return { text: spelling.join(""), obstacle: tokens[read] };
  }
}

function failureOf(lexicon: Lexicon, parser: LRParser, text: string): Site | undefined {
  const reading = new Reading(parser, text);
  const { status, pos } = finish(reading.advance());
  return status === "stuck" ? new Site(reading, lexicon, pos) : undefined;
}

/** The starts of the tokens that have several characters, as `<` and `<<` of `<<x>>`. */
function brokenTokens({ automaton }: Lexicon): string[] {
  return [...automaton.tokens.values()].flatMap(({ sample = "" }) =>
    Array.from({ length: Math.max(0, sample.length - 1) }, (_, i) => sample.slice(0, i + 1)),
  );
}

/** Names and numbers read best, and an external token is the least sure to appear. */
function weightOf({ automaton, texts }: Lexicon, token: Token): number {
  const [{ kind }, text = ""] = [automaton.tokens.get(token)!, texts.get(token)];
  if (kind === "external") return 6;
  if (kind === "pattern") return /^[a-z]/i.test(text) ? 2 : /^\d/.test(text) ? 3 : 5;
  return text.length === 1 ? 3 : 5;
}

/** `lexicon` is that of a parser with no dialect on. `dialectChoices` are what to try, in order of preference. */
export function findExamples(
  lexicon: Lexicon,
  tops: readonly Top[],
  dialectChoices: readonly string[],
  onProgress: (found: number) => void = () => {},
): Map<State, Example> {
  const { automaton } = lexicon;
  const examples = new Map<State, Example>();
  const speller = new Speller(lexicon);
  const obstacles = new Map<Token, number>();
  const tried = new Set<string>();
  const random = seededRandom(1);
  // A token of the language makes a likelier mistake than a character that it has no use for.
  const known = new Set(["", ...lexicon.texts.values()]);
  const badTexts = BAD_TEXTS.toSorted((a, b) => +known.has(b) - +known.has(a));

  /** For each state, the valid text that has come nearest to it. */
  const approaches = new Map<State, Omit<Example, "at">>();
  const parserFor = ({ top, dialect }: Pick<Example, "top" | "dialect">): LRParser =>
    strictParser(lexicon.parser.configure({ top, dialect }));

  const searches = new Map<State, number>();
  /** Whether a diagnostic would give `state`. */
  const givesState = (site: Site, state: State): boolean => {
    if (site.closed[0].state !== state) return false;
    if (site.closed.every((stack) => stack.state === state)) return true;
    const count = (searches.get(state) ?? 0) + 1;
    searches.set(state, count);
    return count <= MAX_SEARCHES && finish(stackVerdict(site)).closed[0].state === state;
  };

  const tryEndings = (state: State, approach: Omit<Example, "at">, endings: readonly string[]): void => {
    const [parser, start] = [parserFor(approach), approach.text];
    for (const gap of ["", " ", "\n", "\n "])
      for (const bad of endings) {
        const text =
          start + (gap || isTight(start, bad) || !automaton.rows[state].skips.size ? gap : " ") + bad;
        const site = failureOf(lexicon, parser, text);
        if (!site || !givesState(site, state)) continue;
        onProgress(examples.set(state, { ...approach, text, at: site.found.from }).size);
        return;
      }
  };

  const attempt = (state: State, sentence: Sentence, dialect: string): void => {
    const top = sentence.top.name;
    const key = `${top} ${dialect} ${sentence.tokens}`;
    if (examples.has(state) || tried.has(key)) return;
    tried.add(key);
    const { text, obstacle } = speller.spell(parserFor({ top, dialect }), sentence);
    if (obstacle !== undefined) obstacles.set(obstacle, Math.min(30, (obstacles.get(obstacle) ?? 0) + 3));
    if (obstacle === undefined || !approaches.has(state)) approaches.set(state, { text, top, dialect });
    tryEndings(
      state,
      { text, top, dialect },
      automaton.rows[state].skips.size ? badTexts : ["", ...badTexts],
    );
  };

  const widest = withDialects(automaton, dialectChoices.join(" ").split(" "));
  const total = reachErrorStates(widest, tops).size;
  for (let round = 0; round < ROUNDS + dialectChoices.length && examples.size < total; round++) {
    const weights = new Map<Token, number>();
    for (const token of automaton.tokens.keys()) {
      const avoided = round % 3 === 2 ? 0 : (obstacles.get(token) ?? 0);
      weights.set(token, weightOf(lexicon, token) + avoided + (round > 1 ? random(4) ** 2 : 0));
    }
    const dialect = dialectChoices[round % dialectChoices.length];
    const plans = reachErrorStates(
      withDialects(automaton, dialect.split(" ")),
      round < dialectChoices.length ? tops.slice(0, 1) : tops,
      (token) => weights.get(token)!,
    );
    for (const [state, sentence] of plans) attempt(state, sentence, dialect);
  }
  // Where nearly any text is valid, only a token of the language can be out of place, or a part of one.
  const endings = [...new Set([...brokenTokens(lexicon), ...lexicon.texts.values(), ...speller.phrases])];
  for (const [state, approach] of approaches) if (!examples.has(state)) tryEndings(state, approach, endings);
  return examples;
}
