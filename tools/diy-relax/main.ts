#!/usr/bin/env node
import { runProgram } from "../terminal/program.js";
import { run } from "./run.js";

await runProgram(async () => run(process.argv.slice(2)));
