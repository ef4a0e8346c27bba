// Writes chosen tokens out as a text that the real parser reads back. It starts from the usual spellings, and changes
// the text around the first token that the parser does not read, until it reads them all.

import type { Token } from "../../../core/automaton/tables.js";
import type { Lexicon } from "../../../runtime/reading/lexicon.js";
import { COMBINED_MARKS, guessTexts, wordsInName } from "./guesses.js";
import type { TokenSpelling, WrittenToken } from "./layout.js";
import type { Spellings } from "./spellings.js";
import type { ChosenToken } from "./walk.js";

/** The search through all guesses takes hundreds of parses. It stops for a token when it has failed this many times. */
const MAX_FAILED_SEARCHES = 5;
/** A closing tag repeats the name of an opening tag. This many of the latest texts of a token are tried again. */
const MAX_ECHOES = 4;

type Spacing = Pick<TokenSpelling, "before" | "after">;
const TIGHT: Spacing = { before: "", after: "" };
const SPACINGS: readonly Spacing[] = [
  {},
  { after: "\n" },
  { before: "" },
  { after: "" },
  TIGHT,
  { before: " " },
  { after: " " },
  { before: " ", after: " " },
  { before: "\n" },
];

/** A new spelling for the token at an index. */
type Respelling = readonly [index: number, spelling: TokenSpelling];

export interface WritingResult {
  readonly tokens: readonly WrittenToken[];
  /** How many of the tokens the parser reads as they were meant. */
  readonly read: number;
}

/** Returns the first token of the construct that the token at `index` lies in. */
export function openerOf(tokens: readonly ChosenToken[], index: number): Token {
  return tokens[tokens[index].construct.start].token;
}

/** Whether the token at `index` has a text, and is followed by a second token of its kind where nothing is skipped. */
export function mayRunTogether(tokens: readonly WrittenToken[], index: number): boolean {
  const [{ token, spelling }, next] = [tokens[index], tokens.at(index + 1)];
  return next?.token === token && !next.space && spelling.text !== "";
}

export class SampleWriter {
  private readonly failedSearches = new Map<Token, number>();

  /** `countRead` says how many of the tokens the real parser reads. */
  constructor(
    private readonly lexicon: Lexicon,
    private readonly spellings: Spellings,
    private readonly countRead: (tokens: readonly WrittenToken[]) => number,
  ) {}

  write(first: readonly WrittenToken[]): WritingResult {
    let result: WritingResult = { tokens: first, read: this.countRead(first) };
    while (result.read < first.length) {
      const better = this.tryEach(result, this.likelyChanges(result)) ?? this.search(result);
      if (!better) break;
      result = better;
    }
    return result;
  }

  /** Returns the result of the first change with which the parser reads further. */
  private tryEach({ tokens, read }: WritingResult, changes: Iterable<Respelling>): WritingResult | null {
    for (const [index, spelling] of changes) {
      const changed = tokens.with(index, { ...tokens[index], spelling });
      const further = this.countRead(changed);
      if (further <= read) continue;
      this.spellings.confirm(tokens[index].token, openerOf(tokens, index), spelling);
      return { tokens: changed, read: further };
    }
    return null;
  }

  private *likelyChanges({ tokens, read: stuck }: WritingResult): Generator<Respelling> {
    const { spellings } = this;
    const { token, spelling } = tokens[stuck];
    for (const known of spellings.of(token)) if (known !== spelling) yield [stuck, known];
    for (const spacing of SPACINGS) yield [stuck, { text: spelling.text, ...spacing }];
    if (spellings.isReadByCode(token)) {
      for (const next of this.nextTexts(tokens, stuck))
        yield [stuck, { text: spelling.text, after: "", next }];
    }
    // The neighbours may be at fault: they can run into the token, and a tokenizer can look at them.
    for (const index of [stuck + 1, stuck - 1]) {
      if (!tokens[index]) continue;
      const [plain] = spellings.of(tokens[index].token);
      if (plain && plain !== tokens[index].spelling) yield [index, plain];
    }
    if (stuck > 0 && spellings.isReadByCode(tokens[stuck - 1].token))
      for (const spacing of SPACINGS)
        yield [stuck - 1, { text: tokens[stuck - 1].spelling.text, ...spacing }];
  }

  /** Returns texts for the token after `index`, in case the tokenizer of the token at `index` looks at it. */
  private nextTexts(tokens: readonly WrittenToken[], index: number): Set<string> {
    const [{ token }, following] = [tokens[index], tokens[index + 1].token];
    if (this.lexicon.automaton.tokens.get(following)?.kind !== "pattern") return new Set();
    const earlier = tokens
      .slice(0, index)
      .flatMap((each, i) =>
        each.token === following ? (tokens[i - 1]?.spelling.next ?? each.spelling.text) : [],
      );
    const echoes = [...new Set(earlier.reverse())].slice(0, MAX_ECHOES);
    return new Set([...echoes, ...this.spellings.followersOf(token), ...wordsInName(this.lexicon, token)]);
  }

  /** Tries all guesses for a token that the grammar's code reads. */
  private search(result: WritingResult): WritingResult | null {
    const { token } = result.tokens[result.read];
    const failures = this.failedSearches.get(token) ?? 0;
    if (mayRunTogether(result.tokens, result.read)) return null;
    if (!this.spellings.isReadByCode(token) || failures >= MAX_FAILED_SEARCHES) return null;
    const better = this.tryEach(result, this.guessedChanges(result));
    if (!better) this.failedSearches.set(token, failures + 1);
    return better;
  }

  private *guessedChanges({ tokens, read: stuck }: WritingResult): Generator<Respelling> {
    const texts = guessTexts(this.lexicon, tokens[stuck].token);
    for (const spacing of [{}, TIGHT, { before: "\n" }])
      for (const text of texts) yield [stuck, { text, ...spacing }];
    for (const next of this.nextTexts(tokens, stuck))
      for (const text of COMBINED_MARKS) yield [stuck, { text, after: "", next }];
  }
}
