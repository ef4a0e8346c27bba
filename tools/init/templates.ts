// Reads the files of the package's `templates` folder, and fills in their `{{names}}`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";

export const TEMPLATES: string = join(PACKAGE_ROOT, "templates");

/** A `{{name}}` that has a line to itself takes that line away if its value is empty. */
export function template(path: string, values: Readonly<Record<string, string>> = {}): string {
  return readFileSync(join(TEMPLATES, path), "utf8").replace(
    /^\{\{(\w+)\}\}\r?\n|\{\{(\w+)\}\}/gm,
    (_, line: string | undefined, inline: string) =>
      line ? values[line] && `${values[line]}\n` : values[inline],
  );
}

/** Writes a key of an object literal. */
export function keyOf(text: string): string {
  if (/^[a-z]\w*$/i.test(text)) return text;
  return /^[^'\\]*"[^'\\]*$/.test(text) ? `'${text}'` : JSON.stringify(text);
}

/** Writes a node's name as a selector of Lezer's node props. */
export function selectorOf(name: string): string {
  return /[\s/!*"]|^\.\.\.$/.test(name) ? JSON.stringify(name).replaceAll(" ", "\\u0020") : name;
}
