import { runProgram } from "../terminal/program.js";
import { generate } from "./generate.js";
import { readQuickly } from "./quick.js";

const args = readQuickly(generate, process.argv.slice(3));
if (args) await runProgram(() => generate.handler(args));

/** False if the command line needs yargs. */
export const started: boolean = !!args;
