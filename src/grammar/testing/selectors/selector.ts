// Reads and writes the selectors of node props. A key of the object that `styleTags` or `NodeProp.add` takes is a list
// of selectors with spaces between. For `add`, a selector is a plain name. Only `styleTags` has paths and quotes.

import { ANY_PARENT } from "./nesting.js";
import type { PathStep } from "./nesting.js";

/** The function that is given the selectors. */
export type SelectorSyntax = "styleTags" | "add";

export interface NodeSelector {
  /** The parents from the outermost one, and then the node itself. */
  readonly path: readonly PathStep[];
  /** `!` or `/...`, which say how the node's children are styled, or else nothing. */
  readonly ending: string;
}

const ENDING = /(!|\/\.\.\.)$/;
const STEP = /"(?:[^"\\]|\\.)*"|[^/]+/g;

export const selectorsIn = (key: string): string[] => key.split(" ").filter(Boolean);

function readStep(step: string): PathStep {
  if (step === "*") return ANY_PARENT;
  try {
    return step.startsWith('"') ? (JSON.parse(step) as string) : step;
  } catch {
    // The quotes are broken. No node has such a name, so the selector is reported.
    return step;
  }
}

export function readSelector(text: string, syntax: SelectorSyntax): NodeSelector {
  const ending = ENDING.exec(text)?.[0] ?? "";
  const path = (text.slice(0, text.length - ending.length).match(STEP) ?? []).map(readStep);
  const endsInName = typeof path.at(-1) === "string";
  return syntax === "styleTags" && endsInName ? { path, ending } : { path: [text], ending: "" };
}

export function writeSelector({ path, ending }: NodeSelector, syntax: SelectorSyntax): string {
  const needsQuotes = (name: string): boolean => syntax === "styleTags" && /[/!]|^"|^(\*|\.\.\.)$/.test(name);
  const steps = path.map((step) => {
    if (step === ANY_PARENT) return "*";
    return needsQuotes(step) ? JSON.stringify(step) : step;
  });
  return steps.join("/") + ending;
}
