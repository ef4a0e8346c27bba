// Parses a relaxation expression into a `RelaxTree`, or into diagnostics if the text has errors.

import type { LRParser } from "@lezer/lr";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { buildTree, SEPARATORS } from "./build.js";
import type { EntryPoint } from "./build.js";
import { messages } from "./generated/messages.js";
import { parser } from "./generated/parser.js";
import { refuseDeepNesting } from "./nesting.js";
import type { RelaxTree } from "./tree.js";

export interface ParsedRelax {
  /** The tree, or null if there are diagnostics. */
  tree: RelaxTree | null;
  diagnostics: Diagnostic[];
}

const PARSERS = new Map<string, LRParser>(
  Object.keys(SEPARATORS).map((top) => [top, parser.configure({ top })]),
);

export function parseRelax(text: string, entryPoint: EntryPoint = "main"): ParsedRelax {
  if (typeof text !== "string") throw new TypeError("parseRelax takes the text as a string.");
  const chosen = PARSERS.get(entryPoint);
  if (!chosen)
    throw new RangeError(
      `There is no entry point ${String(entryPoint)}. Use one of ${[...PARSERS.keys()].join(", ")}.`,
    );
  const tooDeep = refuseDeepNesting(chosen, text);
  if (tooDeep) return { tree: null, diagnostics: [tooDeep] };
  const diagnosis = diagnose(chosen, text, { messages });
  const { diagnostics } = diagnosis;
  return { tree: diagnostics.length ? null : buildTree(diagnosis.tree, text, entryPoint), diagnostics };
}
