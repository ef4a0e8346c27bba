import assert from "node:assert/strict";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { folder, run } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";

const entry = (sentence, message) => `List: ${sentence}\n\n${message}\n\n`;

describe("the commands on messages files", () => {
  it("lists the error states of a grammar whose tables have a goto to no state", () => {
    const work = folder({ "x.grammar": '@top T { "x" | A* b? } A { b "y" } b { A }' });
    assert.match(work.run(["update-errors", "x.grammar"]).stdout, /^Created x.messages/);
    assert.match(work.run(["check-errors", "x.grammar"]).stdout, /placeholder: `T: "x" "x"`/);
  });

  it("goes from no file to a green check", () => {
    const work = folder({ "x.grammar": LIST });
    assert.equal(work.run(["check-errors", "x.grammar"]).status, 1);
    assert.match(work.run(["update-errors", "x.grammar"]).stdout, /^Created x.messages with 5 entries/);
    assert.equal(work.read("x.messages"), work.run(["list-errors", "x.grammar"]).stdout);
    const red = work.run(["check-errors", "x.grammar"]);
    assert.equal(red.status, 1);
    assert.match(red.stdout, /^x.messages:1: placeholder: [^]*\n0 of 5 error states have a message\n$/);

    work.write("x.messages", work.read("x.messages").replaceAll(PLACEHOLDER, "Text."));
    assert.match(work.run(["update-errors", "x.grammar"]).stdout, /is up to date/);
    assert.deepEqual(work.run(["check-errors", "x.grammar"]), {
      status: 0,
      stdout: "5 of 5 error states have a message\n",
      stderr: "",
    });
  });

  it("lets --min-coverage excuse missing messages, and nothing else", () => {
    const work = folder({ "x.grammar": LIST, "x.messages": entry('"]"', "Text.") });
    const status = (minimum) => work.run(["check-errors", "x.grammar", "--min-coverage", minimum]).status;
    assert.deepEqual(["20", "21%", "lots"].map(status), [0, 1, 2]);
    work.write("x.messages", entry('"]"', "Text.") + entry('"[" "]"', "Stale."));
    assert.equal(status("0"), 1);
  });

  it("prints JSON and workflow annotations", () => {
    const work = folder({ "x.grammar": LIST, "a,b.messages": entry("100%\x1b", "Text.") });
    const check = (format) =>
      work.run(["check-errors", "x.grammar", "--messages", "a,b.messages", "--format", format]).stdout;
    const { total, covered, problems } = JSON.parse(check("json"));
    assert.deepEqual(
      [total, covered, problems.length, Object.keys(problems[0])],
      [5, 0, 6, ["kind", "line", "message"]],
    );
    assert.match(
      check("github"),
      /^::error file=a%2Cb.messages,line=1,title=unknown::Unknown token 100%25␛\./,
    );
    const { states } = JSON.parse(work.run(["list-errors", "x.grammar", "--format", "json"]).stdout);
    assert.deepEqual(states[0], {
      state: 0,
      sentence: 'List: "]"',
      places: [{ rule: "List", sentence: 'List: "]"' }],
    });
  });

  it("finds messages/x.messages at the root of the package", () => {
    const work = folder({
      "package.json": "{}",
      "src/x.grammar": LIST,
      "messages/x.messages": entry('"["  ","', "Text."),
    });
    assert.equal(work.run(["echo-errors", "src/x.grammar"]).stdout, 'List: "[" ","\n');
  });

  it("compares two files by error state", () => {
    const work = folder({
      "x.grammar": LIST,
      a: entry('"]"', "One."),
      b: entry('","', "Two.") + entry('"[" "["', "Three."),
    });
    const subset = work.run(["compare-errors", "x.grammar", "a", "b"]);
    assert.deepEqual(
      [subset.status, subset.stderr],
      [0, "warning: a:1: This error state has another message at b:1.\n"],
    );
    const missing = work.run(["compare-errors", "x.grammar", "b", "a"]);
    assert.equal(missing.status, 1);
    assert.match(missing.stdout, /^b:5: gap: No sentence in a reaches/);
  });

  it("merges: a message beats a placeholder, and B beats A", () => {
    const work = folder({
      "x.grammar": LIST,
      a: `@label item "an item"\n\n${entry('"]"', "Left.")}${entry('"[" ","', "Only left.")}`,
      b: entry('","', "Right.") + entry('"[" "["', PLACEHOLDER),
    });
    const { stdout, stderr } = work.run(["merge-errors", "x.grammar", "a", "b"]);
    assert.deepEqual(
      stdout.split("\n").filter((line) => line && !line.startsWith("##")),
      [
        '@label item "an item"',
        "# CONFLICT: another version had this instead.",
        "# Left.",
        'List: ","',
        "Right.",
        'List: "[" ","',
        "Only left.",
      ],
    );
    assert.match(stderr, /a:3: b words this differently/);
  });

  for (const [args, message] of [
    [[], /Name a command/],
    [["list-erors", "calc"], /Did you mean list-errors\?/],
    [["list-errors", "calk"], /Cannot find the grammar calk. Did you mean calc\?/],
    [["list-errors", "calc", "--top", "Prog"], /no top rule named Prog. It has Program/],
    [["list-errors", "calc", "--dialect", "ts"], /no dialect named ts/],
    [["list-errors", "calc", "--colour"], /Unknown argument: colour/],
    [["list-errors", "calc", "--no-top"], /has no --no- form/],
    [["list-errors"], /An argument is missing/],
    [["list-errors", "test"], /Cannot read test: it is a folder/],
    [["check-errors", "calc", "--messages", "nowhere"], /Cannot read nowhere/],
  ])
    it(`cannot run ${args.join(" ") || "nothing"}`, () => {
      const { status, stdout, stderr } = run(args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
});
