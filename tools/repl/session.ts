// The state of an interactive interpreter. It takes the lines that the user types, and returns the text to print.

import { parserMovesOf } from "../../src/core/automaton/derivation.js";
import type { ParserMove } from "../../src/core/automaton/derivation.js";
import type { SentenceRun, Sentence } from "../../src/core/automaton/sentence.js";
import { explainErrors } from "../../src/grammar/testing/explain/errors.js";
import { cached } from "../../src/runtime/engine/cache.js";
import { loadLanguage } from "../project/language.js";
import type { Language } from "../project/language.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { paint } from "../terminal/output.js";
import { testedProjectOf } from "../testing/load.js";
import type { TestedProject } from "../testing/load.js";
import { UserError } from "../user-error.js";
import { judgeText, sentenceOf, showText } from "./text.js";
import { showVerdict } from "./verdict.js";
import { showMove } from "./views.js";
import { showWhy } from "./why.js";

/** The last sentence, and how far the user has stepped through it. */
export interface SteppedSentence {
  readonly sentence: Sentence;
  readonly run: SentenceRun;
  readonly moves: readonly ParserMove[];
  index: number;
}

export class Session {
  walk: SteppedSentence | null = null;
  stepping = false;
  ended = false;
  /** The last source text. It outlives a reload, so that `:why` shows what an edit of the grammar has changed. */
  lastText: string | null = null;
  /** In text mode: the lines so far of a text that is not complete. */
  private pending = "";
  private readonly tested = new WeakMap<Language, TestedProject>();

  constructor(
    public options: ProjectOptions,
    public project: Project,
    /** Null while the session reads token names. */
    public language: Language | null = null,
  ) {}

  get prompt(): string {
    const own = `${this.project.tops[0].name}${this.language ? " text" : ""}> `;
    return this.stepping ? "step> " : this.pending ? "... ".padStart(own.length) : own;
  }

  /** If loading fails, the session goes on with what it had. */
  async reload(changes: Partial<ProjectOptions> = {}): Promise<void> {
    const options = { ...this.options, ...changes };
    const project = await Project.open(options);
    this.language &&= await loadLanguage(project, options.warn);
    this.project = project;
    this.options = options;
    this.walk = null;
    this.cancel();
  }

  run(sentence: Sentence): SteppedSentence {
    const run = this.project.run(sentence);
    const moves = parserMovesOf(this.project.automaton, sentence, run);
    this.stepping = false;
    return (this.walk = { sentence, run, moves, index: moves.length - 1 });
  }

  /** Returns null if the interpreter cannot follow the text to its end. */
  private readText(language: Language, text: string): SteppedSentence | null {
    this.lastText = text;
    const { sentence, cut } = sentenceOf(language, text);
    if (!cut) return this.run(sentence);
    this.stepping = false;
    return (this.walk = null);
  }

  read(line: string): SteppedSentence {
    if (this.language) {
      const walk = this.readText(this.language, line);
      if (!walk) throw new UserError("This text has too many readings to step through. Try a shorter text.");
      return walk;
    }
    const sentence = this.project.readSentence(line);
    if (!("fault" in sentence)) return this.run(sentence);
    const { from, text } = sentence.word;
    throw new UserError(
      `${sentence.fault}\n  ${line}\n  ${" ".repeat(from)}${paint("red", "^".repeat(text.length))}`,
    );
  }

  lastWalk(): SteppedSentence {
    if (!this.walk) throw new UserError("There is no sentence yet. Type one first.");
    return this.walk;
  }

  why(argument: string): string {
    if (!this.language)
      throw new UserError(":why explains the tokens of source text. Switch to it with :text.");
    if (this.lastText === null) throw new UserError("There is no text yet. Type one first.");
    return showWhy(this.testedWith(this.language), this.lastText, argument);
  }

  async stepTo(index: number): Promise<string> {
    const walk = this.lastWalk();
    const { sentence, run, moves } = walk;
    walk.index = Math.max(0, Math.min(index, moves.length - 1));
    this.stepping = index < moves.length;
    return this.stepping
      ? showMove(this.project, sentence, moves, walk.index)
      : showVerdict(this.project, sentence, run);
  }

  /** Stops stepping, and drops an incomplete text. Returns whether there was anything to cancel. */
  cancel(): boolean {
    const busy = this.stepping || !!this.pending;
    this.stepping = false;
    this.pending = "";
    return busy;
  }

  /** Answers a line that is not a command. */
  async answer(line: string): Promise<string> {
    if (!line.trim() && !this.pending) return this.stepping ? this.stepTo(this.lastWalk().index + 1) : "";
    if (this.language) return this.answerText(this.language, line);
    const { sentence, run } = this.read(line);
    return showVerdict(this.project, sentence, run);
  }

  /** A text continues in the next line while it is incomplete, or while its last line is indented. An empty line ends it. */
  private answerText(language: Language, line: string): string {
    const typed = line.trim() ? this.pending + line : this.pending.trimEnd();
    const mayGoOn = !!this.pending && /^\s+\S/.test(line) && !/[;}]\s*$/.test(line);
    this.pending = "";
    const judged = judgeText(language, typed);
    if (line.trim() && (judged.verdict === "OVERSHOOT" || (mayGoOn && judged.verdict === "ACCEPT"))) {
      this.pending = `${typed}\n`;
      return "";
    }
    this.readText(language, judged.text);
    const explanations = explainErrors(this.testedWith(language), judged.text, judged.diagnosis.diagnostics);
    return showText(this.project, language, judged, explanations);
  }

  private testedWith(language: Language): TestedProject {
    return cached(this.tested, language, () => testedProjectOf(this.project, language));
  }
}
