import assert from "node:assert/strict";
import { folder } from "../../../support/cli.js";

/** Returns the error with which a command refuses a grammar. */
export const refusal = (text, env) => {
  const { status, stderr } = folder({ "x.grammar": text }).run(["list-errors", "x.grammar"], { env });
  assert.equal(status, 2);
  return stderr;
};
