// What a token precedence takes that it was not meant to take, such as the start of `iffy`, or the `-` of `1-2` for a
// signed number. A token precedence holds everywhere, also where its winner cannot come.

import type { Term } from "../../tables/generator.js";
import type { TokenState } from "../source/generator.js";
import type { Study } from "../study.js";
import { code } from "../words.js";
import { canFollow, statesWith } from "./places.js";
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

/** The places where the loser can come and the winner cannot. */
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

/** Whether a token consists only of white space, as a line break does. */
const isLayout = (tokenizer: Tokenizer, token: Term): boolean =>
  [...tokenizer.pathsFrom(tokenizer.start)].every(
    ([{ accepting }, text]) => !accepting.includes(token) || !text.trim(),
  );

/** Those of `states` in which the edited grammar tries `token`. Its overlap with a third token can keep it from some. */
function statesTrying(
  study: Study,
  { catalogue, draft }: Study,
  states: readonly number[],
  token: Term,
): readonly number[] {
  const own = draft.automaton.rules.tokens.find(({ name }) => name === token.name);
  // A token precedence leaves the states as they are, but other cures that are applied with it may not.
  if (!own || draft.automaton.count !== study.draft.automaton.count) return states;
  return states.filter((state) =>
    catalogue.triedIn(catalogue.contextOf(state), catalogue.tokenizerOf(own)!)(own),
  );
}

function evenAfter(study: Study, states: readonly number[], winner: Term): string {
  const before = study.textTo(states);
  const where = before ? `after ${code(before)}` : before === "" ? "at the start" : "in a place";
  return `even ${where}, where ${code(study.catalogue.nameOf(winner))} cannot come`;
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
  const isSkipped = (token: Term): boolean => study.catalogue.isSkipped(token);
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

  // The other way round, white space takes the line breaks themselves.
  const skipped = isSkipped(winner) && !isSkipped(loser) && taken.find(({ rest }) => !rest);
  if (skipped && isLayout(tokenizer, loser))
    return `, so ${code(skipped.start)} is skipped where ${code(study.catalogue.nameOf(loser))} is needed`;

  // A comment takes the first `/` of `//`, but that does no harm if no second `/` could have come.
  const onlyLoser = statesWithOnly(study, pair);
  const joined = extensionsOf(tokenizer, loser, winner).find(
    ({ rest }) => rest && (isSkipped(loser) || canFollow(study, onlyLoser, loser, rest)),
  );
  const lost = onlyLoser.length ? (taken[0] ?? joined) : undefined;
  if (lost) {
    const text = lost.start + lost.rest;
    const places = statesTrying(study, after, onlyLoser, winner);
    const where = places.length
      ? evenAfter(study, places, winner)
      : `and a change to other tokens can make that happen even where ${code(study.catalogue.nameOf(winner))} cannot come`;
    return `, ${text === shown ? "" : `and ${reading(text)}, `}${where}`;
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

/** The same for a `text` that becomes a keyword. To reserve a word is usual, but not to take `"="` from all operators. */
export function reservedHarmOf(study: Study, pair: Pair, text: string): string | undefined {
  const onlyLoser = /\p{L}/u.test(text) ? [] : statesWithOnly(study, pair);
  return onlyLoser.length
    ? `, but ${code(text)} is then an error ${evenAfter(study, onlyLoser, pair[0])}`
    : undefined;
}
