// Describes the first syntax error in a case's text, with the offsets and the line numbers of the case file.

import type { Range } from "../../../core/text/change.js";
import { diagnose } from "../../../runtime/diagnose/diagnose.js";
import type { TreeCase } from "./case-file.js";
import type { CaseJudge } from "./judge.js";
import { sharedParserFor } from "./options.js";

interface ErrorNote {
  readonly message: string;
  readonly range: Range;
}

const CARRIAGE_RETURN_HINT = 'This line ends with a carriage return, "\\r", which the grammar may not allow.';

/** Diagnoses the text as if `blankLines` empty lines came before it. */
function notesAfter({ parser, messages }: CaseJudge, treeCase: TreeCase, blankLines: number): ErrorNote[] {
  const text = "\n".repeat(blankLines) + treeCase.input.text;
  // A case is about the tree, so a node that `@node` marks is no fault in it.
  const options = { messages: messages && { ...messages, nodes: undefined }, maxErrors: 1 };
  const [error] = diagnose(sharedParserFor(parser, treeCase), text, options).diagnostics;
  if (!error) return [];
  const start = treeCase.input.from - blankLines;
  const hint = text[error.from] === "\r" ? CARRIAGE_RETURN_HINT : error.hint;
  const first = { ...error, message: [error.message, hint].filter(Boolean).join(" ") };
  return [first, ...error.related].map(({ message, from, to }) => ({
    message,
    range: { from: start + from, to: start + to },
  }));
}

/** Returns the error's message and then its notes, or nothing if the text is valid. */
export function syntaxErrorNotes(judge: CaseJudge, treeCase: TreeCase): ErrorNote[] {
  const notes = notesAfter(judge, treeCase, 0);
  if (!notes.some(({ message }) => /\d/.test(message))) return notes;

  // A message may say "on line 2", which must count in the file. Blank lines give the text its place in the file, but
  // some grammars do not allow them.
  const moved = notesAfter(judge, treeCase, treeCase.inputLine - 1);
  if (moved[0]?.range.from === notes[0].range.from) return moved;
  const message = "In these messages, line 1 is the first line of the case's text.";
  const { from } = treeCase.input;
  const namesLine = notes.some((note) => /\bline \d/.test(note.message));
  return namesLine ? [...notes, { message, range: { from, to: from } }] : notes;
}
