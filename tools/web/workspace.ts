// Keeps the last good grammar, parser and messages, and follows their files on disk.

import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { State } from "../../src/core/automaton/tables.js";
import type { Example } from "../../src/messages/error-states/examples.js";
import type { Frequencies } from "../../src/messages/error-states/frequency.js";
import type { Problem } from "../../src/messages/file/problem.js";
import { Watcher } from "../files/watch.js";
import { readCorpus } from "../project/corpus.js";
import { dialectChoices } from "../project/language.js";
import { locateGrammar, locateMessages } from "../files/locate.js";
import { moduleFiles } from "../code/module-files.js";
import { loadGrammar } from "../generator/grammar.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { GrammarError } from "../generator/grammar-error.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { Sandbox } from "../code/sandbox.js";
import { carriedOver } from "../project/tidy.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import type { Explained } from "./api.js";
import { Doubts } from "./doubts.js";
import { findFailedTests } from "./failed-tests.js";
import { carriedKeys, keysOf } from "./row-keys.js";
import type { RowKeys } from "./row-keys.js";
import type { Tasks } from "../code/sandbox-worker.js";

const WORKER = "code/sandbox-worker.js";
const SECONDS = { typing: 5, surveying: 300 };
/** How long the first parser is waited for once the generator has warned. */
const PATIENCE_MS = 2000;
/** How long the page has to ask for a new list, before slower work competes with its request. */
const HEAD_START_MS = 50;
const LOADING = "Loading the grammar's code…";

/** A grammar with its messages, and what has been worked out about them. */
export interface Current {
  /** With the messages file as it is on disk. */
  readonly stored: Project;
  /** With the messages carried over to the present grammar. The page shows and edits this project. */
  readonly project: Project;
  readonly keys: RowKeys;
}

/** Equal for projects with the same error states, sentences and examples. */
function shapeOf({ compiled, dialects }: Project): string {
  return JSON.stringify([
    compiled.fingerprint,
    compiled.names,
    compiled.closing,
    compiled.examples,
    dialects,
  ]);
}

type Stage = "grammar" | "code" | "messages" | "survey" | "tests" | "doubts";

export class Workspace extends EventEmitter {
  readonly grammarPath: string;
  readonly messagesPath: string;
  readonly corpus: readonly string[];
  readonly errors = new Map<Stage, string>();
  readonly warnings = new Map<Stage, string[]>();
  explained: Explained | null = null;
  version = 0;
  busy: string | null = null;
  current: Current | null = null;
  sandbox: Sandbox<Tasks> | null = null;
  examples = new Map<State, Example>();
  frequencies: Frequencies | null = null;
  failedTests: readonly Problem[] = [];
  isTesting = false;
  readonly doubts = new Doubts();

  private loaded: LoadedGrammar | null = null;
  /** Ends when the code of the latest tables has loaded, or has failed to. */
  private loading: Promise<unknown> = Promise.resolve();
  private surveyor: Sandbox<Tasks> | null = null;
  private readonly watcher = new Watcher((paths) => this.reload(paths));

  constructor(
    private readonly options: ProjectOptions,
    private readonly corpusPaths: readonly string[],
  ) {
    super();
    this.setMaxListeners(0);
    this.grammarPath = locateGrammar(options.grammar);
    this.messagesPath = options.messages ?? locateMessages(this.grammarPath);
    this.corpus = readCorpus(corpusPaths);
  }

  /** Returns when the page has something to show: a parser, an error, or a warning from a slow generator. */
  async start(): Promise<void> {
    this.watcher.add([this.grammarPath, this.messagesPath]);
    const warned = once(this, "warning").then(() => sleep(PATIENCE_MS));
    await Promise.race([warned, this.reload([this.grammarPath]).then(() => this.watcher.start())]);
  }

  need(): Current {
    if (!this.current) throw new UserError("There is no parser yet. Mend the error above.");
    return this.current;
  }

  /** Throws if the file cannot be read, and then keeps what it had. */
  readMessages(): Current {
    const before = this.current;
    const stored = Project.of(this.loaded ?? this.need().project.loaded, {
      ...this.options,
      messages: this.messagesPath,
      create: true,
    });
    const project = carriedOver(stored);
    const same = before && shapeOf(before.project) === shapeOf(project);
    const earlier = before?.keys ?? new Map<string, string>();
    const known = before && !same ? carriedKeys(project, before.project, earlier) : earlier;
    this.current = { stored, project, keys: keysOf(project, known, earlier) };
    this.errors.delete("messages");
    if (!same) void this.survey();
    void this.test(project);
    void this.doubt(project);
    return this.current;
  }

  announce(busy = this.busy): void {
    this.busy = busy;
    this.emit("change", ++this.version);
  }

  private async attempt(stage: Stage, work: (warnings: string[]) => unknown): Promise<boolean> {
    const warnings: string[] = [];
    let explained = null;
    try {
      await work(warnings);
      this.errors.delete(stage);
    } catch (error) {
      this.errors.set(stage, render(describeError(error)));
      if (error instanceof GrammarError && error.report.problems.some(({ places }) => places.length))
        explained = { error: this.errors.get(stage)!, text: error.text, report: error.report };
    }
    if (stage === "grammar") this.explained = explained;
    this.warnings.set(
      stage,
      warnings.map((warning) => render(warning)),
    );
    return !this.errors.has(stage);
  }

  /** Null if the grammar is broken, or has changed again: its author may be heeding a warning. */
  private async generate(): Promise<LoadedGrammar | null> {
    let loaded = null;
    this.warnings.delete("grammar");
    this.explained &&= { ...this.explained, isOutdated: true };
    this.announce("Generating the parser…");
    await this.attempt("grammar", (warnings) => {
      const warn = (warning: string): void => {
        warnings.push(warning);
        this.warnings.set(
          "grammar",
          warnings.map((text) => render(text)),
        );
        this.emit("warning");
        this.announce();
      };
      return this.watcher.untilChanged(this.grammarPath, async (signal) => {
        try {
          loaded = await loadGrammar({ ...this.options, warn, signal });
        } catch (error) {
          if (!signal.aborted) throw error;
        }
      });
    });
    return loaded;
  }

  private async reload(paths: readonly string[]): Promise<void> {
    const loaded = paths.includes(this.grammarPath) && (await this.generate());
    const codeChanged = paths.some((path) => path !== this.grammarPath && path !== this.messagesPath);
    if (loaded) this.takeTables(loaded);
    else if (this.loaded && codeChanged) await this.takeCode(this.loaded);
    const { surveyor } = this;
    if (this.loaded) await this.attempt("messages", () => this.readMessages());
    if (codeChanged && this.current && surveyor === this.surveyor) void this.survey();
    // The list needs none of the grammar's code, so it does not wait for that.
    if (loaded) this.announce(LOADING);
    await this.loading;
    this.announce(this.surveyor ? "Finding examples…" : null);
  }

  /** The last good code is of no use with other tables, so requests wait for the new. */
  private takeTables(loaded: LoadedGrammar): void {
    const ready = sleep(HEAD_START_MS).then(() => this.watchCode(loaded));
    const sandbox = new Sandbox<Tasks>(WORKER, loaded, SECONDS.typing, ready);
    this.loaded = loaded;
    this.loading = this.loadCode(sandbox);
    this.use(sandbox);
  }

  private async takeCode(loaded: LoadedGrammar): Promise<void> {
    this.announce(LOADING);
    const sandbox = new Sandbox<Tasks>(WORKER, loaded, SECONDS.typing, this.watchCode(loaded));
    if (await this.loadCode(sandbox)) this.use(sandbox);
  }

  /** Comes before the code runs, since that may throw or never return. */
  private async watchCode(loaded: LoadedGrammar): Promise<void> {
    this.watcher.add(await moduleFiles(loaded));
  }

  private loadCode(sandbox: Sandbox<Tasks>): Promise<boolean> {
    return this.attempt("code", async (warnings) => warnings.push(...(await sandbox.run("load")).warnings));
  }

  private use(sandbox: Sandbox<Tasks>): void {
    this.sandbox?.closeWhenIdle();
    this.sandbox = sandbox;
  }

  private async doubt(project: Project): Promise<void> {
    await this.loading;
    await this.attempt("doubts", async () => (await this.doubts.find(project)) && this.announce());
  }

  /** A newer file ends the run. */
  private async test(project: Project): Promise<void> {
    const { tests } = project.analysis;
    const isCurrent = (): boolean => this.current?.project === project && !this.errors.has("code");
    this.failedTests = [];
    this.errors.delete("tests");
    this.isTesting = tests.length > 0;
    if (!tests.length) return;
    await this.loading;
    await this.attempt("tests", async () => {
      const failed = await findFailedTests(
        project,
        (...args) => this.sandbox!.run("test", ...args),
        isCurrent,
      );
      if (isCurrent()) this.failedTests = failed;
    });
    if (!isCurrent()) this.errors.delete("tests");
    if (this.current?.project !== project) return;
    this.isTesting = false;
    this.announce();
  }

  /** Finds examples and ranks the states, in a worker of its own, so that typing stays quick. */
  private async survey(): Promise<void> {
    const { project } = this.need();
    const messages = project.compiled;
    this.surveyor?.close();
    const surveyor = (this.surveyor = new Sandbox<Tasks>(
      WORKER,
      project.loaded,
      SECONDS.surveying,
      this.loading,
    ));
    [this.examples, this.frequencies] = [new Map(), null];
    const tops = project.tops.map(({ name }) => name);
    const chosen = { top: tops[0], dialect: project.dialects?.join(" ") ?? "" };
    const results = Promise.all([
      surveyor.run("examples", messages, tops, dialectChoices(project)),
      this.corpus.length ? surveyor.run("frequencies", messages, chosen, this.corpus) : null,
    ]);
    await results.catch(() => {});
    if (this.surveyor !== surveyor) return;
    await this.attempt("survey", async (warnings) => {
      if (!this.errors.has("code")) [this.examples, this.frequencies] = await results;
      for (const index of this.frequencies?.broken ?? [])
        warnings.push(`${this.corpusPaths[index]} has a syntax error, so it is left out of the corpus.`);
    });
    surveyor.close();
    this.surveyor = null;
    this.announce(null);
  }
}
