import assert from "node:assert/strict";
import { COMMANDS } from "#tools/cli/commands.js";
import { run } from "../../support/cli.js";

const commandsIn = (text) => text.match(/(?<=^ {2}lezer-workbench )[\w-]+/gm);

describe("the help", () => {
  it("lists every command once, in groups that follow an author's work", () => {
    const paragraphs = run(["--help"]).stdout.split("\n\nOptions:")[0].split("\n\n");
    const groups = paragraphs.filter(commandsIn);
    assert.deepEqual(
      groups.map((group) => `${group.split("\n")[0]} ${commandsIn(group).join(" ")}`),
      [
        "Start a language: init",
        "Write and test the grammar: check-grammar parse test sample interpret",
        "Write the error messages: update-errors serve check-errors",
        "Inspect, merge and translate messages: list-errors interpret-error echo-errors compare-errors merge-errors list-phrases",
        "Build and publish: generate build types bundle",
        "Set up your editor and shell: lsp completion",
      ],
    );
    assert.deepEqual(groups.flatMap(commandsIn), [...COMMANDS.keys(), "completion"]);
  });

  it("is the same for each way to ask for it", () => {
    const expected = { status: 0, stdout: run(["--help"]).stdout };
    for (const word of ["-h", "help"]) {
      const { status, stdout } = run([word]);
      assert.deepEqual({ status, stdout }, expected);
    }
  });

  it("shows only the named command", () => {
    const { stdout } = run(["types", "--help"]);
    assert.match(stdout, /^lezer-workbench types <grammar>\n/);
    assert.doesNotMatch(stdout, /Build and publish/);
  });
});
