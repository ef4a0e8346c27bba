import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, run } from "../../support/cli.js";

export const words = (line) => line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));

export const diy = (args, cwd) => run(args, { binary: join(ROOT, "dist/tools/diy-relax/main.js"), cwd });

/** The result of a run that must succeed. */
export function json([tool, ...args], cwd) {
  const { status, stdout, stderr } = diy([tool, "--format", "json", ...args], cwd);
  assert.equal(status, 0, stderr);
  return { result: JSON.parse(stdout), stderr };
}
