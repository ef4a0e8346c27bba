// The main thread's handle on `project-worker.ts`.

import { startThread, Thread } from "../threads/thread.js";
import type { ProjectTasks } from "./project-worker.js";

export type ProjectThread = Thread<ProjectTasks>;

export const projectThread = (): ProjectThread => new Thread(() => startThread("lsp/project-worker.js"));
