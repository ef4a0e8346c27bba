// The form in which messages reach the runtime.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../automaton/automaton.js";
import { tablesKey } from "../automaton/lezer/decode.js";
import { fingerprintOf, packedFingerprint } from "../automaton/lezer/fingerprint.js";
import type { State, Token } from "../automaton/tables.js";
import type { TermFacts } from "../reading/lexicon.js";

export const FORMAT = 1;

/** What `lezer-workbench build` writes to `messages.js`. It is plain JSON, and its fields are not for programs to read. */
export interface CompiledMessages extends TermFacts {
  readonly format: number;
  /** Of the packed tables, which is quick to check, and of what they mean. Older messages have only the first. */
  readonly fingerprint: string;
  readonly meaning?: string;
  readonly texts: readonly string[];
  /** An index into `texts`, by state, or for `@only` by state, a space and the token. */
  readonly slots: Readonly<Record<string, number>>;
}

/** What a message can be for: an error state, or with `@only` one bad token in it. */
export function slotOf(state: State, token?: Token): string {
  return token === undefined ? `${state}` : `${state} ${token}`;
}

export function readSlot(slot: string): { state: State; token?: Token } {
  const [state, token] = slot.split(" ").map(Number);
  return { state, token };
}

/** The slots that can hold the message for one of `tokens` in one of `states`, in the order in which they win. */
export function slotsFor(states: readonly State[], tokens: readonly Token[]): string[] {
  return [...tokens, undefined].flatMap((token) => states.map((state) => slotOf(state, token)));
}

const fingerprints = new WeakMap<object, { packed: string; meaning?: string }>();

function fits({ fingerprint, meaning }: CompiledMessages, parser: LRParser): boolean {
  const key = tablesKey(parser);
  if (!fingerprints.has(key)) fingerprints.set(key, { packed: packedFingerprint(parser) });
  const own = fingerprints.get(key)!;
  return fingerprint === own.packed || meaning === (own.meaning ??= fingerprintOf(automatonOf(parser)));
}

/** Why `messages` cannot be used with `parser`, if they cannot. */
export function misfitOf(messages: CompiledMessages, parser: LRParser): string | undefined {
  if (typeof messages?.format !== "number")
    return "These are not compiled messages. Pass the `messages` export of the messages.js that `lezer-workbench build` writes.";
  if (messages.format > FORMAT)
    return `These messages have format ${messages.format}, which is newer than this lezer-workbench. Upgrade it.`;
  return fits(messages, parser)
    ? undefined
    : "These messages were compiled for another parser. Run `lezer-workbench build` again, and use the parser.js and messages.js that it writes together.";
}
