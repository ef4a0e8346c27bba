// A grammar that is open in the editor, or that an open messages file needs. It is built and checked after each change.

import { once } from "node:events";
import { basename } from "node:path";
import { inGeneratorWords } from "../../../src/grammar/conflicts/generator-words.js";
import { problem } from "../../../src/grammar/conflicts/problem.js";
import type { GrammarCheckReport } from "../../../src/grammar/conflicts/problem.js";
import { withLineFeeds } from "../../../src/core/text/lines.js";
import { textOf } from "../../files/read.js";
import { tryGenerating } from "../../generator/generate.js";
import type { GeneratorSettings } from "../../generator/generate.js";
import { dataOf, fromData } from "../../generator/grammar.js";
import { reportOn } from "../../generator/report.js";
import type { Generated } from "../../generator/tasks.js";
import { LiveProject } from "../../project/live-project.js";
import type { ProjectVersion } from "../../project/live-project.js";
import { POLL_MS, errorText } from "../client.js";
import type { Client } from "../client.js";
import { GrammarNames } from "../grammar/names.js";
import { grammarDiagnostics } from "../grammar/present.js";
import { within } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import { projectThread } from "../project-thread.js";
import type { ProjectThread } from "../project-thread.js";
import type { MessagesText } from "../project-worker.js";
import type { Source } from "../source.js";
import type { AuthorFiles } from "./files.js";

/** Before the first tables there is nothing else to answer with, so a request waits for them this long. */
const FIRST_BUILD_MS = 4000;
/** While the generator is running, its warnings so far are published at this interval. */
const SLOW_MS = 2000;

interface GrammarVersion extends ProjectVersion {
  /** The thread that answers questions about messages files for these tables. */
  readonly projects: ProjectThread;
}

/** Returns a key that is equal for two grammars that differ only in comments or layout. */
const tablesKey = ({ parser, rules }: Generated): string => parser + JSON.stringify(rules);

export class OpenGrammar {
  /** `live` also emits `change` when `failure` changes. */
  readonly live: LiveProject<GrammarVersion>;
  /** The result of the last check, and the text that was checked. */
  checked?: { readonly source: Source; readonly report: GrammarCheckReport };
  /** Why the current text gives no tables, if it does not. */
  failure?: string;

  /** The last text that built successfully. */
  private builtText?: string;
  private parsed?: { readonly source: Source; readonly names: GrammarNames };
  private spareThread = projectThread();
  private readonly firstResult: Promise<unknown>;

  constructor(
    readonly path: string,
    private readonly client: Client,
    private readonly files: AuthorFiles,
    private readonly settings: GeneratorSettings,
  ) {
    this.live = new LiveProject({
      grammarPath: path,
      isInEditor: () => files.isOpen(path),
      build: (signals) => this.check(signals),
      prepare: (signals, paths) => this.prepare(signals, paths),
      onError: (error) => this.fail(error),
    });
    this.firstResult = once(this.live, "change");
    this.live.start([], POLL_MS);
  }

  get source(): Source {
    return this.files.read(this.path);
  }

  get names(): GrammarNames {
    const { source } = this;
    if (this.parsed?.source !== source) this.parsed = { source, names: new GrammarNames(source.text) };
    return this.parsed.names;
  }

  /** Whether the tables in use were built from the current text. */
  get isBuilt(): boolean {
    return this.builtText === this.source.text && this.live.current?.loaded === this.live.tables;
  }

  /** Returns the version in use. Just after opening, it waits a while for the first build. */
  async firstTables(): Promise<GrammarVersion | undefined> {
    await within(FIRST_BUILD_MS, this.firstResult);
    return this.live.current;
  }

  mainMessages(): MessagesText {
    const path = this.files.mainMessagesOf(this.path);
    return { path, text: this.files.read(path).text };
  }

  close(): void {
    this.live.close();
    this.live.current?.projects.close();
    this.spareThread.close();
  }

  private async check({ skip, stop }: Signals): Promise<void> {
    const { path, source } = this;
    const { text } = source;
    if (!this.files.exists(path)) return this.setFailure(`There is no ${path}.`);
    // Only a saved text is cached. Otherwise each keystroke would leave a file in the cache.
    const cache = this.settings.cache !== false && text === withLineFeeds(textOf(path));
    const options = {
      ...this.settings,
      cache,
      signal: stop,
      warn: (message: string) => this.client.log(message),
    };
    const show = (report: GrammarCheckReport): void => {
      if (!skip.aborted) this.publish(source, report);
    };
    const heard: string[] = [];
    const showWarningsSoFar = (): void =>
      show({ problems: [], warnings: heard.map((each) => inGeneratorWords(text, each)) });

    // A warning may explain why the generator takes so long.
    const slow = setInterval(showWarningsSoFar, SLOW_MS);
    const result = await tryGenerating(path, text, options, (warning) => heard.push(warning)).finally(() =>
      clearInterval(slow),
    );
    skip.throwIfAborted();
    if (!("failure" in result)) {
      const last = this.live.tables?.generated;
      if (!last || tablesKey(last) !== tablesKey(result))
        this.live.useTables(fromData({ grammarPath: path, generated: result, settings: this.settings }));
      this.builtText = text;
      // The grammar builds now, so its old errors are cleared without waiting for the full report.
      if (this.checked?.report.problems.length) showWarningsSoFar();
    }
    this.setFailure("failure" in result ? `${basename(path)} has errors.` : undefined);
    if (this.files.isOpen(path)) show(await reportOn(path, text, options, { result, heard }));
  }

  /**
   * New tables go to a spare thread, which takes over only when it has found the error states, so no request waits
   * for a rebuild. The grammar's code is not loaded until a request needs it.
   */
  private async prepare(signals: Signals, changedCode: readonly string[]): Promise<void> {
    const { live } = this;
    const { tables: loaded, current } = live;
    if (current && changedCode.length)
      live.useVersion({ ...current, sandbox: live.sandboxFor(current.loaded) });
    if (!loaded || loaded === current?.loaded) return;
    const projects = this.spareThread;
    await projects.ask(signals, "load", dataOf(loaded));
    await projects.ask(signals, "diagnostics", this.mainMessages());
    signals.skip.throwIfAborted();
    this.spareThread = current?.projects ?? projectThread();
    live.useVersion({ loaded, sandbox: live.sandboxFor(loaded), projects });
  }

  private setFailure(failure: string | undefined): void {
    if (failure === this.failure) return;
    this.failure = failure;
    this.live.emit("change");
  }

  private fail(error: unknown): void {
    const message = errorText(error);
    this.setFailure(message);
    if (!this.files.isOpen(this.path)) return;
    const report = { problems: [problem("generator", { from: 0, to: 0 }, message)], warnings: [] };
    this.publish(this.source, report);
  }

  private publish(source: Source, report: GrammarCheckReport): void {
    this.checked = { source, report };
    this.client.publish(source, grammarDiagnostics(source, report));
  }
}
