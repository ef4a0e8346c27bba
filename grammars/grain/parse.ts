// Parses Grain text into an abstract syntax tree, or into diagnostics if the text has errors.

import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { Lines } from "../../src/core/text/lines.js";
import type { Program } from "./ast/index.js";
import { buildProgram } from "./build/program.js";
import { MAX_TREE_DEPTH } from "./build/walk.js";
import { messages } from "./generated/messages.js";
import { parser } from "./generated/parser.js";

export interface GrainResult {
  /** The syntax tree, or null if there are diagnostics. */
  program: Program | null;
  diagnostics: Diagnostic[];
}

function tooDeep(text: string, at: number): Diagnostic {
  return {
    from: at,
    to: at,
    ...new Lines(text).positionOf(at),
    // The parser accepted the text, so it is in no error state.
    state: -1,
    written: false,
    message: `The text is nested too deeply: Lezer's nesting limit for trees is ${MAX_TREE_DEPTH} levels. Split it into smaller parts.`,
    expected: [],
    related: [],
    repairs: [],
  };
}

/** Parses a Grain program. Valid text costs one strict parse; messages are worked out only after a failure. */
export function parseGrain(text: string): GrainResult {
  if (typeof text !== "string") throw new TypeError("parseGrain takes the text as a string.");
  const diagnosis = diagnose(parser, text, { messages });
  if (diagnosis.diagnostics.length) return { program: null, diagnostics: diagnosis.diagnostics };
  const program = buildProgram(diagnosis.tree, text);
  return program.kind === "Program"
    ? { program, diagnostics: [] }
    : { program: null, diagnostics: [tooDeep(text, program.at)] };
}
