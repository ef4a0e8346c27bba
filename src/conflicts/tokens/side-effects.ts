// What a token precedence takes that it was not meant to take, such as the start of `iffy`, or the `-` of `1-2` for a
// signed number. A token precedence holds everywhere, also where its winner cannot come.

import type { Term } from "../../tables/generator.js";
import type { TokenState } from "../source/generator.js";
import type { Study } from "../study.js";
import { code } from "../words.js";
import { statesWith } from "./places.js";
import { movesOf } from "./tokenizer.js";
import type { Read, Tokenizer } from "./tokenizer.js";

/** The winner comes first. */
export type Pair = readonly Term[];

/** What the edited grammar reads at the start of `text`, where `tokens` can come. */
function readAfter(after: Study, tokens: readonly Term[], text: string): Read | undefined {
  const own = after.draft.automaton.rules.tokens.filter(({ name }) =>
    tokens.some((token) => token.name === name),
  );
  return own.length
    ? after.catalogue.tokenizerOf(own[0])!.read(text, (token) => own.includes(token))
    : undefined;
}

export function readingAfter(after: Study, tokens: readonly Term[], text: string): string {
  const read = readAfter(after, tokens, text);
  if (!read) return "the first of them then wins";
  const name = code(after.catalogue.nameOf(read.token));
  return `${code(text)} ${read.length === text.length ? "is then read as" : "then starts with"} ${name}`;
}

/** The places where only the loser can come. */
export function statesWithOnly(study: Study, [winner, loser]: Pair): number[] {
  return statesWith(study, (welcome) => welcome.has(loser) && !welcome.has(winner));
}

/** A text of one token, as `start`, that goes on with `rest` to a text of another token. */
interface Extension {
  readonly start: string;
  readonly rest: string;
}

/** A shortest extension for each way to go on from each way to end `short`. Its `rest` is empty if both match `start`. */
export function extensionsOf(tokenizer: Tokenizer, short: Term, long: Term): Extension[] {
  const restFrom = (state: TokenState): string | undefined =>
    [...tokenizer.pathsFrom(state)].find(([{ accepting }]) => accepting.includes(long))?.[1];
  return [...tokenizer.pathsFrom(tokenizer.start)]
    .filter(([{ accepting }]) => accepting.includes(short))
    .flatMap(([state, start]) => [
      ...(state.accepting.includes(long) ? [{ start, rest: "" }] : []),
      ...movesOf(state).flatMap(({ char, target }) => {
        const rest = restFrom(target);
        return rest === undefined ? [] : { start, rest: char + rest };
      }),
    ]);
}

const isInsideWord = ({ start, rest }: Extension): boolean =>
  /[\p{L}\p{N}_]$/u.test(start) && /^[\p{L}\p{N}_]/u.test(rest);

/** Whether a text that starts as `rest` does can come right after `token`, in one of `states`. */
function canFollow(study: Study, states: readonly number[], token: Term, rest: string): boolean {
  const { catalogue, draft } = study;
  const machine = study.machine();
  const { tokenSets, tokens } = machine.rules;
  const targets = states.flatMap((state) =>
    tokenSets
      .members(draft.automaton.rowOf(state).shifts)
      .filter((own) => catalogue.baseOf(tokens[own]) === token)
      .map((own) => machine.targetOf(state, tokens[own].id)),
  );
  const next = new Set([
    ...[...new Set(targets)].flatMap((state) => machine.tokensAt(state).map((own) => tokens[own])),
    ...(targets.length ? [...draft.skipped.values()].flat() : []),
  ]);
  return [...next].some((own) => {
    const word = catalogue.literalOf(own);
    return word ? word[0] === rest[0] : catalogue.tokenizerOf(own)?.canStart(catalogue.baseOf(own), rest[0]);
  });
}

function evenAfter(study: Study, states: readonly number[], loser: Term): string {
  const before = study.textTo(states);
  const where = before ? `after ${code(before)}` : before === "" ? "at the start" : "in a place";
  return `even ${where}, where only ${code(study.catalogue.nameOf(loser))} can come`;
}

/**
 * Words for a valid text that the precedence breaks, or for a word that it splits, as the end of a sentence about `shown`.
 * Undefined if none is known.
 */
export function harmOf(
  study: Study,
  after: Study,
  tokenizer: Tokenizer,
  pair: Pair,
  shown: string,
): string | undefined {
  const [winner, loser] = pair;
  const reading = (text: string): string => readingAfter(after, pair, text);
  const wins = (text: string, length: number): boolean => {
    const read = readAfter(after, pair, text);
    return read?.token.name === winner.name && read.length === length;
  };
  const isSkipped = (token: Term): boolean => [...study.draft.skipped.values()].flat().includes(token);
  const taken = extensionsOf(tokenizer, winner, loser).filter(({ start, rest }) =>
    wins(start + rest, start.length),
  );

  const split = taken.find(isInsideWord);
  if (split) return `, but ${reading(split.start + split.rest)}, which splits a word`;

  // The white space before a line break would swallow a token for line breaks.
  const swallowed = taken.find(
    ({ start, rest }) => !rest && isSkipped(loser) && tokenizer.matches(loser, ` ${start}`),
  );
  if (swallowed && !isSkipped(winner))
    return `, but ${reading(` ${swallowed.start}`)}, unless you take ${code(swallowed.start)} out of that token`;

  // A comment takes the first `/` of `//`, but that does no harm if no second `/` could have come.
  const onlyLoser = statesWithOnly(study, pair);
  const joined = extensionsOf(tokenizer, loser, winner).find(
    ({ rest }) => rest && (isSkipped(loser) || canFollow(study, onlyLoser, loser, rest)),
  );
  const lost = onlyLoser.length ? (taken[0] ?? joined) : undefined;
  if (lost) {
    const text = lost.start + lost.rest;
    return `, ${text === shown ? "" : `and ${reading(text)}, `}${evenAfter(study, onlyLoser, loser)}`;
  }

  const withWinner = statesWith(study, (welcome) => welcome.has(winner));
  const cut = taken.find(
    ({ rest }) => rest && !isSkipped(winner) && !canFollow(study, withWinner, winner, rest),
  );
  return (
    cut &&
    `, but ${code(cut.start + cut.rest)} is then cut after ${code(cut.start)}, where ${code(cut.rest)} cannot come`
  );
}

/** The same for a `text` that becomes a keyword. To reserve a word is usual, but not to take `"\n"` from all white space. */
export function reservedHarmOf(study: Study, pair: Pair, text: string): string | undefined {
  const onlyLoser = /\p{L}/u.test(text) ? [] : statesWithOnly(study, pair);
  return onlyLoser.length
    ? `, but ${code(text)} is then an error ${evenAfter(study, onlyLoser, pair[1])}`
    : undefined;
}
