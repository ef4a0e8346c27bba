// Reads the lines that an entry can have beside its sentences: `@mistake`, `@test` and `@code`.

import type { Grammar } from "../../core/automaton/grammar.js";
import { QUOTED, unquote } from "../../core/automaton/names.js";
import type { KnownMistake } from "../../runtime/reading/lexicon.js";
import { isCapitalised } from "../../core/text/characters.js";
import { didYouMean } from "../../core/text/suggest.js";
import { entriesOf, isWritten } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import type { Problem } from "./problem.js";
import { printPlace } from "./sentence-text.js";

interface Head {
  readonly entry: Entry;
  readonly line: Line;
}

export interface Mistake extends Head {
  readonly written: boolean;
  readonly known: KnownMistake;
}

export interface Test extends Head {
  readonly text: string;
  /** Without them, the top rule is that of the entry's first sentence, and the dialects are the project's. */
  readonly top?: string;
  readonly dialects?: readonly string[];
}

export interface Heads {
  readonly mistakes: readonly Mistake[];
  readonly tests: readonly Test[];
  readonly codes: ReadonlyMap<Entry, string>;
  readonly problems: readonly Problem[];
}

type Fault = Omit<Problem, "line">;

const END = String.raw`(?:\s+#.*)?\s*$`;
const MISTAKE = new RegExp(
  String.raw`^@mistake\s+(${QUOTED})(?:\s*->\s*(${QUOTED}))?(?:\s+@in\s+(${QUOTED}|\S+))?${END}`,
);
const TEST = new RegExp(
  String.raw`^@test\s+(${QUOTED})(?:\s+@top\s+(\S+))?(?:\s+@dialect((?:\s+[^\s@#]+)*))?${END}`,
);
const CODE = new RegExp(String.raw`^@code\s+([\p{L}\p{N}_][\p{L}\p{N}_./:-]*)${END}`, "u");

const misread = (message: string): Fault => ({ kind: "directive", message });
const QUOTING =
  'Texts are JSON strings: write \\" for a quote, \\\\ for a backslash and \\n for a line break.';

function unknown(what: string, name: string, known: readonly string[]): Fault | undefined {
  const message = `Unknown ${what} ${name}.${didYouMean(name, known) || " Correct it, or remove it."}`;
  return known.includes(name) ? undefined : { kind: "unknown", message };
}

/** Undefined for the name of a rule that makes a node. */
export function placeFault(grammar: Grammar, name: string): Fault | undefined {
  const { automaton, items } = grammar;
  const nodes = items.productions.map(({ rule }) => automaton.nodeNames[rule] ?? "").filter(isCapitalised);
  const fault = unknown("place", name, [...automaton.tops.map((top) => top.name), ...nodes]);
  if (!fault || !grammar.findRules(name).length) return fault;
  return {
    ...fault,
    message: `${name} makes no node, so it is no place. Name a capitalised rule around it.`,
  };
}

export function printMistake({ text, cure, place }: KnownMistake): string {
  const arrow = cure === undefined ? "" : ` -> ${JSON.stringify(cure)}`;
  return `@mistake ${JSON.stringify(text)}${arrow}${printPlace(place)}`;
}

function readMistake(grammar: Grammar, line: string): KnownMistake | Fault {
  const [, quotedText = "", quotedCure, name] = MISTAKE.exec(line) ?? [];
  const [text, cure, place] = [unquote(quotedText), unquote(quotedCure ?? ""), unquote(name ?? "") ?? name];
  if (text === undefined || (quotedCure && cure === undefined))
    return misread(
      `Write this as @mistake "text" -> "cure", with or without the cure, and then any @in RULE. ${QUOTING}`,
    );
  if (text === (cure ?? ""))
    return misread("The cure must differ from the text, and an empty text needs one.");
  const fault = place === undefined ? undefined : placeFault(grammar, place);
  return fault ?? { text, ...(cure !== undefined && { cure }), ...(place !== undefined && { place }) };
}

function readTest({ automaton }: Grammar, line: string): Omit<Test, keyof Head> | Fault {
  const [, quoted = "", top, names] = TEST.exec(line) ?? [];
  const text = unquote(quoted);
  if (text === undefined)
    return misread(`Write this as @test "text", and then any @top RULE and @dialect NAME…. ${QUOTING}`);
  const dialects = names?.split(/\s+/).filter(Boolean);
  const faults = [
    top &&
      unknown(
        "top rule",
        top,
        automaton.tops.map(({ name }) => name),
      ),
    ...(dialects ?? []).map((name) => unknown("dialect", name, [...automaton.dialects.keys()])),
  ];
  return faults.find(Boolean) || { text, top, dialects };
}

export function readHeads(grammar: Grammar, file: MessagesFile): Heads {
  const mistakes = new Map<string, Mistake>();
  const tests: Test[] = [];
  const codes = new Map<Entry, string>();

  const addMistake = (entry: Entry, line: Line): Fault | void => {
    const known = readMistake(grammar, line.text.trim());
    if ("kind" in known) return known;
    const twin = mistakes.get(printMistake(known));
    if (twin)
      return { kind: "duplicate", message: `This mistake is on line ${twin.line.number} too. Remove one.` };
    mistakes.set(printMistake(known), { entry, line, known, written: isWritten(entry) });
  };
  const addTest = (entry: Entry, line: Line): Fault | void => {
    const test = readTest(grammar, line.text.trim());
    if ("kind" in test) return test;
    tests.push({ entry, line, ...test });
  };
  const addCode = (entry: Entry, line: Line): Fault | void => {
    const code = CODE.exec(line.text.trim())?.[1];
    if (!code) return misread("Write this as @code E012: one word of letters, digits and _ . / : -.");
    if (codes.has(entry)) return misread("This entry has a @code already. Remove one of the two.");
    codes.set(entry, code);
  };

  const adders: Partial<Record<Line["kind"], typeof addCode>> = {
    mistake: addMistake,
    test: addTest,
    code: addCode,
  };
  const problems = entriesOf(file).flatMap((entry) =>
    entry.lines.flatMap((line) => {
      const fault = adders[line.kind]?.(entry, line);
      return fault ? { kind: fault.kind, line: line.number, message: fault.message } : [];
    }),
  );
  return { mistakes: [...mistakes.values()], tests, codes, problems };
}
