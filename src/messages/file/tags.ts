// Reads the `@mistake`, `@test` and `@code` lines of a messages file. They stand among the sentences of an entry, and
// we call them the entry's tags. They have nothing to do with Lezer's highlighting tags.

import type { Grammar } from "../../core/automaton/grammar.js";
import { QUOTED, unquote } from "../../core/automaton/names.js";
import type { KnownMistake } from "../../runtime/reading/lexicon.js";
import { isCapitalised } from "../../core/text/characters.js";
import { didYouMean } from "../../core/text/suggest.js";
import { entriesOf, isWritten } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import type { Problem, ProblemWithoutLine } from "./problem.js";
import { printPlace } from "./sentence-text.js";

interface TagLine {
  readonly entry: Entry;
  readonly line: Line;
}

/**
 * A `@mistake` line. It describes a known mistake: a text that people write, perhaps with the cure that replaces it.
 */
export interface MistakeLine extends TagLine {
  /** Whether the author has written the entry's message, so that it no longer has the placeholder. */
  readonly written: boolean;
  readonly known: KnownMistake;
}

/** A `@test` line. The first error in its text must get the entry's message. */
export interface TestLine extends TagLine {
  readonly text: string;
  /** The name after `@top`. By default, a test uses the top rule of the entry's first sentence. */
  readonly top?: string;
  /** The names after `@dialect`. By default, a test uses the project's dialects. */
  readonly dialects?: readonly string[];
}

export interface EntryTags {
  readonly mistakes: readonly MistakeLine[];
  readonly tests: readonly TestLine[];
  /** The error code of each entry that has a line such as `@code E012`. It becomes the `code` of the diagnostic. */
  readonly codes: ReadonlyMap<Entry, string>;
  readonly problems: readonly Problem[];
}

/** Matches the end of a line, with an optional comment. */
const LINE_END = String.raw`(?:\s+#.*)?\s*$`;
const MISTAKE = new RegExp(
  String.raw`^@mistake\s+(${QUOTED})(?:\s*->\s*(${QUOTED}))?(?:\s+@in\s+(${QUOTED}|\S+))?${LINE_END}`,
);
const TEST = new RegExp(
  String.raw`^@test\s+(${QUOTED})(?:\s+@top\s+(\S+))?(?:\s+@dialect((?:\s+[^\s@#]+)*))?${LINE_END}`,
);
const CODE = new RegExp(String.raw`^@code\s+([\p{L}\p{N}_][\p{L}\p{N}_./:-]*)${LINE_END}`, "u");

const malformed = (message: string): ProblemWithoutLine => ({ kind: "directive", message });
const QUOTING_ADVICE =
  'Texts are JSON strings: write \\" for a quote, \\\\ for a backslash and \\n for a line break.';

/** Returns a problem if `name` is not among `validNames`. */
function checkName(
  what: string,
  name: string,
  validNames: readonly string[],
): ProblemWithoutLine | undefined {
  const message = `Unknown ${what} ${name}.${didYouMean(name, validNames) || " Correct it, or remove it."}`;
  return validNames.includes(name) ? undefined : { kind: "unknown", message };
}

/**
 * Checks the name after `@in`, and returns a problem if it is not the name of a place. A place is a node that can
 * enclose an error: a top rule, or a node with a capitalised name.
 */
export function placeFault(grammar: Grammar, name: string): ProblemWithoutLine | undefined {
  const { automaton, items } = grammar;
  const nodes = items.productions.map(({ rule }) => automaton.nodeNames[rule] ?? "").filter(isCapitalised);
  const problem = checkName("place", name, [...automaton.tops.map((top) => top.name), ...nodes]);
  if (!problem || !grammar.findRules(name).length) return problem;
  // The grammar has a rule of this name, so "Unknown place" would be confusing.
  return {
    ...problem,
    message: `${name} makes no node, so it is no place. Name a capitalised rule around it.`,
  };
}

export function printMistake({ text, cure, place }: KnownMistake): string {
  const arrow = cure === undefined ? "" : ` -> ${JSON.stringify(cure)}`;
  return `@mistake ${JSON.stringify(text)}${arrow}${printPlace(place)}`;
}

function readMistake(grammar: Grammar, line: string): KnownMistake | ProblemWithoutLine {
  const [, quotedText = "", quotedCure, name] = MISTAKE.exec(line) ?? [];
  const [text, cure, place] = [unquote(quotedText), unquote(quotedCure ?? ""), unquote(name ?? "") ?? name];
  if (text === undefined || (quotedCure && cure === undefined))
    return malformed(
      `Write this as @mistake "text" -> "cure", with or without the cure, and then any @in RULE. ${QUOTING_ADVICE}`,
    );
  if (text === (cure ?? ""))
    return malformed("The cure must differ from the text, and an empty text needs one.");
  const problem = place === undefined ? undefined : placeFault(grammar, place);
  return problem ?? { text, ...(cure !== undefined && { cure }), ...(place !== undefined && { place }) };
}

function readTest({ automaton }: Grammar, line: string): Omit<TestLine, keyof TagLine> | ProblemWithoutLine {
  const [, quoted = "", top, names] = TEST.exec(line) ?? [];
  const text = unquote(quoted);
  if (text === undefined)
    return malformed(
      `Write this as @test "text", and then any @top RULE and @dialect NAME…. ${QUOTING_ADVICE}`,
    );
  const dialects = names?.split(/\s+/).filter(Boolean);
  const problems = [
    top &&
      checkName(
        "top rule",
        top,
        automaton.tops.map(({ name }) => name),
      ),
    ...(dialects ?? []).map((name) => checkName("dialect", name, [...automaton.dialects.keys()])),
  ];
  return problems.find(Boolean) || { text, top, dialects };
}

export function readTags(grammar: Grammar, file: MessagesFile): EntryTags {
  const mistakes = new Map<string, MistakeLine>();
  const tests: TestLine[] = [];
  const codes = new Map<Entry, string>();

  const addMistake = (entry: Entry, line: Line): ProblemWithoutLine | void => {
    const known = readMistake(grammar, line.text.trim());
    if ("kind" in known) return known;
    const earlier = mistakes.get(printMistake(known));
    if (earlier)
      return {
        kind: "duplicate",
        message: `This mistake is on line ${earlier.line.number} too. Remove one.`,
      };
    mistakes.set(printMistake(known), { entry, line, known, written: isWritten(entry) });
  };
  const addTest = (entry: Entry, line: Line): ProblemWithoutLine | void => {
    const test = readTest(grammar, line.text.trim());
    if ("kind" in test) return test;
    tests.push({ entry, line, ...test });
  };
  const addCode = (entry: Entry, line: Line): ProblemWithoutLine | void => {
    const code = CODE.exec(line.text.trim())?.[1];
    if (!code) return malformed("Write this as @code E012: one word of letters, digits and _ . / : -.");
    if (codes.has(entry)) return malformed("This entry has a @code already. Remove one of the two.");
    codes.set(entry, code);
  };

  const adders: Partial<Record<Line["kind"], typeof addCode>> = {
    mistake: addMistake,
    test: addTest,
    code: addCode,
  };
  const problems = entriesOf(file).flatMap((entry) =>
    entry.lines.flatMap((line) => {
      const problem = adders[line.kind]?.(entry, line);
      return problem ? { kind: problem.kind, line: line.number, message: problem.message } : [];
    }),
  );
  return { mistakes: [...mistakes.values()], tests, codes, problems };
}
