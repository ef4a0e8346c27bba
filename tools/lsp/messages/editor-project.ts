// The project for a messages file as the editor has it, which may be unsaved and have format errors.

import type { LoadedGrammar } from "../../generator/grammar.js";
import { Project } from "../../project/project.js";
import { readUnfinished } from "./unfinished.js";
import type { UnfinishedFile } from "./unfinished.js";

export class EditorProject {
  readonly project: Project;
  readonly faults: UnfinishedFile["faults"];
  readonly lines: readonly string[];

  /** `last` is for the file's previous text. Its error states are reused if they still hold. */
  constructor(
    loaded: LoadedGrammar,
    path: string,
    readonly text: string,
    last?: EditorProject,
  ) {
    const tops = loaded.grammar.automaton.tops.map(({ name }) => name);
    const { file, faults } = readUnfinished(text, tops);
    this.project = last?.project.withFile(file) ?? Project.unsaved(loaded, path, file);
    this.faults = faults;
    this.lines = text.split("\n");
  }
}
