// The `checks` option. A check is a function of the language's author that finds what a grammar cannot refuse, such as
// `break` outside a loop. This file runs the checks on a valid tree, and turns their findings into diagnostics.

import type { Tree } from "@lezer/common";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import type { Work } from "../reading/work.js";
import { diagnosticAt } from "./diagnostic.js";
import type { Diagnostic, Finding } from "./diagnostic.js";

/** Returns the mistakes in a text that has no syntax error. The offsets of `tree` and of the findings count in `text`. */
export type Check = (tree: Tree, text: string) => readonly Finding[];

/** The `code` of a diagnostic which says that a check has failed. Such a diagnostic says nothing about the text. */
const CHECK_FAILED = "check-failed";

export const isFailedCheck = ({ code, written }: Diagnostic): boolean => code === CHECK_FAILED && !written;

export const isListOfChecks = (value: unknown): value is readonly Check[] =>
  Array.isArray(value) && [...value].every((check) => typeof check === "function");

/** Throws a `TypeError` if the option is not a list of checks. */
export function requireChecks(checks: readonly Check[] = []): void {
  if (!isListOfChecks(checks))
    throw new TypeError("checks takes a list of functions such as (tree, text) => [{ from, to, message }].");
}

/** Describes a thrown value. Any value can be thrown, even an object that cannot be converted to a string. */
export function describeThrown(thrown: unknown): string {
  try {
    return String(Object(thrown).message || thrown);
  } catch {
    return typeof thrown;
  }
}

/** Describes a value that is not a finding for a text of this length. The words can end a sentence. */
export function faultOfFinding(finding: unknown, length: number): string | undefined {
  const { from, to, message } = Object(finding) as Finding;
  if (!Number.isInteger(from) || !Number.isInteger(to))
    return "a finding whose `from` or `to` is not a whole number.";
  if (from < 0 || from > to || to > length)
    return `a finding from ${from} to ${to}. The offsets must be in order, and between 0 and ${length}.`;
  return typeof message === "string" && message.trim() ? undefined : "a finding without a `message`.";
}

/** Runs one check. `fault` says how the check has failed, and continues a sentence that starts with its name. */
function runCheck(check: Check, tree: Tree, text: string): { findings: Finding[]; fault?: string } {
  try {
    const result: unknown = check(tree, text);
    if (typeof Object(result).then === "function") {
      // A rejected promise that no one handles would end a Node process.
      Promise.resolve(result).catch(() => {});
      return { findings: [], fault: "returned a promise. A check must return its list at once." };
    }
    if (!Array.isArray(result))
      return { findings: [], fault: "did not return a list. It must return `[]` if it finds nothing." };
    const faults = Array.from(result, (finding) => faultOfFinding(finding, text.length));
    const fault = faults.find(Boolean);
    return { findings: result.filter((_, i) => !faults[i]), fault: fault && `returned ${fault}` };
  } catch (thrown) {
    return { findings: [], fault: `threw an error: ${describeThrown(thrown)}` };
  }
}

/**
 * Runs the checks on the tree of the view's text, and returns their diagnostics in the order of the document. A check
 * that fails gets a diagnostic at the start of the document. Those diagnostics come first, so that `maxErrors` does not
 * hide them behind findings.
 */
export function* runChecks(
  checks: readonly Check[],
  tree: Tree,
  view: View,
  lines: Lines,
): Work<Diagnostic[]> {
  const failures: Diagnostic[] = [];
  const found: Diagnostic[] = [];
  for (const [index, check] of checks.entries()) {
    const { findings, fault } = runCheck(check, tree, view.text);
    for (const finding of findings) found.push(diagnosticAt(view, lines, finding));
    if (fault) {
      const message = `Check ${index + 1}${check.name ? ` (\`${check.name}\`)` : ""} ${fault}`;
      failures.push({ ...diagnosticAt(view, lines, { from: 0, to: 0, message }), code: CHECK_FAILED });
    }
    yield;
  }
  return [...failures, ...found.sort((a, b) => a.from - b.from)];
}
