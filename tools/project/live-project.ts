// A project that follows changes. The page, both language servers and `--watch` are views of it.
//
// A change goes through two steps. `build` turns the grammar's text into tables. `prepare` loads the code and the
// messages for the latest tables. A newer change cancels an outdated step, and a step that fails leaves the last good
// result in use. Each step has a loop of its own, so that an edit which breaks the grammar does not cancel the
// preparation of the last tables that did build.

import { EventEmitter } from "node:events";
import { moduleFiles } from "../code/module-files.js";
import { PARSE_SECONDS, Sandbox } from "../code/sandbox.js";
import { Watcher } from "../files/watch.js";
import { dataOf } from "../generator/grammar.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { Latest } from "../threads/latest.js";
import type { Signals } from "../threads/latest.js";

/** A grammar's tables, with the sandbox that runs the grammar's code. */
export interface ProjectVersion {
  readonly loaded: LoadedGrammar;
  readonly sandbox: Sandbox;
}

/** The steps that a user of `LiveProject` supplies. */
export interface ProjectView {
  readonly grammarPath: string;
  /**
   * Whether the grammar is open in an editor. If it is, its file is ignored, and the view calls `rebuild` for each
   * edit.
   */
  isInEditor?(): boolean;
  /** If true, changed messages and code are never prepared with the tables of an older grammar. */
  readonly needsLatestTables?: boolean;
  /** Builds tables and passes them to `useTables`. A view without this step builds its tables in `prepare`. */
  build?(signals: Signals): Promise<unknown>;
  /** Makes a version and passes it to `useVersion`. `paths` are the files that changed without causing a `build`. */
  prepare(signals: Signals, paths: readonly string[]): Promise<unknown>;
  /** Receives the errors of a step that is not outdated. */
  onError(error: unknown): void;
}

/** Emits `change` when there is a new version. */
export class LiveProject<Version extends ProjectVersion = ProjectVersion> extends EventEmitter {
  /** The latest tables that were built. They are ahead of `current` until they have been prepared. */
  tables?: LoadedGrammar;
  /** The last good version. */
  current?: Version;
  isBuilding = false;

  /** Whether the grammar has changed since `tables` were given. */
  private areTablesOld = false;
  private readonly changedPaths = new Set<string>();
  private readonly watcher = new Watcher((paths) => this.filesChanged(paths));
  private readonly building: Latest;
  private readonly preparing: Latest;

  constructor(private readonly view: ProjectView) {
    super();
    this.setMaxListeners(0);
    // Only an editor sends changes in bursts that are worth waiting for.
    const times = view.isInEditor ? {} : { settleMs: 0 };
    this.building = new Latest((signals) => this.build(signals), view.onError, times);
    this.preparing = new Latest((signals) => this.prepare(signals), view.onError, { settleMs: 0 });
  }

  /** Makes the first version, and watches the grammar and `paths` from then on. */
  start(paths: readonly string[], pollMs?: number): void {
    this.follow([this.view.grammarPath, ...paths]);
    this.watcher.start(pollMs);
    if (this.view.build) this.rebuild();
    else this.preparing.request();
  }

  follow(paths: readonly string[]): void {
    this.watcher.add(paths);
  }

  rebuild(): void {
    this.isBuilding = this.areTablesOld = true;
    if (this.view.needsLatestTables) this.preparing.cancel();
    this.building.request();
  }

  /** Makes a sandbox that loads the code at its first task, but not before `ready`. */
  sandboxFor(loaded: LoadedGrammar, ready?: Promise<unknown>, checksFile?: string): Sandbox {
    return new Sandbox({ ...dataOf(loaded), checksFile }, PARSE_SECONDS, async () => {
      await ready;
      // The code's files are watched before the code runs, since it may throw or never return.
      this.follow(await moduleFiles(loaded, checksFile));
    });
  }

  useTables(loaded: LoadedGrammar): void {
    this.tables = loaded;
    this.areTablesOld = false;
    this.preparing.request();
  }

  useVersion(version: Version): void {
    this.current?.sandbox.closeWhenIdle();
    this.current = version;
    this.emit("change");
  }

  close(): void {
    this.watcher.stop();
    this.building.cancel();
    this.preparing.cancel();
    this.current?.sandbox.close();
  }

  private filesChanged(paths: readonly string[]): void {
    const { grammarPath, build, isInEditor, needsLatestTables } = this.view;
    for (const path of paths)
      if (path !== grammarPath || !build) this.changedPaths.add(path);
      else if (!isInEditor?.()) this.rebuild();
    if (needsLatestTables && this.areTablesOld && !this.isBuilding) this.rebuild();
    this.prepareChanges();
  }

  /** Files that change together with the grammar, as at a Git checkout, wait until its build has ended. */
  private prepareChanges(): void {
    const mustWait =
      this.areTablesOld && (this.view.needsLatestTables || (this.isBuilding && !this.view.isInEditor));
    if (this.changedPaths.size && !mustWait) this.preparing.request();
  }

  private async build(signals: Signals): Promise<void> {
    await this.view.build!(signals).finally(() => {
      if (signals.skip.aborted) return;
      this.isBuilding = false;
      this.prepareChanges();
    });
  }

  private async prepare(signals: Signals): Promise<void> {
    const paths = [...this.changedPaths];
    this.changedPaths.clear();
    await this.view.prepare(signals, paths);
  }
}
