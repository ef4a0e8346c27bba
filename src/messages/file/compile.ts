// Compiles an analysed messages file into the plain data that the runtime loads. runtime/diagnose/compiled.ts describes
// that data.

import { fingerprintOf } from "../../core/automaton/lezer/fingerprint.js";
import type { CompiledMessages } from "../../runtime/diagnose/compiled.js";
import { isTokenMistake } from "../../runtime/reading/known-mistakes.js";
import { isLineVariable, variablesIn } from "../../runtime/wording/template.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Analysis } from "./analysis.js";
import { messageOf } from "./file.js";
import type { Entry } from "./file.js";

/** Returns the oldest format that has all that the messages use. `hasLaterFields` is about the fields after format 1. */
function formatOf(
  { texts, mistakes = [], nodes = {} }: Pick<CompiledMessages, "texts" | "mistakes" | "nodes">,
  hasLaterFields: boolean,
): number {
  const usesLines = texts.some((text) => variablesIn(text).some(isLineVariable));
  if (usesLines || Object.keys(nodes).length || mistakes.some(isTokenMistake)) return 3;
  return hasLaterFields ? 2 : 1;
}

/**
 * Returns the level of each state whose place the runtime must find. The level is the number of nodes between the error
 * state and its place. A known mistake can be in any state, so a mistake with `@in` needs the levels of all states.
 */
function levelsOf({ automaton, placed, mistakes }: Analysis): Record<string, number> {
  const needsAll = mistakes.some(({ known }) => known.place);
  const states = needsAll ? wholeSurvey(automaton).states.map(({ state }) => state) : [...placed];
  return Object.fromEntries(states.map((state) => [state, wholeSurvey(automaton).sharedNodes(state).length]));
}

/**
 * Compiles the written messages. Placeholders and stale sentences are left out, so their states get the automatic
 * message.
 */
export function compileMessages(analysis: Analysis): CompiledMessages {
  const { grammar, automaton, labels, examples, owners, phrases, nouns, link } = analysis;
  const indexes = new Map<string, number>();
  const texts: string[] = [];
  const codes: Record<string, string> = {};
  /** Returns the index of an entry's message in `texts`. Entries with the same message and code share an index. */
  const indexOf = (entry: Entry): number => {
    const [text, code] = [messageOf(entry), analysis.codes.get(entry)];
    const key = `${code ?? ""} ${text}`;
    if (!indexes.has(key)) indexes.set(key, texts.push(text) - 1);
    if (code) codes[indexes.get(key)!] = code;
    return indexes.get(key)!;
  };
  const slots = Object.fromEntries(
    [...owners].flatMap(([slot, { written, entry }]) => (written ? [[slot, indexOf(entry)]] : [])),
  );
  const mistakes = analysis.mistakes.flatMap(({ written, known, entry }) =>
    written ? { ...known, message: indexOf(entry) } : [],
  );
  const nodes = Object.fromEntries(
    analysis.nodes.flatMap(({ written, name, entry }) => (written ? [[name, indexOf(entry)]] : [])),
  );
  // The first format lacks these fields. Each is written only if it is not empty.
  const laterFields = Object.entries({
    mistakes,
    nodes,
    levels: levelsOf(analysis),
    codes,
    link: (Object.keys(codes).length && link) || "",
    phrases: Object.fromEntries(phrases),
    nouns: Object.fromEntries(nouns),
  }).filter(([, value]) => Object.keys(value).length);
  return {
    format: formatOf({ texts, mistakes, nodes }, laterFields.length > 0),
    fingerprint: grammar.fingerprint,
    meaning: fingerprintOf(automaton),
    closing: automaton.closing.map((reduce) => reduce?.code ?? 0),
    names: Array.from(grammar.names, (name) => name ?? ""),
    labels: Object.fromEntries(labels),
    examples: Object.fromEntries(examples),
    texts,
    slots,
    ...Object.fromEntries(laterFields),
  };
}
