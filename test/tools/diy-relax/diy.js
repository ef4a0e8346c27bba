import assert from "node:assert/strict";
import { DIY_RELAX } from "../../support/cli.js";
import { run } from "../../support/warm-cli.js";

export const words = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));

export const diy = (args, cwd) => run(args, { binary: DIY_RELAX, cwd });

/** The result of a run that must succeed. */
export function json([tool, ...args], cwd) {
  const { status, stdout, stderr } = diy([tool, "--format", "json", ...args], cwd);
  assert.equal(status, 0, stderr);
  return { result: JSON.parse(stdout), stderr };
}
