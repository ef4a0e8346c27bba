// The form in which messages reach the runtime.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../../core/automaton/automaton.js";
import { tablesKey } from "../../core/automaton/lezer/decode.js";
import { fingerprintOf, packedFingerprint } from "../../core/automaton/lezer/fingerprint.js";
import type { State, Token } from "../../core/automaton/tables.js";
import type { KnownMistake, TermFacts } from "../reading/lexicon.js";

/** The newest. Messages that use nothing of it are written in format 1, which every release reads. */
export const FORMAT = 2;

export interface CompiledMistake extends KnownMistake {
  /** An index into `texts`. */
  readonly message: number;
}

/** What `lezer-workbench build` writes to `messages.js`. It is plain JSON, and its fields are not for programs to read. */
export interface CompiledMessages extends TermFacts {
  readonly format: number;
  /** Of the packed tables, which is quick to check, and of what they mean. Older messages have only the first. */
  readonly fingerprint: string;
  readonly meaning?: string;
  readonly texts: readonly string[];
  /** An index into `texts`, by `slotOf`. */
  readonly slots: Readonly<Record<string, number>>;
  readonly mistakes?: readonly CompiledMistake[];
  /** By index into `texts`. */
  readonly codes?: Readonly<Record<string, string>>;
  /** With `$code` in it. */
  readonly link?: string;
}

/** What a message can be for: an error state, with `@only` one bad token in it, and with `@in` one of its places. */
export interface Slot {
  readonly state: State;
  readonly token?: Token;
  readonly place?: string;
}

export function slotOf(state: State, token?: Token, place?: string): string {
  return `${state}${token === undefined ? "" : ` ${token}`}${place === undefined ? "" : `@${place}`}`;
}

export function readSlot(slot: string): Slot {
  const [, state, token, place] = /^(\d+)(?: (\d+))?(?:@(.*))?$/s.exec(slot)!;
  return { state: +state, token: token ? +token : undefined, place };
}

/** The slots that can hold the message for one of `tokens` at one of `spots`, in the order in which they win. */
export function slotsFor<T extends Slot>(spots: readonly T[], tokens: readonly Token[]): (T & Slot)[] {
  return [...tokens, undefined].flatMap((token) => [
    ...spots.flatMap((spot) => (spot.place === undefined ? [] : { ...spot, token })),
    ...spots.map((spot) => ({ ...spot, token, place: undefined })),
  ]);
}

const fingerprints = new WeakMap<object, { packed: string; meaning?: string }>();

function fits({ fingerprint, meaning }: CompiledMessages, parser: LRParser): boolean {
  const key = tablesKey(parser);
  if (!fingerprints.has(key)) fingerprints.set(key, { packed: packedFingerprint(parser) });
  const own = fingerprints.get(key)!;
  return fingerprint === own.packed || meaning === (own.meaning ??= fingerprintOf(automatonOf(parser)));
}

/** Why `messages` cannot be used with any parser, if they cannot. */
function faultOf(messages: CompiledMessages): string | undefined {
  if (typeof messages?.format !== "number")
    return "These are not compiled messages. Pass the `messages` export of the messages.js that `lezer-workbench build` writes.";
  return messages.format > FORMAT
    ? `These messages have format ${messages.format}, which is newer than this lezer-workbench. Upgrade it.`
    : undefined;
}

const FOR_ANOTHER_PARSER =
  "These messages were compiled for another parser. Run `lezer-workbench build` again, and use the parser.js and messages.js that it writes together.";

/** Options whose `messages` may also be a list. Each parser then takes those that were compiled for it. */
export type ForEachParser<Options> = Omit<Options, "messages"> & {
  messages?: CompiledMessages | readonly CompiledMessages[];
};

/** The messages for `parser`, or what is wrong with those given. Among `several` parsers, some may have none. */
export function chooseMessages(
  given: CompiledMessages | readonly CompiledMessages[] | undefined,
  parser: LRParser,
  several = false,
): { fitting?: CompiledMessages; misfit?: string } {
  const all = given ? [given].flat() : [];
  const fault = all.map(faultOf).find(Boolean);
  if (fault) return { misfit: fault };
  const fitting = all.find((messages) => fits(messages, parser));
  return fitting || several || !all.length ? { fitting } : { misfit: FOR_ANOTHER_PARSER };
}
