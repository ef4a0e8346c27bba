// The last tables that a grammar gave, with the threads that answer for them. New tables are prepared in a spare
// thread, and take over only when that has its answers ready, so that no request waits for a rebuild.

import { EventEmitter } from "node:events";
import { Watcher } from "../../files/watch.js";
import type { Generated } from "../../generator/generate.js";
import { fromGenerated } from "../../generator/grammar.js";
import type { LoadedGrammar } from "../../generator/grammar.js";
import { moduleFiles } from "../../code/module-files.js";
import type { SandboxData } from "../../code/sandbox.js";
import { dataOf } from "../../code/sandbox.js";
import { POLL_MS } from "../client.js";
import { Latest } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import type { Text } from "../project-worker.js";
import { codeThread, projectThread } from "../threads.js";
import type { CodeThread, ProjectThread } from "../threads.js";

const essenceOf = ({ parser, rules }: Generated): string => parser + JSON.stringify(rules);

/** Emits `change` when there are other answers. */
export class Tables extends EventEmitter {
  current?: { readonly loaded: LoadedGrammar; readonly projects: ProjectThread };
  private next?: SandboxData;
  private spare = projectThread();
  private sandbox?: CodeThread;
  private readonly preparing: Latest;
  private readonly watcher = new Watcher(async () => this.dropCode(), POLL_MS);

  /** `messages` gives the file whose answers are wanted first. */
  constructor(
    private readonly messages: () => Text,
    onError: (error: unknown) => void,
  ) {
    super();
    this.preparing = new Latest((signals) => this.prepare(signals), onError);
    this.watcher.start();
  }

  get isReady(): boolean {
    return !!this.next && this.current?.loaded.generated === this.next.generated;
  }

  take(data: SandboxData): void {
    // An edit of a comment changes nothing.
    if (this.next && essenceOf(this.next.generated) === essenceOf(data.generated)) return;
    this.next = dataOf(data);
    this.preparing.request();
  }

  /** The grammar's code runs only once something needs it. */
  get code(): CodeThread {
    const { loaded } = this.current!;
    return (this.sandbox ??= codeThread(
      loaded,
      moduleFiles(loaded).then((files) => this.watcher.add(files)),
    ));
  }

  close(): void {
    this.preparing.cancel();
    this.watcher.stop();
    for (const thread of [this.spare, this.current?.projects, this.sandbox]) thread?.close();
  }

  private async prepare(signals: Signals): Promise<void> {
    const { grammarPath, generated, settings } = this.next!;
    const projects = this.spare;
    await projects.ask(signals, "load", this.next!);
    await projects.ask(signals, "findings", this.messages());
    signals.skip.throwIfAborted();
    this.spare = this.current?.projects ?? projectThread();
    this.current = { loaded: fromGenerated(grammarPath, generated, settings), projects };
    this.dropCode();
  }

  private dropCode(): void {
    this.sandbox?.closeWhenIdle();
    this.sandbox = undefined;
    this.emit("change");
  }
}
