// The tokens that can come next. The tables answer that exactly, but for external tokens: only the real
// parser knows what text they have, and whether they have any.

import type { Automaton } from "../../core/automaton/automaton.js";
import { settle, shifts } from "../../core/automaton/interpreter.js";
import type { SeenToken } from "../../core/automaton/lezer/live.js";
import { distinctStacks } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import type { Lexicon } from "./lexicon.js";
import type { Reading } from "./reading.js";
import { hasInk } from "../../core/text/characters.js";

// Texts that may bring out an external token.
export const PROBES = ["\n", "    ", "x", "1", "1.5", ..."\"'`<>|&+-*/{}()[]:;,.=!?#@$%^~\\", "++", "?."];
// How many tokens in a row may have no text, as an inserted semicolon followed by a dedent.
const MAX_HIDDEN = 3;
const MAX_HIDDEN_STACKS = 8;

export interface Next {
  readonly stacks: readonly Stack[];
  /** False if the token can come only after external ones, which might have no text. */
  readonly direct: boolean;
}

/** Each `wanted` token that `stacks` can shift, perhaps after tokens that `mayBeEmpty`, with the stacks that result. */
export function nextTokens(
  automaton: Automaton,
  stacks: readonly Stack[],
  mayBeEmpty: (token: Token) => boolean,
  wanted: (token: Token) => boolean = () => true,
): Map<Token, Next> {
  const next = new Map<Token, Next>();
  let from = stacks;
  for (let hidden = 0; hidden <= MAX_HIDDEN && from.length; hidden++) {
    const beyond = [];
    const rows = from.map((stack) => automaton.rows[settle(automaton, stack).state]);
    for (const token of [...automaton.tokens.keys(), automaton.eof]) {
      if (!rows.some((row) => row.actions.has(token) || row.otherwise || row.accepting)) continue;
      const empty = mayBeEmpty(token);
      if (!empty && (next.has(token) || !wanted(token))) continue;
      const steps = from.flatMap((stack) => shifts(automaton, stack, token));
      if (steps.length && !next.has(token))
        next.set(token, { stacks: steps.map(({ stack }) => stack), direct: !hidden });
      if (empty) beyond.push(...steps);
    }
    from = distinctStacks(beyond)
      .map(({ stack }) => stack)
      .slice(0, MAX_HIDDEN_STACKS);
  }
  return next;
}

/** Whether a token could be one without text, for all that `texts` say. */
export function emptyTest(
  automaton: Automaton,
  texts: ReadonlyMap<Token, string>,
): (token: Token) => boolean {
  return (token) => (texts.has(token) ? !texts.get(token) : automaton.tokens.get(token)?.kind === "external");
}

interface StuckParse {
  readonly reading: Reading;
  readonly lexicon: Lexicon;
  readonly found: { readonly from: number };
  readonly stacks: readonly Stack[];
  readonly seen: readonly SeenToken[];
}

/** For a site's `expected` and `texts`. */
export function expectedAt({ reading, lexicon, found, stacks, seen }: StuckParse): {
  tokens: Token[];
  texts: Map<Token, string>;
} {
  const { automaton } = lexicon;
  const at = found.from;
  const texts = new Map(lexicon.texts);
  const unknown = (token: Token): boolean =>
    !texts.has(token) && automaton.tokens.get(token)?.kind === "external";
  const learn = (tokens: readonly SeenToken[], read: (from: number, to: number) => string): void => {
    for (const { token, from, to, use } of tokens)
      if (use === "shifted" && unknown(token)) texts.set(token, read(from, to));
  };
  learn(
    seen.filter(({ from, to }) => from === to),
    () => "",
  );

  /** The tokens that the real parser shifts with `insert` at the error. No text at all stands for the end of input. */
  const probe = (insert: string): Token[] => {
    const change = {
      from: at,
      to: insert ? at : reading.text.length,
      insert: hasInk(insert) ? `${insert} ` : insert,
    };
    const { parse, text } = reading.attempt(change);
    const met = parse.watch();
    parse.run(Infinity, at + insert.length + +!insert);
    const here = met.filter(({ from, to }) => (from === to ? to >= at : to > at && to <= at + insert.length));
    learn(here, (from, to) => text.read(from, to));
    const shifted = here.flatMap(({ token, use }) => (use === "shifted" ? token : []));
    return !insert && parse.status === "accepted" ? [automaton.eof] : shifted;
  };

  const direct = [...nextTokens(automaton, stacks, () => false).keys()];
  for (const text of PROBES) if (direct.some(unknown)) probe(text);
  const tokens = [...nextTokens(automaton, stacks, emptyTest(automaton, texts))].filter(
    ([token, { direct }]) => {
      const text = token === automaton.eof ? "" : texts.get(token) || null;
      return direct || (text !== null && probe(text).includes(token));
    },
  );
  return {
    tokens: tokens.flatMap(([token]) => (texts.get(token) === "" ? [] : token)).sort((a, b) => a - b),
    texts,
  };
}
