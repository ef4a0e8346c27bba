// Finds the syntax errors of a file that may have CRLF line ends.

import type { LRParser } from "@lezer/lr";
import { lastWhere } from "../../src/core/text/sorted.js";
import { diagnosing } from "../../src/runtime/diagnose/diagnose.js";
import { isFromTree } from "../../src/runtime/diagnose/diagnostic.js";
import type { Check } from "../../src/runtime/diagnose/checks.js";
import type { CompiledMessages, DiagnoseOptions, Diagnosis, Diagnostic } from "../../src/index.js";
import type { Memo } from "../../src/runtime/reading/memo.js";
import { finish } from "../../src/runtime/reading/work.js";

export interface FileDiagnosis {
  /** The text that was parsed. The tree's offsets refer to it. */
  readonly text: string;
  /** The diagnostics always refer to the file's own text. */
  readonly diagnosis: Diagnosis;
  /** Where each diagnostic starts in the text that was parsed. */
  readonly errorStarts: readonly Pick<Diagnostic, "from" | "state">[];
}

function resultOf(text: string, diagnosis: Diagnosis): FileDiagnosis {
  return { text, diagnosis, errorStarts: diagnosis.diagnostics.map(({ from, state }) => ({ from, state })) };
}

/** What `diagnoseFile` needs of a language. */
export interface FileLanguage {
  readonly parser: LRParser;
  readonly messages: CompiledMessages;
  readonly checks?: readonly Check[];
}

/**
 * Returns the first error that the grammar's view of line ends could cause: a syntax error, or else a node that `@node`
 * marks. A check's finding does not count, because a check may well forbid CRLF.
 */
function firstGrammarError({ diagnostics }: Diagnosis): Diagnostic | undefined {
  return diagnostics.find((each) => !isFromTree(each)) ?? diagnostics.find(({ written }) => written);
}

/**
 * Parses a file as it is. If it has an error, and line feeds in place of CRLF move or remove the first error, the
 * result with line feeds is used, as in an editor.
 */
export function diagnoseFile(
  { parser, messages, checks }: FileLanguage,
  text: string,
  options: DiagnoseOptions,
  memo?: Memo,
): FileDiagnosis {
  const diagnose = (each: string): Diagnosis =>
    finish(diagnosing(parser, each, { ...options, messages, checks }, memo));
  const diagnosis = diagnose(text);
  const first = firstGrammarError(diagnosis);
  if (!first || !text.includes("\r\n")) return resultOf(text, diagnosis);

  const lineEnds = Array.from(text.matchAll(/\r\n/g), ({ index }, i) => index - i);
  const toFileOffset = (offset: number): number => offset + lastWhere(lineEnds, (at) => at < offset) + 1;
  const plainText = text.replaceAll("\r\n", "\n");
  const plain = diagnose(plainText);
  const firstInPlain = firstGrammarError(plain);
  const needsCrlf = isFromTree(first) && !!firstInPlain && !isFromTree(firstInPlain);
  if (needsCrlf || toFileOffset(firstInPlain?.from ?? Infinity) === first.from)
    return resultOf(text, diagnosis);

  // The result copies the starts of the errors now, because the loop below changes them to offsets in the file.
  const result = resultOf(plainText, plain);
  for (const diagnostic of plain.diagnostics)
    for (const range of [
      diagnostic,
      ...(diagnostic.cause ? [diagnostic.cause] : []),
      ...diagnostic.related,
      ...diagnostic.repairs.flatMap(({ changes }) => changes),
    ])
      Object.assign(range, { from: toFileOffset(range.from), to: toFileOffset(range.to) });
  return result;
}
