import { Sandbox } from "../code/sandbox.js";
import type { SandboxData } from "../code/sandbox.js";
import { Thread } from "../threads/thread.js";
import type { CodeTasks } from "./code-worker.js";
import type { ProjectTasks } from "./project-worker.js";

export type ProjectThread = Thread<ProjectTasks>;
export type CodeThread = Sandbox<CodeTasks>;

/** How long a grammar's code may take over a short text. */
export const PARSE_SECONDS = 5;

export const projectThread = (): ProjectThread => new Thread("lsp/project-worker.js");
export const codeThread = (data: SandboxData, after?: Promise<unknown>): CodeThread =>
  new Sandbox("lsp/code-worker.js", data, PARSE_SECONDS, after);
