// Real grammars with one of their marks taken out, and what `check-grammar` makes of those that then fail.

import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";

export const MARKED_GRAMMARS = {
  Python: dependencyPath("@lezer/python/src/python.grammar"),
  JavaScript: dependencyPath("@lezer/javascript/src/javascript.grammar"),
  Go: dependencyPath("@lezer/go/src/go.grammar"),
  Grain: join(PACKAGE_ROOT, "grammars/grain/grain.grammar"),
};

/** Strings, character sets and comments are matched only to be passed over. */
const MARK =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[$!]\[(?:\\.|[^\]\\])*\]|\/\/.*|\/\*[^]*?\*\/|([!~][\w-]+)/g;

export interface Mutant {
  readonly label: string;
  readonly text: string;
}

export function mutantsOf(text: string): Mutant[] {
  return [...text.matchAll(MARK)]
    .filter(([, mark]) => mark)
    .map(({ 0: mark, index }) => ({
      label: `${mark} in line ${text.slice(0, index).split("\n").length}`,
      text: text.slice(0, index) + text.slice(index + mark.length),
    }));
}

export const withoutMarks = (text: string): string =>
  text.replace(MARK, (whole, mark) => (mark ? "" : whole));
