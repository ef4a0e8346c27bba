import { lastWhere } from "../../src/text/sorted.js";
import { diagnose } from "../../src/index.js";
import type { DiagnoseOptions, Diagnosis } from "../../src/index.js";
import type { TextFile } from "../files/read.js";
import { warn } from "../terminal/output.js";
import type { Language } from "./language.js";

/**
 * Parses a file as it is. But where the grammar trips over its CRLF line ends, parses it with line feeds,
 * as an editor would. `text` is what the tree's offsets count in; the diagnostics always count in the file's.
 */
export function diagnoseFile(
  { parser, messages }: Language,
  { path, text }: TextFile,
  options: DiagnoseOptions,
): { text: string; diagnosis: Diagnosis } {
  const diagnosis = diagnose(parser, text, { ...options, messages });
  const [first] = diagnosis.diagnostics;
  if (!first || !text.includes("\r\n")) return { text, diagnosis };

  const returns = [...text.matchAll(/\r\n/g)].map(({ index }, i) => index - i);
  const restore = (offset: number): number => offset + lastWhere(returns, (at) => at < offset) + 1;
  const plainText = text.replaceAll("\r\n", "\n");
  const plain = diagnose(parser, plainText, { ...options, messages });
  const stop = restore(plain.diagnostics[0]?.from ?? Infinity);
  if (stop === first.from) return { text, diagnosis };

  warn(
    `${path}: The grammar does not take CRLF line ends, so they were read as line feeds. Let it skip "\\r".`,
  );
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
