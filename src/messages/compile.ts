import { fingerprintOf } from "../automaton/lezer/fingerprint.js";
import type { Analysis } from "./analysis.js";
import { FORMAT } from "../diagnose/compiled.js";
import type { CompiledMessages } from "../diagnose/compiled.js";
import { messageOf } from "./file.js";

/** Leaves out placeholders and stale sentences, so their states get the automatic message. */
export function compileMessages({
  grammar,
  automaton,
  labels,
  examples,
  owners,
}: Analysis): CompiledMessages {
  const indexes = new Map<string, number>();
  const slots: Record<string, number> = {};
  for (const [slot, { written, entry }] of owners) {
    if (!written) continue;
    const text = messageOf(entry);
    if (!indexes.has(text)) indexes.set(text, indexes.size);
    slots[slot] = indexes.get(text)!;
  }
  return {
    format: FORMAT,
    fingerprint: grammar.fingerprint,
    meaning: fingerprintOf(automaton),
    closing: automaton.closing.map((reduce) => reduce?.code ?? 0),
    names: Array.from(grammar.names, (name) => name ?? ""),
    labels: Object.fromEntries(labels),
    examples: Object.fromEntries(examples),
    texts: [...indexes.keys()],
    slots,
  };
}
