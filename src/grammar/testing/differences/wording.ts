// Small helpers for grouping and wording differences.

import { hasLineBreak } from "../../../core/text/characters.js";
import { placeInGrammar } from "../finding.js";
import type { Finding, FindingNote } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";

/**
 * Sorts texts by length, and texts of the same length by their characters, so that the order is the same everywhere.
 */
export const shortestFirst = (texts: Iterable<string>): string[] =>
  [...texts].sort((a, b) => a.length - b.length || (a < b ? -1 : +(a > b)));

/**
 * Returns an error message without the numbers and quotations that change from text to text. For example,
 * `line 3: no label 'x'` and `line 1: no label 'y'` have the same gist.
 */
export function gistOf(message: string): string {
  return message.replace(/(?<!\w)(['"`]).*?\1(?!\w)/g, "…").replace(/\d+/g, "0");
}

/** A note lists this many of a group's other examples. */
const MAX_OTHER_EXAMPLES = 3;

/** Quotes a text that would not be one visible line, so that a reader sees where each text of a list ends. */
const asListItem = (text: string): string =>
  hasLineBreak(text) || !text || text !== text.trim() ? JSON.stringify(text) : text;

/**
 * Returns one note that lists the further examples of a group, or no note if there are none. `comment` may give a
 * sentence about an example, which is indented below the example.
 */
export function otherExamples(
  examples: readonly string[],
  comment: (example: string) => string = () => "",
): FindingNote[] {
  const others = examples.slice(1, 1 + MAX_OTHER_EXAMPLES);
  if (!others.length) return [];
  const lines = others.flatMap((text) => {
    const sentence = comment(text);
    return sentence ? [asListItem(text), `  ${sentence}`] : [asListItem(text)];
  });
  const message =
    others.length === 1
      ? "This text probably has the same cause."
      : "These texts probably have the same cause.";
  return [{ message, block: { kind: "text", text: lines.join("\n") } }];
}

/** Returns the finding for the texts that no group explains, if there are any. `what` says how they differ. */
export function leftOverFindings(
  tested: TestedGrammar,
  texts: readonly string[],
  { kind, severity, what }: Pick<Finding, "kind" | "severity"> & { readonly what: string },
): Finding[] {
  if (!texts.length) return [];
  const message = `There are further texts ${what}, which are in none of the groups.`;
  const note =
    "They may have many causes. This is the shortest, and it was not shrunk. Correct the other groups first.";
  const place = placeInGrammar(tested);
  return [
    { kind, severity, place, message, example: texts[0], count: texts.length, notes: [{ message: note }] },
  ];
}

/** A comparison without any texts must not pass as a success. */
export function nothingCompared(tested: TestedGrammar): Finding {
  return {
    kind: "reference",
    severity: "problem",
    place: placeInGrammar(tested),
    message: "Nothing was compared, because no valid text of the grammar could be generated.",
    count: 1,
    notes: [{ message: "Give some valid files with `--valid`. The comparison then starts from those." }],
  };
}
