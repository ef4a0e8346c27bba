// Turns the generator's errors and warnings into text with a place and a code frame.

import { codeFrame } from "../../src/text/frame.js";
import { Lines } from "../../src/text/lines.js";
import { paint, paintFrame } from "../terminal/output.js";
import { UserError } from "../user-error.js";

/** Why a grammar has no parser. */
export interface Failure {
  readonly failure: string;
  /** For each conflict in it, the offset of its rule. */
  readonly places?: readonly (number | undefined)[];
}

const TOO_DEEP =
  "The generator ran out of stack, since a rule uses a rule that uses a rule, hundreds of times over. " +
  "Shorten the longest such chain, or look for a template that uses itself with ever larger arguments.";

export const isTooDeep = (outcome: object): boolean => "failure" in outcome && outcome.failure === TOO_DEEP;

/** `isRefusal` tells an error that the generator means from a crash. */
export function failureOf(error: unknown, isRefusal: boolean): Failure {
  const { message, places } = error as Error & Pick<Failure, "places">;
  if (isRefusal) return { failure: message, places };
  if (error instanceof RangeError && message.includes("call stack")) return { failure: TOO_DEEP };
  return {
    failure:
      `The generator itself failed on this grammar: ${message}. One known cause is two @top rules ` +
      "with the same body: wrap each body in a capitalised rule of its own.",
  };
}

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

/** A conflict is shown at the rule that could be reduced. The plain generator gives only its name. */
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

/** The warning as `lezer-generator` prints it. */
export function warningAsGiven(path: string, message: string): string {
  const position = POSITION.exec(message);
  return position
    ? `${message.slice(0, position.index)} (${path} ${position[1]}:${position[2]})`
    : `${message} (${path})`;
}

export function grammarError(path: string, text: string, { failure, places }: Failure): UserError {
  const gitMarker = /^(<{7}|>{7}) /m.exec(text);
  if (gitMarker) {
    const { line } = new Lines(text).positionOf(gitMarker.index);
    return new UserError(`${path}:${line}: This is a Git conflict marker. Resolve the conflict first.`);
  }
  const position = POSITION.exec(failure);
  if (position) {
    // For the generator, only a line feed ends a line.
    const before = text.split("\n", +position[1] - 1);
    const from = before.reduce((offset, line) => offset + line.length + 1, +position[2]);
    return new UserError(
      located(path, text, from, failure.slice(0, position.index).replace("token ''", "end of the file")),
    );
  }
  const parts = failure.split("\n\n").map((part, i) => {
    const rule = CONFLICT.exec(part)?.[1];
    const from = places?.[i] ?? (rule === undefined ? -1 : definitionOf(text, rule));
    return from < 0 ? `${path}: ${part}` : located(path, text, from, part);
  });
  return new UserError([...parts, ...(CONFLICT.test(failure) ? [CONFLICT_CURE] : [])].join("\n\n"));
}
