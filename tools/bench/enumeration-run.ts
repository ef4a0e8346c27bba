// Lists the error states of a grammar once, and prints the milliseconds that this took and the number of error states.
// authoring.ts runs this file as a new process each time, so that the code is not warmed up, as in a real command.

import { listErrorStates } from "../../src/messages/error-states/enumerate.js";
import { loadGrammar } from "../generator/grammar.js";

// No project is opened, because reading a messages file with `@in` would list the error states before the clock starts.
const { grammar } = await loadGrammar({ grammar: process.argv[2], warn() {} });
const start = performance.now();
const { length } = listErrorStates(grammar.automaton);
console.log(performance.now() - start, length);
