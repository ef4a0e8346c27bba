// The messages that `@only` gives to one token in a state: finding the one that was shown, and rewording it.

import type { State, Token } from "../../src/automaton/tables.js";
import type { CompiledMessages, Diagnostic } from "../../src/index.js";
import type { Analysis, Claim } from "../../src/messages/analysis.js";
import { slotOf } from "../../src/diagnose/compiled.js";
import { asComments, isWritten, mapEntries, messageLines, messageOf } from "../../src/messages/file.js";
import type { Entry, MessagesFile } from "../../src/messages/file.js";
import type { ShownDiagnostic } from "./api.js";

const REPLACED = "# REPLACED: this was the message before.";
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

function tokenOf(slot: string): Token | undefined {
  const [, token] = slot.split(" ");
  return token === undefined ? undefined : +token;
}

export function readMark(diagnostic: Diagnostic): ShownDiagnostic {
  if (!diagnostic.written) return diagnostic;
  const [slot, ...rest] = diagnostic.message.split(END_OF_MARK);
  return { ...diagnostic, message: rest.join(END_OF_MARK), token: tokenOf(slot) };
}

/** The `@only` sentences that are in force, once for each of their states. */
export function onlyClaims({ owners }: Analysis): { state: State; token: Token; claim: Claim }[] {
  return [...owners].flatMap(([slot, claim]) => {
    const token = tokenOf(slot);
    return token === undefined ? [] : { state: parseInt(slot), token, claim };
  });
}

export function onlyClaimOf({ owners }: Analysis, state: State, token: Token): Claim | undefined {
  return owners.get(slotOf(state, token));
}

export function claimsOf({ claims }: Analysis, entry: Entry): Claim[] {
  return claims.filter((claim) => claim.entry === entry);
}

/** The old message stays as a comment, unless it is `replaced`, the one that the author set out to reword. */
export function rewordEntry(
  { file, grammar }: Analysis,
  entry: Entry,
  message: string,
  replaced: string | null,
): MessagesFile {
  const old = entry.lines.filter(({ kind }) => kind === "message");
  const superseded = message.trim() ? [message.trim(), replaced] : [];
  const lost = isWritten(entry) && !superseded.includes(messageOf(entry));
  const tops = grammar.automaton.tops.map(({ name }) => name);
  const lines = entry.lines.flatMap((line) =>
    line === old[0] ? messageLines(message, tops) : old.includes(line) ? [] : line,
  );
  const reworded: Entry = { kind: "entry", lines: [...(lost ? asComments(REPLACED, old) : []), ...lines] };
  return mapEntries(file, (other) => [other === entry ? reworded : other]);
}
