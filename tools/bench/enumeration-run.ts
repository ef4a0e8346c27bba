// Prints the milliseconds of one enumeration. It has a process of its own, so that it is as cold as in a command.

import { errorStatesOf, loadProject } from "../project/project.js";

const project = await loadProject({ grammar: process.argv[2], warn() {} });
const start = performance.now();
errorStatesOf(project);
console.log(performance.now() - start);
