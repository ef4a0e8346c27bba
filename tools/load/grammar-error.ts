// Turns the generator's errors and warnings into text with a place and a code frame.

import { codeFrame } from "../../src/text/frame.js";
import { Lines } from "../../src/text/lines.js";
import { paint, paintFrame } from "../terminal/output.js";
import { UserError } from "../user-error.js";

// The generator counts columns from 0.
const POSITION = / \((\d+):(\d+)\)$/;
const CONFLICT = /^(?:shift|reduce)\/reduce conflict between\n.*\nand\n {2}([^\s<+]+)/;
const CONFLICT_CURE =
  "To resolve a conflict, give the choices a precedence with `!name`, rewrite the rules, " +
  "or mark both choices with `~name` to try them side by side.";

function located(path: string, text: string, from: number, message: string): string {
  const place = new Lines(text).positionOf(from);
  const to = from + (/^[@\w]+|^"(\\.|[^"\\\n])*"/.exec(text.slice(from))?.[0].length ?? 1);
  const [first, ...more] = message.split("\n");
  const heading = `${paint("bold", `${path}:${place.line}:${place.column}:`)} ${first}`;
  return [
    heading,
    ...more.map((line) => `  ${line}`),
    codeFrame(text, { ...place, from, to }, "error", paintFrame),
  ].join("\n");
}

/** A conflict comes without a position, so it is shown at the rule that could be reduced. */
function definitionOf(text: string, rule: string): number {
  const name = rule.replace(/-\d+$/, "").replace(/[^\p{L}\p{N}_@-]/gu, ".");
  const code = text.replace(/"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g, (found) =>
    " ".repeat(found.length),
  );
  return code.search(
    new RegExp(name === "@top" ? name : `(?<![\\w@-])${name}\\s*(\\[[^\\]]*\\]\\s*)?(<[^>]*>\\s*)?\\{`, "u"),
  );
}

export function describeWarning(path: string, message: string): string {
  const position = POSITION.exec(message);
  return position
    ? `${path}:${position[1]}:${+position[2] + 1}: ${message.slice(0, position.index)}`
    : `${path}: ${message}`;
}

export function grammarError(path: string, text: string, failure: string): UserError {
  const position = POSITION.exec(failure);
  if (position) {
    const from = new Lines(text).offsetOf({ line: +position[1], column: +position[2] + 1 });
    return new UserError(
      located(path, text, from, failure.slice(0, position.index).replace("token ''", "end of the file")),
    );
  }
  const parts = failure.split("\n\n").map((part) => {
    const rule = CONFLICT.exec(part)?.[1];
    const from = rule === undefined ? -1 : definitionOf(text, rule);
    return from < 0 ? `${path}: ${part}` : located(path, text, from, part);
  });
  return new UserError([...parts, ...(CONFLICT.test(failure) ? [CONFLICT_CURE] : [])].join("\n\n"));
}
