// Adds a new case, with the tree that the parser gives now, to the end of a file's text.

import { withLineFeeds } from "../../../core/text/lines.js";
import { UserError } from "../../../core/text/user-error.js";
import { ARROW, lineBreakOf, readCases } from "./case-file.js";
import type { CaseFile } from "./case-file.js";
import type { CaseFailure } from "./failure.js";
import type { CaseJudge } from "./judge.js";
import { recordCase, treeChange } from "./record.js";

export interface NewCase {
  readonly name: string;
  /** The format drops the white space at both ends of a text, so the tree is that of the text without it. */
  readonly text: string;
  readonly options?: { readonly top?: string; readonly dialect?: string };
}

export interface AppendedCase {
  /** The whole file. It starts with the old text, and has that text's line ends. */
  readonly text: string;
  /** The line of the new case's header. */
  readonly line: number;
  readonly tree: string;
  /** A reason to ask the author before saving, such as an error node in the tree. */
  readonly doubt: CaseFailure | null;
}

function headerOf({ name, options }: NewCase): string {
  const json = JSON.stringify(options ?? {});
  const title = name.trim();
  if (!title || /[\r\n\u2028\u2029]/.test(title)) throw new UserError("Give the case a name of one line.");
  const header = json === "{}" ? `# ${title}` : `# ${title} ${json}`;
  if (title.includes("{") && header.endsWith("}"))
    throw new UserError("Lezer would read the braces in this name as options. Choose a name without `{`.");
  return header;
}

/** A case after a malformed part would not be read, and a case after a missing arrow would join the case before it. */
function checkComplete({ path, text, lines, cases, problem }: CaseFile): void {
  const placeOf = (offset: number): string => `${path}:${lines.positionOf(offset).line}`;
  if (problem && text.trim()) throw new UserError(`${placeOf(problem.from)}: ${problem.message}`);
  const last = cases.at(-1);
  if (last && !last.expected)
    throw new UserError(`${placeOf(last.header.from)}: This case has no \`${ARROW}\`. Complete it first.`);
}

/** `file` may be empty. Throws a `UserError` if the file is malformed, or if the format cannot hold the case. */
export function appendCase(judge: CaseJudge, file: CaseFile, newCase: NewCase): AppendedCase {
  checkComplete(file);
  if (newCase.text.includes(ARROW))
    throw new UserError(`The text of a case cannot contain \`${ARROW}\`, because Lezer ends the text there.`);

  const breaksAtEnd = withLineFeeds(file.text.slice(file.text.trimEnd().length)).match(/\n{0,2}$/)![0].length;
  const gap = file.text ? "\n".repeat(2 - breaksAtEnd) : "";
  const added = `${gap}${headerOf(newCase)}\n\n${withLineFeeds(newCase.text.trim())}\n\n${ARROW}`;
  const draft = readCases(file.path, file.text + added.replaceAll("\n", lineBreakOf(file.text)));
  const treeCase = draft.cases.at(-1)!;

  const recording = recordCase(judge, treeCase);
  if (recording.tree === null) {
    const { summary, notes } = recording.failure;
    throw new UserError([`The case ${summary}.`, ...notes.map(({ message }) => message)].join(" "));
  }
  const text = draft.text + treeChange(draft.text, treeCase, recording.tree).insert;
  return { ...recording, text, line: draft.lines.positionOf(treeCase.header.from).line };
}
