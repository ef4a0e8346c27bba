// The process in which `parse` reads a large text.

import { once } from "node:events";
import { Memo } from "../../src/runtime/reading/memo.js";
import { loadLanguage } from "../project/language.js";
import { Project } from "../project/project.js";
import { render } from "../terminal/output.js";
import { describeError, runProgram } from "../terminal/program.js";
import type { Job, Reply } from "./parse-large.js";
import { parseText } from "./parse-text.js";

/** The command has loaded the same project, and has given its warnings. */
const ignoreWarning = (): void => {};

async function replyTo({ args, text }: Job): Promise<Reply> {
  try {
    const language = await loadLanguage(await Project.open({ ...args, warn: ignoreWarning }), ignoreWarning);
    // A parse with a memo builds no tree, which is what takes most of the memory.
    return { parsed: parseText(language, text, args, args.tree ? undefined : new Memo()) };
  } catch (error) {
    const isTooLarge = error instanceof RangeError && /^Invalid (string|array) length/.test(error.message);
    return isTooLarge ? { isTooLarge } : { error: render(describeError(error)) };
  }
}

await runProgram(async () => {
  const [job] = await once(process, "message");
  process.send!(await replyTo(job), () => process.disconnect());
});
