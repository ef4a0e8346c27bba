import assert from "node:assert/strict";
import { v8Flags } from "../support/v8-flags.js";
import { copyOf, peers, shell } from "./install.js";

/** The tests whose outcome can depend on Lezer's version. */
const PATTERNS = [
  "compat/format-*.test.js",
  "tools/generator/workers.slow.js",
  "src/grammar/tables/growth.slow.js",
  ...[
    "src/core/automaton",
    "src/runtime/reading",
    "src/runtime/repair",
    "src/runtime/wording",
    "src/runtime/diagnose",
    "src/messages/error-states",
    "src/messages/file",
    "src/grammar/tables",
    "tools/cli",
    "tools/generator",
    "tools/code",
    "tools/project",
    "tools/repl",
  ].map((folder) => `${folder}/*.test.js`),
];

describe("installing", () => {
  it("passes its tests on the oldest Lezer that it declares", () => {
    const work = copyOf([
      "package.json",
      "package-lock.json",
      ".mocharc.json",
      "node_modules",
      "dist",
      "grammars",
      "messages",
      "test",
    ]);
    const oldest = peers("@lezer").map(([name, range]) => `${name}@${range.slice(1)}`);
    shell(
      work.dir,
      `npm install --no-save --ignore-scripts --legacy-peer-deps --no-audit --no-fund ${oldest.join(" ")}`,
    );
    for (const [name, range] of peers("@lezer"))
      assert.equal(JSON.parse(work.read(`node_modules/${name}/package.json`)).version, range.slice(1));
    const files = PATTERNS.map((pattern) => `"test/${pattern}"`);
    const command = ["node", ...v8Flags(), "node_modules/mocha/bin/mocha.js", ...files];
    const output = shell(work.dir, `REAL_PROCESSES= ${command.join(" ")} 2>&1`);
    // Mocha only warns when a folder has moved.
    assert.doesNotMatch(output, /Cannot find any files matching/);
    assert.match(output, /\d{3} passing/);
  });
});
