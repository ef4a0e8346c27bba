// The questions and the output of `test --update`.

import { createInterface } from "node:readline";
import type { Finding } from "../../src/grammar/testing/finding.js";
import { counted, tell } from "../terminal/output.js";
import { updateCases } from "../testing/cases/update.js";
import type { TestedProject } from "../testing/load.js";
import { describeFinding, describePlace } from "../testing/report/finding-text.js";

/** Asks on the terminal. The end of the input means no. */
function askYesOrNo(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  terminal.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  return new Promise((resolve) => {
    terminal.on("close", () => resolve(false));
    terminal.question(`${question} [y/N] `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}

export async function updateTrees(
  tested: TestedProject,
  caseFiles: readonly string[],
  { grep, yes }: { readonly grep?: string; readonly yes?: boolean },
): Promise<void> {
  const asked = new Set<Finding>();
  async function confirm(question: Finding): Promise<boolean> {
    if (yes) return true;
    asked.add(question);
    tell(describeFinding(question));
    if (process.stdin.isTTY && !process.stdin.readableEnded) return askYesOrNo("Record it all the same?");
    tell("This tree was not recorded, because there is no terminal to ask on. --yes records it.\n");
    return false;
  }

  const { written, declined } = await updateCases(tested, caseFiles, { grep, confirm });
  for (const finding of declined.filter((each) => !asked.has(each)))
    tell(`${describePlace(finding.place)}: This was not updated. ${finding.message}`);
  for (const { file, count } of written) tell(`Wrote ${counted(count, "tree")} to ${file}.`);
  if (!written.length && !declined.length) tell("No tree needed an update.");
}
