// Keeps the last good parser and messages of a language, and follows their files on disk.

import { MessageType } from "vscode-languageserver/node";
import { Watcher } from "../../files/watch.js";
import { loadGrammar } from "../../generator/grammar.js";
import type { LoadedGrammar } from "../../generator/grammar.js";
import { messagesCandidates } from "../../files/locate.js";
import { moduleFiles } from "../../code/module-files.js";
import type { ProjectOptions } from "../../project/project.js";
import { dataOf } from "../../code/sandbox.js";
import { POLL_MS, wordsFor } from "../client.js";
import type { Client } from "../client.js";
import type { Reader } from "../code-worker.js";
import { Latest } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import { codeThread, projectThread } from "../threads.js";
import type { CodeThread } from "../threads.js";

export class FollowedLanguage {
  code?: CodeThread;
  /** Why the files give no parser, while there is no earlier one either. */
  failure?: string;
  /** Ends when the first attempt has. */
  readonly started: Promise<void>;

  private hasStarted = (): void => {};
  private loaded?: LoadedGrammar;
  private isGrammarNew = true;
  private told: string[] = [];
  private readonly projects = projectThread();
  private readonly build = new Latest(
    (signals) => this.rebuild(signals),
    (error) => this.fail(error),
  );
  private readonly watcher = new Watcher(async (paths) => {
    this.isGrammarNew ||= paths.includes(this.options.grammar);
    this.build.request();
  }, POLL_MS);

  constructor(
    private readonly client: Client,
    private readonly options: ProjectOptions,
    private readonly onChange: () => void,
  ) {
    this.started = new Promise((resolve) => (this.hasStarted = resolve));
  }

  start(): void {
    const { grammar, messages } = this.options;
    this.watcher.add([grammar, ...(messages ? [messages] : messagesCandidates(grammar))]);
    this.watcher.start();
    this.build.request();
  }

  private async rebuild(signals: Signals): Promise<void> {
    const { options, projects } = this;
    if (this.isGrammarNew) {
      this.loaded = await loadGrammar({
        ...options,
        signal: signals.stop,
        warn: (text) => this.client.log(text),
      });
      await projects.ask(signals, "load", dataOf(this.loaded));
      this.isGrammarNew = signals.skip.aborted;
    }
    const loaded = this.loaded!;
    // This comes before the code runs, since that may throw or never return.
    this.watcher.add(await moduleFiles(loaded));
    const { reader, warnings } = await projects.ask(signals, "reader", options);
    await this.takeCode(loaded, reader, signals);
    this.tell(warnings, MessageType.Warning);
  }

  private async takeCode(loaded: LoadedGrammar, reader: Reader, signals: Signals): Promise<void> {
    const code = codeThread(loaded);
    for (const warning of await code.ask(signals, "load", reader)) this.client.log(warning);
    this.code?.closeWhenIdle();
    [this.code, this.failure] = [code, undefined];
    this.announce();
  }

  private fail(error: unknown): void {
    const words = wordsFor(error);
    const [first] = words.split("\n");
    if (first !== words) this.client.log(words);
    this.tell([this.code ? `${first} The last version that worked stays in use.` : first], MessageType.Error);
    if (this.code) return;
    this.failure = first;
    this.announce();
  }

  private announce(): void {
    this.hasStarted();
    this.onChange();
  }

  /** What the last save brought up too is not said again. */
  private tell(messages: string[], type: MessageType): void {
    for (const message of messages) if (!this.told.includes(message)) this.client.tell(message, type);
    this.told = messages;
  }
}
