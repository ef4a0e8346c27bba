// Reads the `@mistake`, `@node`, `@test` and `@code` lines of a messages file. They stand among the sentences of an
// entry, and we call them the entry's tags. They have nothing to do with Lezer's highlighting tags.

import type { Grammar } from "../../core/automaton/grammar.js";
import { QUOTED, unquote } from "../../core/automaton/names.js";
import { INVALID } from "../../core/automaton/tables.js";
import { isTokenMistake } from "../../runtime/reading/known-mistakes.js";
import type { TokenMistake } from "../../runtime/reading/known-mistakes.js";
import type { KnownMistake } from "../../runtime/reading/lexicon.js";
import { isCapitalised } from "../../core/text/characters.js";
import { didYouMean } from "../../core/text/suggest.js";
import { entriesOf, isNodeLine, isWritten } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import type { Problem, ProblemWithoutLine } from "./problem.js";
import { printName, printPlace } from "./sentence-text.js";

interface TagLine {
  readonly entry: Entry;
  readonly line: Line;
}

/** A `@mistake` or `@node` line. Unlike a sentence, it is not tied to an error state. */
export interface StatelessLine extends TagLine {
  /** Whether the author has written the entry's message, so that it no longer has the placeholder. */
  readonly written: boolean;
  /** The line in its standard spelling, without a comment. Two lines with the same key are about the same thing. */
  readonly key: string;
}

/**
 * A `@mistake` line. It describes a known mistake: a text or a kind of token that people write, perhaps with the cure
 * that replaces it.
 */
export interface MistakeLine extends StatelessLine {
  readonly known: KnownMistake;
}

/** A `@node` line. Every node with this name is an error. */
export interface NodeLine extends StatelessLine {
  readonly name: string;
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
  readonly nodes: readonly NodeLine[];
  readonly tests: readonly TestLine[];
  /** The error code of each entry that has a line such as `@code E012`. It becomes the `code` of the diagnostic. */
  readonly codes: ReadonlyMap<Entry, string>;
  readonly problems: readonly Problem[];
}

export const statelessLinesOf = ({ mistakes, nodes }: EntryTags): (MistakeLine | NodeLine)[] => [
  ...mistakes,
  ...nodes,
];

/** Matches the end of a line, with an optional comment. */
const LINE_END = String.raw`(?:\s+#.*)?\s*$`;
/** Matches the name of a token, such as `Number`, `text<"a">` or `name/"if"`. It needs the `u` flag. */
export const TOKEN_NAME = String.raw`[\p{L}\p{N}_](?:${QUOTED}|[^\s"])*?`;
const MISTAKE = new RegExp(
  String.raw`^@mistake\s+(?:(${QUOTED})|(${TOKEN_NAME}))(?:\s*->\s*(${QUOTED}))?(?:\s+@in\s+(${QUOTED}|\S+))?${LINE_END}`,
  "u",
);
const NODE = new RegExp(String.raw`^@node\s+(${QUOTED}|[^\s"#]+)${LINE_END}`);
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

/** Returns the names that `@node` accepts: those of all nodes but the top nodes and Lezer's own error node. */
export function nodeNamesOf({ automaton: { nodeNames, tops } }: Grammar): string[] {
  const isExcluded = (term: number): boolean => term === INVALID || tops.some(({ rule }) => rule === term);
  return [...new Set(nodeNames.filter((name, term) => name && !isExcluded(term)))];
}

/** Returns the names that `@mistake` accepts without quotes. A keyword or punctuation is written as a text instead. */
export function namedTokensOf({ automaton, names }: Grammar): string[] {
  return [...automaton.tokens.keys()].map((token) => names[token]).filter((name) => !name.startsWith('"'));
}

export const printNode = (name: string): string => `@node ${printName(name)}`;

/** Prints a `@mistake` line. `subject` is a text in quotes, or the name of a token. */
export function printMistakeLine(subject: string, { cure, place }: Omit<KnownMistake, "text">): string {
  const arrow = cure === undefined ? "" : ` -> ${JSON.stringify(cure)}`;
  return `@mistake ${subject}${arrow}${printPlace(place)}`;
}

export function printMistake(mistake: KnownMistake): string {
  return printMistakeLine(isTokenMistake(mistake) ? mistake.text : JSON.stringify(mistake.text), mistake);
}

/** Says why `name` cannot follow `@node`, and what the author may have meant. */
function describeUnknownNode(grammar: Grammar, name: string): string {
  const { tops, nodeNames } = grammar.automaton;
  if (tops.some((top) => top.name === name || nodeNames[top.rule] === name))
    return `${name} is a top rule, so every text would be an error. Name a node inside it.`;
  const terms = [grammar.findToken(name) ?? [], grammar.findRules(name)].flat();
  const nodeName = terms.map((term) => term !== INVALID && nodeNames[term]).find(Boolean);
  if (nodeName) return `The node of ${name} is called ${nodeName}. Write ${printNode(nodeName)}.`;
  if (terms.length) return `${name} makes no node. Give it a capitalised name in the grammar.`;
  return `Unknown node ${name}.${didYouMean(name, nodeNamesOf(grammar)) || " Correct it, or remove it."}`;
}

/** Says why `name` cannot follow `@mistake` without quotes, and what the author may have meant. */
function describeUnknownToken(grammar: Grammar, name: string): string {
  const { automaton, names } = grammar;
  const asText = `For the text ${name}, write @mistake ${JSON.stringify(name)}.`;
  const tokenOfNode = [...automaton.tokens.keys()].find((token) => automaton.nodeNames[token] === name);
  if (tokenOfNode !== undefined)
    return `${name} is the name of a node. For its token, write @mistake ${names[tokenOfNode]}.`;
  if (nodeNamesOf(grammar).includes(name))
    return `${name} is a rule, not a token. To make each of its nodes an error, write ${printNode(name)}.`;
  if (grammar.findRules(name).length) return `${name} is a rule, not a token. ${asText}`;
  const advice =
    didYouMean(name, namedTokensOf(grammar)) ||
    ` Correct it, or remove it. ${asText} For a token that no rule uses, add \`@skip { ${name} } {}\` to the grammar.`;
  return `Unknown token ${name}.${advice}`;
}

function readNode(grammar: Grammar, line: string): string | ProblemWithoutLine {
  const word = NODE.exec(line)?.[1];
  if (!word) return malformed("Write this as @node NAME, with one name on each line.");
  const name = unquote(word) ?? word;
  if (nodeNamesOf(grammar).includes(name)) return name;
  return { kind: "unknown", message: describeUnknownNode(grammar, name) };
}

function readMistake(grammar: Grammar, line: string): KnownMistake | TokenMistake | ProblemWithoutLine {
  const [, quotedText = "", tokenName, quotedCure, name] = MISTAKE.exec(line) ?? [];
  const text: string | undefined = tokenName ?? unquote(quotedText);
  const [cure, place] = [unquote(quotedCure ?? ""), unquote(name ?? "") ?? name];
  if (text === undefined || (quotedCure && cure === undefined))
    return malformed(
      `Write this as @mistake "text" -> "cure", with or without the cure, and then any @in RULE. The name of a token can stand in place of "text". ${QUOTING_ADVICE}`,
    );
  const token = tokenName ? grammar.findToken(tokenName) : undefined;
  if (tokenName && token === undefined)
    return { kind: "unknown", message: describeUnknownToken(grammar, text) };
  if (!tokenName && text === (cure ?? ""))
    return malformed("The cure must differ from the text, and an empty text needs one.");
  const problem = place === undefined ? undefined : placeFault(grammar, place);
  return (
    problem ?? {
      text,
      ...(token !== undefined && { token }),
      ...(cure !== undefined && { cure }),
      ...(place !== undefined && { place }),
    }
  );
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
  const nodes = new Map<string, NodeLine>();
  const tests: TestLine[] = [];
  const codes = new Map<Entry, string>();

  const duplicateOf = (what: string, { line }: StatelessLine): ProblemWithoutLine => ({
    kind: "duplicate",
    message: `This ${what} is on line ${line.number} too. Remove one.`,
  });
  const addNode = (entry: Entry, line: Line): ProblemWithoutLine | void => {
    const name = readNode(grammar, line.text.trim());
    if (typeof name !== "string") return name;
    const key = printNode(name);
    if (nodes.has(key)) return duplicateOf("node", nodes.get(key)!);
    nodes.set(key, { entry, line, key, name, written: isWritten(entry) });
  };
  const addMistake = (entry: Entry, line: Line): ProblemWithoutLine | void => {
    const known = readMistake(grammar, line.text.trim());
    if ("kind" in known) return known;
    const key = printMistake(known);
    if (mistakes.has(key)) return duplicateOf("mistake", mistakes.get(key)!);
    mistakes.set(key, { entry, line, key, known, written: isWritten(entry) });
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
      const problem = (isNodeLine(line) ? addNode : adders[line.kind])?.(entry, line);
      return problem ? { kind: problem.kind, line: line.number, message: problem.message } : [];
    }),
  );
  return { mistakes: [...mistakes.values()], nodes: [...nodes.values()], tests, codes, problems };
}
