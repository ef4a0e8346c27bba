// The messages that `@only` gives to one token in a state, and which of them was shown.

import type { State, Token } from "../../src/automaton/tables.js";
import type { CompiledMessages, Diagnostic } from "../../src/index.js";
import type { Analysis, Claim } from "../../src/messages/analysis.js";
import { readSlot } from "../../src/diagnose/compiled.js";
import type { Entry } from "../../src/messages/file.js";
import type { ShownDiagnostic } from "./api.js";

const END_OF_MARK = "\0";

/** A diagnostic does not say which slot its message came from, so each message is made to start with its slot. */
export function markSlots(messages: CompiledMessages): CompiledMessages {
  const slots = Object.entries(messages.slots);
  return {
    ...messages,
    texts: slots.map(([slot, index]) => slot + END_OF_MARK + messages.texts[index]),
    slots: Object.fromEntries(slots.map(([slot], index) => [slot, index])),
  };
}

export function readMark(diagnostic: Diagnostic): ShownDiagnostic {
  if (!diagnostic.written) return diagnostic;
  const [slot, ...rest] = diagnostic.message.split(END_OF_MARK);
  return { ...diagnostic, message: rest.join(END_OF_MARK), token: readSlot(slot).token };
}

/** The `@only` sentences that are in force, once for each of their states. */
export function onlyClaims({ owners }: Analysis): { state: State; token: Token; claim: Claim }[] {
  return [...owners].flatMap(([slot, claim]) => {
    const { state, token } = readSlot(slot);
    return token === undefined ? [] : { state, token, claim };
  });
}

export function claimsOf({ claims }: Analysis, entry: Entry): Claim[] {
  return claims.filter((claim) => claim.entry === entry);
}
