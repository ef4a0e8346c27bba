import { fingerprintOf } from "../../core/automaton/lezer/fingerprint.js";
import { FORMAT } from "../../runtime/diagnose/compiled.js";
import type { CompiledMessages } from "../../runtime/diagnose/compiled.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import type { Analysis } from "./analysis.js";
import { messageOf } from "./file.js";
import type { Entry } from "./file.js";

const FIRST_FORMAT = 1;

/** A known mistake can be in any state, so one with `@in` needs the level of each. */
function levelsOf({ automaton, placed, mistakes }: Analysis): Record<string, number> {
  const needsAll = mistakes.some(({ known }) => known.place);
  const states = needsAll ? wholeSurvey(automaton).states.map(({ state }) => state) : [...placed];
  return Object.fromEntries(states.map((state) => [state, wholeSurvey(automaton).sharedNodes(state).length]));
}

/** Leaves out placeholders and stale sentences, so their states get the automatic message. */
export function compileMessages(analysis: Analysis): CompiledMessages {
  const { grammar, automaton, labels, examples, owners, phrases, nouns, link } = analysis;
  const indexes = new Map<string, number>();
  const texts: string[] = [];
  const codes: Record<string, string> = {};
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
  const additions = Object.entries({
    mistakes,
    levels: levelsOf(analysis),
    codes,
    link: (Object.keys(codes).length && link) || "",
    phrases: Object.fromEntries(phrases),
    nouns: Object.fromEntries(nouns),
  }).filter(([, value]) => Object.keys(value).length);
  return {
    format: additions.length ? FORMAT : FIRST_FORMAT,
    fingerprint: grammar.fingerprint,
    meaning: fingerprintOf(automaton),
    closing: automaton.closing.map((reduce) => reduce?.code ?? 0),
    names: Array.from(grammar.names, (name) => name ?? ""),
    labels: Object.fromEntries(labels),
    examples: Object.fromEntries(examples),
    texts,
    slots,
    ...Object.fromEntries(additions),
  };
}
