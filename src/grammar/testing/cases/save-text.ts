// Saves a text as a tree case, for an author who is looking at that text's tree. The format cannot hold every text, so
// the new case is read back, and it must give the tree that the author sees.

import type { Tree } from "@lezer/common";
import { withLineFeeds } from "../../../core/text/lines.js";
import { oneLine } from "../../../core/text/printable.js";
import { UserError } from "../../../core/text/user-error.js";
import { actualNodes } from "./actual-tree.js";
import { appendCase } from "./append.js";
import type { AppendedCase, NewCase } from "./append.js";
import { readCases } from "./case-file.js";
import type { CaseFile, TreeCase } from "./case-file.js";
import { casePasses, parseCase } from "./judge.js";
import type { CaseJudge } from "./judge.js";

export interface SavedText extends Omit<AppendedCase, "doubt"> {
  /** Whether the tree has an error node. */
  readonly hasError: boolean;
}

/** Returns a string that is equal for two trees with the same nodes, whatever their offsets. */
function shapeOf(tree: Tree): string {
  const parts: (number | string)[] = [];
  tree.iterate({ enter: ({ type }) => void parts.push(type.id), leave: () => void parts.push(")") });
  return parts.join(" ");
}

/** Returns the last case of `text`. Throws unless it is `newCase`, it passes, and the older cases are still there. */
function readBack(judge: CaseJudge, file: CaseFile, text: string, newCase: NewCase): TreeCase {
  const { cases, problem } = readCases(file.path, text);
  const last = cases.at(-1)!;
  const isIntact =
    !problem &&
    text.startsWith(file.text) &&
    cases.length === file.cases.length + 1 &&
    last.name === newCase.name.trim() &&
    withLineFeeds(last.input.text) === withLineFeeds(newCase.text.trim());
  if (isIntact && casePasses(judge, last)) return last;
  throw new UserError(`This case would not be read back from ${file.path} as it was written.`);
}

/** Returns the file's text with the new case at its end. Throws a `UserError` if the file cannot hold the case. */
export function saveTextAsCase(judge: CaseJudge, file: CaseFile, newCase: NewCase): SavedText {
  const name = newCase.name.trim();
  if (name && file.cases.some((other) => other.name === name))
    throw new UserError(`${file.path} already has a case named "${oneLine(name)}". Choose another name.`);

  const { text, line, tree } = appendCase(judge, file, newCase);
  const saved = readBack(judge, file, text, newCase);
  const parse = (input: string): Tree =>
    parseCase(judge.parser, { ...saved, input: { ...saved.input, text: input } }, false);
  const seen = parse(newCase.text);
  const keepsTree = (input: string): boolean => shapeOf(parse(input)) === shapeOf(seen);
  if (!keepsTree(newCase.text.trim()))
    throw new UserError(
      "A case loses the white space at both ends of its text, and this text has another tree without it. " +
        "Change the text, or put it in a file of the test folder's valid/ or invalid/.",
    );
  if (!keepsTree(saved.input.text))
    throw new UserError(
      `This text has another tree with the line ends of ${file.path}. Choose a file that has line feeds.`,
    );
  return { text, line, tree, hasError: actualNodes(seen).some(({ hasError }) => hasError) };
}
