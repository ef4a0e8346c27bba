// The process in which a reference module runs.

import { register } from "node:module";
import { pathToFileURL } from "node:url";
import type { ReferenceVerdict } from "../../../src/grammar/testing/reference.js";
import { answerTasks, reportProgress } from "../../threads/protocol.js";
import { UserError } from "../../user-error.js";
import { usefulLine } from "./output-line.js";

let isValid: (text: string) => unknown;

function describeThrown(error: unknown): string {
  const { name, message } = Object(error) as Partial<Error>;
  const text =
    typeof message === "string" ? `${name ?? "Error"}: ${message}` : typeof error === "string" && error;
  return usefulLine(text || "") ?? "a value that is not an Error";
}

async function load(path: string): Promise<void> {
  if (/\.[cm]?ts$/.test(path)) register("./typescript-hooks.js", import.meta.url);
  const exported = await import(pathToFileURL(path).href).then(
    (module) => module.default,
    (error) => Promise.reject(new UserError(`Loading it threw ${describeThrown(error)}`)),
  );
  // CommonJS that was compiled from `export default` has the function one level deeper.
  isValid = typeof exported === "function" ? exported : exported?.default;
  if (typeof isValid !== "function")
    throw new UserError("Its default export must be a function that takes a text and returns true or false.");
}

async function verdictOn(text: string): Promise<ReferenceVerdict> {
  try {
    const answer = await isValid(text);
    if (typeof answer === "boolean") return { kind: answer ? "valid" : "invalid" };
    const what = answer === undefined || answer === null ? answer : `a value of type ${typeof answer}`;
    return { kind: "failure", reason: `The reference returned ${what}. It must return true or false.` };
  } catch (error) {
    const reason = `The reference threw an error. For an invalid text it must return false. It threw ${describeThrown(error)}`;
    return { kind: "failure", reason };
  }
}

/** Reports each verdict as soon as it is known, so that a hang or a crash is blamed on the right text. */
async function judge(texts: readonly string[]): Promise<void> {
  for (const text of texts) reportProgress(await verdictOn(text));
}

const tasks = { load, judge };
export type ReferenceModuleTasks = typeof tasks;

answerTasks(tasks);
// An error outside any call, such as one in a timer, ends the process without a stack trace.
process.on("uncaughtException", (error) => {
  if (process.connected) process.stderr.write(`The reference module threw ${describeThrown(error)}\n`);
  process.exit(1);
});
