// Says why a case fails. A failure is plain data with offsets in the case file, so it can be sent from a worker.

import type { Tree } from "@lezer/common";
import { EndlessParse } from "../../../core/automaton/lezer/endless.js";
import type { Range } from "../../../core/text/change.js";
import { withLineFeeds } from "../../../core/text/lines.js";
import { oneLine } from "../../../core/text/printable.js";
import { actualNodes } from "./actual-tree.js";
import { ARROW } from "./case-file.js";
import type { TreeCase } from "./case-file.js";
import { MalformedTree, readExpected } from "./expected-tree.js";
import { allowsErrors, casePasses, parseCase } from "./judge.js";
import type { CaseJudge } from "./judge.js";
import { suspectedHeader } from "./missing-arrows.js";
import { BadOptions, describeIgnoredOptions } from "./options.js";
import { revise } from "./revise.js";
import { syntaxErrorNotes } from "./syntax-error.js";
import { diffTrees } from "./tree-diff.js";

export interface CaseNote {
  readonly message: string;
  readonly range?: Range;
  readonly diff?: string;
}

export interface CaseFailure {
  /** Continues a sentence that starts with the case's name, as in "has a syntax error". */
  readonly summary: string;
  readonly notes: readonly CaseNote[];
}

export const DIFF_LEGEND = "The case expects the lines with `-`, and the parser gives the lines with `+`.";

const pointAt = (offset: number): Range => ({ from: offset, to: offset });

/** Describes what was thrown while a case was parsed, or while its tree was read. */
export function failureFrom(error: unknown, { options, input, expected }: TreeCase): CaseFailure {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof BadOptions)
    return { summary: "has bad options", notes: [{ message, range: options! }] };
  if (error instanceof MalformedTree)
    return {
      summary: "has a malformed tree",
      notes: [{ message, range: pointAt(expected!.from + error.offset) }],
    };
  const range = error instanceof EndlessParse ? pointAt(input.from + error.offset) : undefined;
  return { summary: "cannot be parsed", notes: [{ message, range }] };
}

/** Returns Lezer's own reason, for a difference that the diff does not show. An example is a tree that is too deep. */
function reasonFromLezer({ testTree }: CaseJudge, tree: Tree, expected: string): CaseNote[] {
  try {
    testTree(tree, expected);
    return [];
  } catch (error) {
    return [{ message: oneLine((error as Error).message.split("\n")[0].trim()) }];
  }
}

/** Returns the case's tree, or null if the parse is strict and meets a syntax error. */
export function treeOfCase({ parser }: CaseJudge, treeCase: TreeCase, strict: boolean): Tree | null {
  try {
    return parseCase(parser, treeCase, strict);
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

function explain(judge: CaseJudge, treeCase: TreeCase): CaseFailure {
  const written = treeCase.expected?.text ?? "";
  const expected = readExpected(written);
  const tree = treeOfCase(judge, treeCase, !allowsErrors(written));
  if (!written) {
    const summary = treeCase.expected ? "has no tree yet" : `has no \`${ARROW}\` and no tree yet`;
    const advice = { message: "`test --update` writes the tree." };
    return { summary, notes: [...(tree ? [] : syntaxErrorNotes(judge, treeCase)), advice] };
  }
  if (!tree) return { summary: "has a syntax error", notes: syntaxErrorNotes(judge, treeCase) };

  const { nodes, newError } = revise(expected, actualNodes(tree), "diff");
  const diff = diffTrees(expected, nodes);
  const difference = diff ? [{ message: DIFF_LEGEND, diff }] : reasonFromLezer(judge, tree, written);
  const errors = newError === null || written.includes("⚠") ? [] : syntaxErrorNotes(judge, treeCase);
  return { summary: "gives another tree", notes: [...difference, ...errors] };
}

/** Looks for causes in the way that the file is written, which are easy to overlook. */
function formatNotes(judge: CaseJudge, treeCase: TreeCase): CaseNote[] {
  const notes: CaseNote[] = describeIgnoredOptions(treeCase).map((message) => ({ message }));
  const { input } = treeCase;
  const withFeeds = { ...treeCase, input: { ...input, text: withLineFeeds(input.text) } };
  if (input.text.includes("\r") && casePasses(judge, withFeeds))
    notes.push({ message: "The case passes with line feeds in place of this file's carriage returns." });

  const header = suspectedHeader(judge, treeCase);
  if (header)
    notes.push({
      message: `This line is part of the text. If it should start a new case, put \`${ARROW}\` before it.`,
      range: header,
    });
  return notes;
}

/** Returns null if a case passes, and otherwise the reason. This never throws. */
export function judgeCase(judge: CaseJudge, treeCase: TreeCase): CaseFailure | null {
  if (casePasses(judge, treeCase)) return null;
  try {
    const { summary, notes } = explain(judge, treeCase);
    return { summary, notes: [...notes, ...formatNotes(judge, treeCase)] };
  } catch (error) {
    return failureFrom(error, treeCase);
  }
}
