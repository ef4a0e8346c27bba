import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { BINARY, readRepo } from "../../support/cli.js";
import { folder } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";
import { entries } from "../../support/script.js";

const fixture = (name) => readRepo(`test/src/messages/carry-over/fixtures/${name}`);
const withoutComments = (text) => text.replace(/^##.*\n/gm, "");

describe("the commands, on a file that awaits its carry-over", () => {
  const changed = (more) =>
    folder({
      "x.grammar": fixture("reuse/new.grammar"),
      "x.messages": fixture("reuse/old.messages"),
      ...more,
    });
  const MOVED = /^P: "def" "\)"\n\nFunction message 2\.$/m;

  for (const flag of ["--sort", "--prune"])
    it(`carries it over before ${flag}`, () => {
      const work = changed();
      work.run(["update-errors", "x.grammar", flag]);
      assert.match(withoutComments(work.read("x.messages")), MOVED);
      assert.equal(work.read("x.messages").match(/^Function message/gm).length, 6);
    });

  it("carries either file over before a merge", () => {
    const work = changed({ other: entries(['P: "let" ")"', "Of Variable."]) });
    for (const files of [
      ["x.messages", "other"],
      ["other", "x.messages"],
    ]) {
      const { stdout, stderr } = work.run(["merge-errors", "x.grammar", ...files]);
      assert.match(withoutComments(stdout), MOVED);
      assert.match(withoutComments(stdout), /^P: "let" "\)"\n\nOf Variable\.$/m);
      assert.equal(stderr, "");
    }
  });

  it("carries a file over to the error states that the other file's @close makes", () => {
    const grammar = '@top T { "[" (A | "x") "]" } A { "a" "b"? }';
    const work = folder({
      "x.grammar": grammar,
      "x.messages": entries(['T: "[" "a" "["', "Of A."]),
      other: "@close A\n",
    });
    work.run(["update-errors", "x.grammar"]);
    const { stdout } = work.run(["merge-errors", "x.grammar", "x.messages", "other"]);
    assert.match(
      stdout,
      /^## REVIEW: The message was written for `A -> "a" · "b"`, and is now shown for `T -> /m,
    );
  });

  it("warns in a build, although no sentence is stale", () => {
    const [, entry] = fixture("reuse/old.messages").split("Function message 1.\n\n");
    const work = changed({ "x.messages": entry.slice(0, entry.indexOf('P: "let" Name')) });
    const { status, stderr } = work.run(["build", "x.grammar", "--out", "out"]);
    assert.match(
      stderr,
      /x\.messages:1: The grammar has changed, and 1 message may be wrong until you run update-errors/,
    );
    assert.equal(status, 0);
  });

  it("warns in a build of the messages that stay in use, beside stale ones", () => {
    const { stderr } = changed().run(["build", "x.grammar", "--out", "out"]);
    assert.match(stderr, /are left out[^]*2 messages may be wrong until you run update-errors/);
  });

  it("says which sentence it removes as needless, and keeps its comment", () => {
    const text = entries(['T: "a" "x" "x"\nT: "b" "x" "x" # after b', "Close it."]);
    const work = folder({
      "x.grammar": '@top T { A | B } A { "a" "x" "y" } B { "b" "x" "y" }',
      "x.messages": text,
    });
    work.run(["update-errors", "x.grammar"]);
    work.write("x.grammar", '@top T { A | B } A { "a" C } B { "b" C } C { "x" "y" }');
    assert.match(
      work.run(["update-errors", "x.grammar"]).stdout,
      /`T: "b" "x" "x" # after b` is removed, since/,
    );
    assert.match(work.read("x.messages"), /^# after b$/m);
  });
});

describe("the commands keep an author's words", () => {
  it("does not prune what it cannot print", async () => {
    const text = entries(["List: Gone", "Worth keeping."]);
    const work = folder({ "x.grammar": LIST, "x.messages": text });
    const child = spawn(process.execPath, [BINARY, "update-errors", "x.grammar", "--prune"], {
      cwd: work.dir,
    });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    assert.match(stderr.join(""), /could not be printed, so x\.messages is unchanged/);
    assert.deepEqual([status, work.read("x.messages")], [2, text]);
  });

  it("merges the comments at the ends of lines", () => {
    const work = folder({
      "x.grammar": LIST,
      a: entries(
        ['List: "]" # one\n@code E1 # two', "Same."],
        ['@mistake ";" -> "," # three', "Same too."],
        ['@mistake "(" -> "["', "Only here."],
        ['List: "[" "[" # in both', "Same again."],
      ),
      b: entries(
        ['List: ","\n@code E1', "Same."],
        ['@mistake ";" -> ","', "Same too."],
        ['# four\n@mistake "(" -> "[" # five', PLACEHOLDER],
        ['List: "[" "[" # in both', "Same again."],
      ),
    });
    assert.equal(
      withoutComments(work.run(["merge-errors", "x.grammar", "a", "b"]).stdout),
      entries(
        ['# one\n# two\nList: ","\n@code E1', "Same."],
        ['# three\n@mistake ";" -> ","', "Same too."],
        ['List: "[" "[" # in both', "Same again."],
        ['# five\n# four\n@mistake "(" -> "["', "Only here."],
      ),
    );
  });
});
