import type { LoadedGrammar } from "../../generator/grammar.js";
import { Project } from "../../project/project.js";
import { readUnfinished } from "./unfinished.js";
import type { Unfinished } from "./unfinished.js";

/** A project for the text that an editor has of its messages file. */
export class Draft {
  readonly project: Project;
  readonly faults: Unfinished["faults"];
  readonly lines: readonly string[];

  /** What was worked out for the `last` text is kept, where it still holds. */
  constructor(
    loaded: LoadedGrammar,
    path: string,
    readonly text: string,
    last?: Draft,
  ) {
    const tops = loaded.grammar.automaton.tops.map(({ name }) => name);
    const { file, faults } = readUnfinished(text, tops);
    this.project = last?.project.withFile(file) ?? Project.unsaved(loaded, path, file);
    this.faults = faults;
    this.lines = text.split("\n");
  }
}
