import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { BINARY, folder, run } from "../../support/cli.js";

// Does what Tab does: calls the function that is registered for the first word.
const TAB = `
COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
[[ $(complete -p "\${1##*/}") =~ -F\\ ([^ ]+) ]] && "\${BASH_REMATCH[1]}"
echo "\${COMPREPLY[*]}"`;

describe("bash completion in a local install", () => {
  let work;
  before(() => {
    const script = run(["completion"], { env: { SHELL: "/bin/bash" } }).stdout;
    work = folder({ script, "my app/src/a": "" });
    mkdirSync(work.path("my app/node_modules/.bin"), { recursive: true });
    symlinkSync(BINARY, work.path("my app/node_modules/.bin/lezer-workbench"));
  });

  function complete(line, { cwd = "my app/src", setUp = "" } = {}) {
    const program = `${setUp}\nsource "$0"; source "$0"; ${TAB}`;
    const { stdout, stderr } = spawnSync("bash", ["-c", program, work.path("script"), ...line.split(" ")], {
      cwd: work.path(cwd),
      // The login shell need not be the one that asks.
      env: { ...process.env, SHELL: "/bin/zsh" },
      encoding: "utf8",
    });
    assert.equal(stderr, "");
    return stdout.trim();
  }

  for (const start of ["lezer-workbench", "npx lezer-workbench", "../node_modules/.bin/lezer-workbench"])
    it(`completes after ${start}`, () => {
      assert.equal(complete(`${start} check-e`), "check-errors");
      assert.equal(complete(`${start} parse calc --ma`), "--max-errors");
      assert.equal(complete(`${start} parse calc --format g`), "github");
    });

  it("leaves npx's other commands to the completion that it had", () => {
    const setUp = "theirs() { COMPREPLY=(theirs); }; complete -F theirs npx";
    assert.equal(complete("npx other che", { setUp }), "theirs");
    assert.equal(complete("npx lezer-workbench check-e", { setUp }), "check-errors");
    assert.equal(complete("npx other che"), "");
  });

  it("is silent where nothing is installed", () =>
    assert.equal(complete("npx lezer-workbench che", { cwd: ".", setUp: "PATH=/none" }), ""));
});
