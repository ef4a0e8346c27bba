import type { LRParser } from "@lezer/lr";
import { lastWhere } from "../../src/core/text/sorted.js";
import { diagnosing } from "../../src/runtime/diagnose/diagnose.js";
import type { CompiledMessages, DiagnoseOptions, Diagnosis } from "../../src/index.js";
import type { Memo } from "../../src/runtime/reading/memo.js";
import { finish } from "../../src/runtime/reading/work.js";

/**
 * Parses a file as it is. But where the grammar trips over its CRLF line ends, parses it with line feeds,
 * as an editor would. `text` is what the tree's offsets count in; the diagnostics always count in the file's.
 */
export function diagnoseFile(
  { parser, messages }: { readonly parser: LRParser; readonly messages: CompiledMessages },
  text: string,
  options: DiagnoseOptions,
  memo?: Memo,
): { text: string; diagnosis: Diagnosis } {
  const diagnose = (each: string): Diagnosis =>
    finish(diagnosing(parser, each, { ...options, messages }, memo));
  const diagnosis = diagnose(text);
  const [first] = diagnosis.diagnostics;
  if (!first || !text.includes("\r\n")) return { text, diagnosis };

  const returns = Array.from(text.matchAll(/\r\n/g), ({ index }, i) => index - i);
  const restore = (offset: number): number => offset + lastWhere(returns, (at) => at < offset) + 1;
  const plainText = text.replaceAll("\r\n", "\n");
  const plain = diagnose(plainText);
  const stop = restore(plain.diagnostics[0]?.from ?? Infinity);
  if (stop === first.from) return { text, diagnosis };

  for (const diagnostic of plain.diagnostics)
    for (const range of [
      diagnostic,
      ...(diagnostic.cause ? [diagnostic.cause] : []),
      ...diagnostic.related,
      ...diagnostic.repairs.flatMap(({ changes }) => changes),
    ])
      Object.assign(range, { from: restore(range.from), to: restore(range.to) });
  return { text: plainText, diagnosis: plain };
}
