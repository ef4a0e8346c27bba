// The state of an interactive interpreter: lines in, text out.

import { movesOf } from "../../src/automaton/derivation.js";
import type { Move } from "../../src/automaton/derivation.js";
import { runSentence } from "../../src/automaton/sentence.js";
import type { Run, Sentence } from "../../src/automaton/sentence.js";
import { readSentence } from "../../src/messages/sentence-text.js";
import { loadProject } from "../load/project.js";
import type { Project, ProjectOptions } from "../load/project.js";
import { paint } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { showVerdict } from "./verdict.js";
import { showMove } from "./views.js";

/** The last sentence, and how far the user has stepped through it. */
export interface Walk {
  readonly sentence: Sentence;
  readonly run: Run;
  readonly moves: readonly Move[];
  index: number;
}

export class Session {
  walk: Walk | null = null;
  stepping = false;
  ended = false;

  constructor(
    public options: ProjectOptions,
    public project: Project,
  ) {}

  get prompt(): string {
    return this.stepping ? "step> " : `${this.project.tops[0].name}> `;
  }

  /** If loading fails, the session goes on with what it had. */
  async reload(changes: Partial<ProjectOptions> = {}): Promise<void> {
    const options = { ...this.options, ...changes };
    this.project = await loadProject(options);
    this.options = options;
    this.walk = null;
    this.stepping = false;
  }

  run(sentence: Sentence): Walk {
    const run = runSentence(this.project.automaton, sentence);
    const moves = movesOf(this.project.automaton, sentence, run);
    this.stepping = false;
    return (this.walk = { sentence, run, moves, index: moves.length - 1 });
  }

  read(line: string): Walk {
    const sentence = readSentence(this.project.grammar, line, this.project.tops[0]);
    if (!("fault" in sentence)) return this.run(sentence);
    const { from, text } = sentence.word;
    throw new UserError(
      `${sentence.fault}\n  ${line}\n  ${" ".repeat(from)}${paint("red", "^".repeat(text.length))}`,
    );
  }

  lastWalk(): Walk {
    if (!this.walk) throw new UserError("There is no sentence yet. Type one first.");
    return this.walk;
  }

  stepTo(index: number): string {
    const walk = this.lastWalk();
    const { sentence, run, moves } = walk;
    walk.index = Math.max(0, Math.min(index, moves.length - 1));
    this.stepping = index < moves.length;
    return this.stepping
      ? showMove(this.project, sentence, moves, walk.index)
      : showVerdict(this.project, sentence, run);
  }

  /** Drops what is under way. Returns whether there was anything. */
  cancel(): boolean {
    const { stepping } = this;
    this.stepping = false;
    return stepping;
  }

  /** Answers a line that is not a command. */
  answer(line: string): string {
    if (!line.trim()) return this.stepping ? this.stepTo(this.lastWalk().index + 1) : "";
    const { sentence, run } = this.read(line);
    return showVerdict(this.project, sentence, run);
  }
}
