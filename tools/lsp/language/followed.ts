// Keeps the language server's parser up to date with the grammar, messages, code and checks on disk, while all work.

import { once } from "node:events";
import { MessageType } from "vscode-languageserver/node";
import { messagesCandidates } from "../../files/locate.js";
import { dataOf, loadGrammar } from "../../generator/grammar.js";
import { LiveProject } from "../../project/live-project.js";
import type { ProjectOptions } from "../../project/project.js";
import type { Signals } from "../../threads/latest.js";
import { POLL_MS, errorText } from "../client.js";
import type { Client } from "../client.js";
import { projectThread } from "../project-thread.js";

export interface LanguageOptions extends ProjectOptions {
  /** The file of `--checks`. */
  readonly checks?: string;
}

export class FollowedLanguage {
  /** `live` also emits `change` when there is a new `failure`. */
  readonly live: LiveProject;
  /** Resolves when the first version has been made, or has failed. */
  readonly started: Promise<unknown>;
  /** Why the files give no parser. It is shown only while there is no good version. */
  failure?: string;

  private lastShown: string[] = [];
  private readonly projects = projectThread();

  constructor(
    private readonly client: Client,
    private readonly options: LanguageOptions,
  ) {
    this.live = new LiveProject({
      grammarPath: options.grammar,
      needsLatestTables: true,
      build: (signals) => this.build(signals),
      prepare: (signals) => this.prepare(signals),
      onError: (error) => this.fail(error),
    });
    this.started = once(this.live, "change");
  }

  start(): void {
    const { grammar, messages } = this.options;
    this.live.start(messages ? [messages] : messagesCandidates(grammar), POLL_MS);
  }

  private async build({ skip, stop }: Signals): Promise<void> {
    const loaded = await loadGrammar({
      ...this.options,
      signal: stop,
      warn: (text) => this.client.log(text),
    });
    skip.throwIfAborted();
    this.live.useTables(loaded);
  }

  private async prepare(signals: Signals): Promise<void> {
    const { live, projects } = this;
    const loaded = live.tables!;
    if (loaded !== live.current?.loaded) await projects.ask(signals, "load", dataOf(loaded));
    const { setup, warnings } = await projects.ask(signals, "languageSetup", this.options);
    const checksFile = this.options.checks;
    const sandbox = live.sandboxFor(loaded, undefined, checksFile);
    for (const warning of await sandbox.ask(signals, "load", { ...setup, checksFile }))
      this.client.log(warning);
    live.useVersion({ loaded, sandbox });
    this.showNewMessages(warnings, MessageType.Warning);
  }

  private fail(error: unknown): void {
    const text = errorText(error);
    const [first] = text.split("\n");
    const { current } = this.live;
    if (first !== text) this.client.log(text);
    this.showNewMessages(
      [current ? `${first} The last version that worked stays in use.` : first],
      MessageType.Error,
    );
    if (current) return;
    this.failure = first;
    this.live.emit("change");
  }

  /** Shows the messages, except those that were already shown after the previous save. */
  private showNewMessages(messages: string[], type: MessageType): void {
    for (const message of messages)
      if (!this.lastShown.includes(message)) this.client.showMessage(message, type);
    this.lastShown = messages;
  }
}
