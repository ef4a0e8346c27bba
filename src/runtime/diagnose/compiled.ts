// Compiled messages are the form in which a messages file reaches the runtime. This file defines that form, and checks
// that the messages were compiled for the parser that they are used with.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../../core/automaton/automaton.js";
import { tablesKey } from "../../core/automaton/lezer/decode.js";
import { fingerprintOf, packedFingerprint } from "../../core/automaton/lezer/fingerprint.js";
import type { State, Token } from "../../core/automaton/tables.js";
import type { KnownMistake, TermFacts } from "../reading/lexicon.js";

/** The newest format. Messages are written in the oldest format that has what they use, so that more releases read them. */
export const MESSAGES_FORMAT = 3;

export interface CompiledMistake extends KnownMistake {
  /** The index of the mistake's message in `texts`. */
  readonly message: number;
}

/**
 * The messages that `lezer-workbench build` writes to `messages.js`. Pass them as the `messages` option. They are plain
 * JSON, but their fields are internal, so your program should not read them.
 */
export interface CompiledMessages extends TermFacts {
  /** The version of this format. */
  readonly format: number;
  /** A fingerprint of the parser's tables as the generator packed them. It is quick to check. */
  readonly fingerprint: string;
  /** A fingerprint of what the tables mean, however they are packed. Older messages do not have it. */
  readonly meaning?: string;
  /** The text of each message. */
  readonly texts: readonly string[];
  /** For each slot that has a message, the index of that message in `texts`. The keys come from `slotOf`. */
  readonly slots: Readonly<Record<string, number>>;
  readonly mistakes?: readonly CompiledMistake[];
  /** The `@code` of each message that has one, by the message's index in `texts`. */
  readonly codes?: Readonly<Record<string, string>>;
  /** The address from `@link`, in which `$code` stands for a message's code. */
  readonly link?: string;
}

/**
 * A slot is what a message is for. It is an error state, perhaps narrowed to one bad token by `@only`, and perhaps to
 * one enclosing node (a place) by `@in`.
 */
export interface Slot {
  readonly state: State;
  readonly token?: Token;
  readonly place?: string;
}

/** Returns the key of a slot, such as `12`, `12 7` or `12 7@ArgList`. */
export function slotOf(state: State, token?: Token, place?: string): string {
  return `${state}${token === undefined ? "" : ` ${token}`}${place === undefined ? "" : `@${place}`}`;
}

/** Turns a key from `slotOf` back into a slot. */
export function readSlot(key: string): Slot {
  const [, state, token, place] = /^(\d+)(?: (\d+))?(?:@(.*))?$/s.exec(key)!;
  return { state: +state, token: token ? +token : undefined, place };
}

/**
 * Lists the slots that can hold the message for an error in one of `errorStates`, with one of `tokens` as its bad
 * token. The most specific slot comes first: slots with a token before those without, and then slots with a place
 * before those without. Each slot keeps the other fields of its element of `errorStates`.
 */
export function slotsFor<T extends Slot>(errorStates: readonly T[], tokens: readonly Token[]): (T & Slot)[] {
  return [...tokens, undefined].flatMap((token) => [
    ...errorStates.flatMap((slot) => (slot.place === undefined ? [] : { ...slot, token })),
    ...errorStates.map((slot) => ({ ...slot, token, place: undefined })),
  ]);
}

const fingerprintCache = new WeakMap<object, { packed: string; meaning?: string }>();

/** Whether the messages fit the parser's tables. The slower fingerprint is computed only if the quick one differs. */
function wereCompiledFor({ fingerprint, meaning }: CompiledMessages, parser: LRParser): boolean {
  const key = tablesKey(parser);
  if (!fingerprintCache.has(key)) fingerprintCache.set(key, { packed: packedFingerprint(parser) });
  const ofParser = fingerprintCache.get(key)!;
  return (
    fingerprint === ofParser.packed || meaning === (ofParser.meaning ??= fingerprintOf(automatonOf(parser)))
  );
}

/** Returns an error message if `messages` cannot be used with any parser. */
function formatErrorOf(messages: CompiledMessages): string | undefined {
  if (typeof messages?.format !== "number")
    return "These are not compiled messages. Pass the `messages` export of the messages.js that `lezer-workbench build` writes.";
  return messages.format > MESSAGES_FORMAT
    ? `These messages have format ${messages.format}, which is newer than this lezer-workbench. Upgrade it.`
    : undefined;
}

const FOR_ANOTHER_PARSER =
  "These messages were compiled for another parser. Run `lezer-workbench build` again, and use the parser.js and messages.js that it writes together.";

/** The same options, except that `messages` may also be a list. Each parser then uses the messages compiled for it. */
export type ForEachParser<Options> = Omit<Options, "messages"> & {
  messages?: CompiledMessages | readonly CompiledMessages[];
};

/**
 * Finds the messages among `given` that were compiled for `parser`, or else says what is wrong with them. If a document
 * has several parsers, it is not an error that one of them has no messages.
 */
export function chooseMessages(
  given: CompiledMessages | readonly CompiledMessages[] | undefined,
  parser: LRParser,
  hasSeveralParsers = false,
): { fitting?: CompiledMessages; problem?: string } {
  const all = given ? [given].flat() : [];
  const formatError = all.map(formatErrorOf).find(Boolean);
  if (formatError) return { problem: formatError };
  const fitting = all.find((messages) => wereCompiledFor(messages, parser));
  return fitting || hasSeveralParsers || !all.length ? { fitting } : { problem: FOR_ANOTHER_PARSER };
}
