// Prints the milliseconds of one enumeration, and its count. It has a process of its own, so that it is as cold as in a command.

import { listErrorStates } from "../../src/messages/error-states/enumerate.js";
import { loadGrammar } from "../generator/grammar.js";

// No project is opened, since reading a messages file with `@in` would enumerate before the clock starts.
const { grammar } = await loadGrammar({ grammar: process.argv[2], warn() {} });
const start = performance.now();
const { length } = listErrorStates(grammar.automaton);
console.log(performance.now() - start, length);
