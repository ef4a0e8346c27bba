// Finds the tokens that could have come at an error.
//
// The tables answer that exactly, except for external tokens. Only the grammar's own code knows which text an external
// token has, and whether it has any: an inserted semicolon or a dedent has none. So we probe. We put a short text at
// the error, run the real parser on it, and watch which tokens the parser shifts.

import type { Automaton } from "../../core/automaton/automaton.js";
import { applyDefaultReductions, shifts } from "../../core/automaton/interpreter.js";
import type { SeenToken } from "../engine/live-parse.js";
import { distinctStacks } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import { hasNonSpace } from "../../core/text/characters.js";
import type { EditedText } from "./edited-text.js";
import type { Lexicon } from "./lexicon.js";
import type { Reading } from "./reading.js";

/** The texts that we try in order to make an external tokenizer produce its tokens. */
export const PROBE_TEXTS = [
  "\n",
  "    ",
  "x",
  "1",
  "1.5",
  ..."\"'`<>|&+-*/{}()[]:;,.=!?#@$%^~\\",
  "++",
  "?.",
];
/** We look past this many tokens without text in a row, such as an inserted semicolon and then a dedent. */
const MAX_EMPTY_TOKENS = 3;
/** After each token without text, we follow at most this many stacks. */
const MAX_STACKS_AFTER_EMPTY = 8;

/** What happens when a token is shifted. */
export interface TokenShift {
  /** The stacks after the shift. */
  readonly stacks: readonly Stack[];
  /** Whether the token can come at once. If not, it can come only after tokens that might have no text. */
  readonly isDirect: boolean;
}

/**
 * Finds each token that one of `stacks` can shift, either at once or after tokens that pass `mayBeEmpty`.
 * `isWanted` only saves work: the result can still hold an unwanted token that may be empty.
 */
export function nextTokens(
  automaton: Automaton,
  stacks: readonly Stack[],
  mayBeEmpty: (token: Token) => boolean,
  isWanted: (token: Token) => boolean = () => true,
): Map<Token, TokenShift> {
  const next = new Map<Token, TokenShift>();
  const allTokens = [...automaton.tokens.keys(), automaton.eof];
  let current = stacks;
  for (let emptyCount = 0; emptyCount <= MAX_EMPTY_TOKENS && current.length; emptyCount++) {
    const stepsOverEmpty = [];
    const rows = current.map((stack) => automaton.rows[applyDefaultReductions(automaton, stack).state]);
    const takesAnyToken = rows.some((row) => row.otherwise || row.accepting);
    for (const token of allTokens) {
      if (!takesAnyToken && !rows.some((row) => row.actions.has(token))) continue;
      const canBeEmpty = mayBeEmpty(token);
      if (!canBeEmpty && (next.has(token) || !isWanted(token))) continue;
      const steps = [];
      for (const stack of current) steps.push(...shifts(automaton, stack, token));
      if (steps.length && !next.has(token))
        next.set(token, { stacks: steps.map(({ stack }) => stack), isDirect: emptyCount === 0 });
      if (canBeEmpty) stepsOverEmpty.push(...steps);
    }
    current = distinctStacks(stepsOverEmpty)
      .map(({ stack }) => stack)
      .slice(0, MAX_STACKS_AFTER_EMPTY);
  }
  return next;
}

const isExternal = (automaton: Automaton, token: Token): boolean =>
  automaton.tokens.get(token)?.kind === "external";

/**
 * Returns a test of whether a token may have no text. A token passes if its text in `texts` is empty, or if it is an
 * external token whose text is unknown.
 */
export function mayBeEmptyTest(
  automaton: Automaton,
  texts: ReadonlyMap<Token, string>,
): (token: Token) => boolean {
  return (token) => (texts.has(token) ? texts.get(token) === "" : isExternal(automaton, token));
}

/**
 * Runs the real parser with `probeText` inserted at `offset`. An empty `probeText` stands for the end of the input, and
 * cuts the text off there. Returns the tokens that the parser shifts in the probe, and the text in which they lie.
 */
function runProbe(
  reading: Reading,
  offset: number,
  probeText: string,
): { shifted: SeenToken[]; text: EditedText; isAccepted: boolean } {
  const { parse, text } = reading.attempt({
    from: offset,
    to: probeText ? offset : reading.text.length,
    // The space keeps the probe apart from the token after it.
    insert: hasNonSpace(probeText) ? `${probeText} ` : probeText,
  });
  const probeEnd = offset + probeText.length;
  const seen = parse.watch();
  // To accept the end of the input, the parse must be allowed to go past it.
  parse.run(Infinity, probeText ? probeEnd : probeEnd + 1);
  const isInProbe = ({ from, to }: SeenToken): boolean =>
    from === to ? to >= offset : to > offset && to <= probeEnd;
  const shifted = seen.filter((token) => token.use === "shifted" && isInProbe(token));
  return { shifted, text, isAccepted: parse.status === "accepted" };
}

/** What could have come at an error. */
export interface Expectations {
  /** The tokens in order of id, except those that have no text. */
  readonly tokens: readonly Token[];
  /** The lexicon's text for each token, and the texts that external tokens were seen to have at this error. */
  readonly texts: ReadonlyMap<Token, string>;
}

/**
 * Finds what could have come at `offset`, where `reading` is stuck with `stacks`. `seen` holds the tokens that the
 * parser met shortly before.
 */
export function expectationsAt(
  reading: Reading,
  lexicon: Lexicon,
  offset: number,
  stacks: readonly Stack[],
  seen: readonly SeenToken[],
  isInElement: boolean,
): Expectations {
  const { automaton } = lexicon;
  const texts = new Map(lexicon.texts);
  const hasUnknownText = (token: Token): boolean => !texts.has(token) && isExternal(automaton, token);
  // The parse so far has already shown some tokens to have no text.
  for (const { token, from, to, use } of seen)
    if (use === "shifted" && from === to && hasUnknownText(token)) texts.set(token, "");

  /** Returns the tokens that the real parser shifts for `probeText`, and adds their texts to `texts`. */
  const probe = (probeText: string): Token[] => {
    const { shifted, text, isAccepted } = runProbe(reading, offset, probeText);
    // A token that began before the probe, such as the content of a comment, has no text that could be inserted.
    for (const { token, from, to } of shifted)
      if (hasUnknownText(token) && !hasNonSpace(text.read(from, offset)))
        texts.set(token, text.read(from, to));
    return !probeText && isAccepted ? [automaton.eof] : shifted.map(({ token }) => token);
  };
  const isConfirmedByProbe = (token: Token): boolean => {
    if (token === automaton.eof) return probe("").includes(token);
    const text = texts.get(token);
    return !!text && probe(text).includes(token);
  };

  // The tokens of markup need more than their first character.
  const tagProbes = isInElement ? ["<x", "</", "</x"] : [];
  const directTokens = [...nextTokens(automaton, stacks, () => false).keys()];
  for (const probeText of [...PROBE_TEXTS, ...tagProbes])
    if (directTokens.some(hasUnknownText)) probe(probeText);

  // A token that needs an empty token before it can come only if the tokenizer really produces that empty token.
  const possible = nextTokens(automaton, stacks, mayBeEmptyTest(automaton, texts));
  const confirmed = [...possible].filter(([token, { isDirect }]) => isDirect || isConfirmedByProbe(token));
  const tokens = confirmed
    .map(([token]) => token)
    .filter((token) => texts.get(token) !== "" && !lexicon.isError(token));
  return { tokens: tokens.sort((a, b) => a - b), texts };
}
