// Prints the milliseconds of one enumeration, and its count. It has a process of its own, so that it is as cold as in a command.

import { Project } from "../project/project.js";

const project = await Project.open({ grammar: process.argv[2], warn() {} });
const start = performance.now();
const { length } = project.errorStates;
console.log(performance.now() - start, length);
