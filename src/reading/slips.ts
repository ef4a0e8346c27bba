// Mistakes in the spelling of tokens, which a list of expected tokens would explain badly.

import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Change } from "../text/change.js";
import { hasLineBreak, isBlank, startsAsWord, startsWithLetter } from "../text/characters.js";
import { isQuote } from "../text/marks.js";
import { nearest } from "../text/suggest.js";
import { brokenToken, openConstruct } from "./broken-tokens.js";
import { nextTokens } from "./expected.js";
import type { Site } from "./site.js";

export type Slip = {
  /** Where the string or comment starts, if not at the error. */
  readonly start?: number;
  /** Whether it is a token that would be right if it were whole. Then no message about the state is true of it. */
  readonly fitsIfWhole?: boolean;
  /** Edits that may mend it, the plainest first. */
  readonly cures?: readonly Change[];
} & (
  | { readonly kind: "unclosed"; readonly within: "string" | "comment"; readonly closer?: string }
  /** A character or an escape that cannot stand there. */
  | { readonly kind: "forbidden"; readonly within: "string" | "comment"; readonly text: string }
  /** `earlier` is the misspelt word, if that is not the blamed token. */
  | { readonly kind: "misspelt"; readonly keyword: string; readonly earlier?: string }
  | { readonly kind: "keyword as name" | "stray character" | "indentation" }
);

/** For how many tokens past the blamed one a guess must hold. */
const PROOF = { name: 3, keyword: 2 };
/** How many tokens before the error a misspelt keyword may lie, as in `retrun x` and `fucntion f(`. */
const MAX_BACK = 2;
const LONGEST_KEYWORD = 40;

/** Whether an edit carries the parser over `steps` more tokens than the blamed one. */
function helps({ reading, found }: Site, change: Change, steps: number): boolean {
  const trial = reading.attempt(change);
  trial.runTo(Math.max(found.to, found.from + 1));
  trial.parse.run(steps);
  return trial.parse.status !== "stuck";
}

/** As in `let if = 1`. */
function keywordAsName(site: Site): Slip | undefined {
  const { lexicon, found, expected, texts } = site;
  const keyword = keywordsOf(lexicon.parser, found.text).find(
    ({ base, contextual }) => !contextual && expected.includes(base),
  );
  if (!keyword || !startsWithLetter(found.text)) return undefined;
  // If a name does no better here, the keyword starts what follows and something before it is missing.
  const asName = { ...found, insert: texts.get(keyword.base) ?? "x" };
  return helps(site, asName, PROOF.name) ? { kind: "keyword as name" } : undefined;
}

/** External tokenizers often know words, quotes and layout that the token tables do not. */
function mayBeExternal(text: string): boolean {
  const isLayout = /^([ \t\n]|\r\n)/.test(text);
  return startsAsWord(text) || isQuote(text[0]) || isLayout;
}

/** As in `a § b`. */
function strayCharacter({ found }: Site): Slip | undefined {
  return found.tokens.length || mayBeExternal(found.text) ? undefined : { kind: "stray character" };
}

/** The blamed token is the white space that starts a line. */
function wrongIndentation({ reading, found }: Site): Slip | undefined {
  const startsLine = hasLineBreak(reading.text.read(found.from - 1, found.from));
  return startsLine && isBlank(found.text) ? { kind: "indentation" } : undefined;
}

const mayBeKeyword = (word: string): boolean => /^\p{L}\w+$/u.test(word);

/** `IF` may be `if`, `whle` may be `while`, and `fucntoin` may be `function`. */
function typosAllowedIn({ length }: string): number {
  return length > 5 ? 2 : length > 2 ? 1 : 0;
}

/** A misspelt keyword is either the blamed token, or passed for a name just before it. */
function misspeltKeyword(site: Site): Slip | undefined {
  const { reading, lexicon, found, previous, texts } = site;
  for (const { from, to } of [found, ...previous.slice(0, MAX_BACK)]) {
    const word = reading.text.read(from, Math.min(to, from + LONGEST_KEYWORD));
    if (!mayBeKeyword(word) || from < reading.text.settled) continue;
    const stacks = reading.snapshotAt(from).stacks();
    const next = nextTokens(lexicon.automaton, stacks, (token) => texts.get(token) === "");
    const keywords = [...next.keys()].flatMap(
      (token) => (lexicon.isLiteral(token) && lexicon.texts.get(token)) || [],
    );
    const keyword = nearest(word, keywords, typosAllowedIn(word));
    const isReserved = keywordsOf(lexicon.parser, word).some(({ contextual }) => !contextual);
    if (!keyword || keyword === word || isReserved) continue;
    const cure = { from, to, insert: keyword };
    if (from === found.from) return { kind: "misspelt", keyword, cures: [cure] };
    if (helps(site, cure, PROOF.keyword)) return { kind: "misspelt", keyword, earlier: word, cures: [cure] };
  }
  return undefined;
}

export function slipAt(site: Site): Slip | undefined {
  return (
    openConstruct(site) ??
    brokenToken(site) ??
    wrongIndentation(site) ??
    keywordAsName(site) ??
    misspeltKeyword(site) ??
    strayCharacter(site)
  );
}
