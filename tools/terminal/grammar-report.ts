// A grammar's problems as text, with code frames, trees and cures.

import type {
  GrammarCure,
  GrammarProblem,
  GrammarSpan,
  ExampleTree,
} from "../../src/grammar/conflicts/problem.js";
import { editedLines } from "../../src/core/text/edited-lines.js";
import { codeFrame } from "../../src/core/text/frame.js";
import { Lines } from "../../src/core/text/lines.js";
import { oneLine } from "../../src/core/text/printable.js";
import { indented, paint, paintFrame } from "./output.js";
import { drawTree } from "./tree.js";

/** Some of the generator's messages have no position, and get an empty span at the start. */
export const hasPlace = ({ to }: GrammarSpan): boolean => to > 0;

/** What `--fix` would do about these problems, as a sentence that starts with that flag. Empty if none has a cure. */
export function fixHint(problems: readonly GrammarProblem[]): string {
  const firsts = problems.flatMap(({ cures }) => cures.slice(0, 1));
  const unsafe = firsts.filter((cure) => cure.unsafe).length;
  if (!firsts.length) return "";
  if (!unsafe) return "--fix applies the first cure of each problem.";
  return unsafe < firsts.length
    ? "--fix applies the first cure of each problem, unless that cure is unsafe."
    : "--fix applies an unsafe cure only with --unsafe.";
}

function labelOf({ name, text, children }: ExampleTree): string {
  const shown = children.length ? "" : text ? paint("green", oneLine(text)) : paint("dim", "(empty)");
  return [name, shown].filter(Boolean).join(" ");
}

export class GrammarReport {
  private readonly lines: Lines;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {
    this.lines = new Lines(text);
  }

  /** `severity` stands between the place and the message. */
  describe(problem: GrammarProblem, severity?: "error" | "warning"): string {
    const { message, places, trees, cures } = problem;
    const { line, column } = this.lines.positionOf(problem.from);
    const [first, ...more] = message.split("\n");
    const heading = [
      paint("bold", hasPlace(problem) ? `${this.path}:${line}:${column}:` : `${this.path}:`),
      ...(severity ? [paint(severity === "error" ? "red" : "yellow", `${severity}:`)] : []),
      first,
    ];
    return [
      heading.join(" "),
      ...more.map(indented),
      ...(places.length || !hasPlace(problem) ? [] : [this.frame(problem)]),
      ...places.flatMap((place) => [indented(place.message), this.frame(place)]),
      ...trees.map((tree, i) =>
        indented(
          `${i ? "The other" : "One tree"}:\n${indented(drawTree(tree, labelOf, ({ children }) => children))}`,
        ),
      ),
      ...cures.map((cure, i) => this.cure(cure, cures.length > 1 ? `cure ${i + 1}:` : "cure:")),
    ].join("\n");
  }

  private frame({ from, to }: GrammarSpan): string {
    return codeFrame(this.text, { ...this.lines.positionOf(from), from, to }, "error", paintFrame);
  }

  /** Shows the lines that a cure changes, with their present numbers. A new line has `+`, and a deleted line has `-`. */
  private cure({ label, changes }: GrammarCure, title: string): string {
    const rows = editedLines(this.text, changes).flatMap(({ line, before, after }) =>
      after.length
        ? after.map((text, i) => [i < before.length ? `${line + i}` : "+", text])
        : before.map((text) => ["-", text]),
    );
    const width = Math.max(...rows.map(([gutter]) => gutter.length));
    const lines = rows.map(([gutter, text]) => `${paint("dim", ` ${gutter.padStart(width)} |`)} ${text}`);
    return [indented(`${paint("cyan", title)} ${label}`), ...lines].join("\n");
  }
}
