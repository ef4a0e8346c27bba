import type { Problem, Warning } from "../../src/messages/file/problem.js";
import { paint } from "../terminal/output.js";

export function describeProblem(path: string, { kind, line, message }: Problem): string {
  return `${paint("bold", `${path}:${line}:`)} ${paint("red", `${kind}:`)} ${message}`;
}

export function describeWarning(path: string, { kind, line, message }: Warning): string {
  return `${paint("bold", `${path}:${line}:`)} ${paint("yellow", `warning (${kind}):`)} ${message}`;
}

export function describeCoverage({ covered, total }: { covered: number; total: number }): string {
  return `${covered} of ${total} error states have a message`;
}
