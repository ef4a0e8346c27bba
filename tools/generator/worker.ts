// The generator's worker. It can be stopped, has a large stack, and can run out of memory without harm.

import { answerTasks, reportProgress } from "../threads/protocol.js";
import { generatorTasks } from "./tasks.js";

answerTasks(generatorTasks({ progress: reportProgress, warn: reportProgress }));
