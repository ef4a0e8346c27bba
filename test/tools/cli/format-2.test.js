import assert from "node:assert/strict";
import { folder } from "../../support/warm-cli.js";
import { entries, SCRIPT } from "../../support/script.js";

const IF = 'Program: "if" "(" Name "{"';
const WHILE = 'Program: "while" "(" Name "{" @in WhileStatement';
const bare = (text) => text.replace(/^##.*\n/gm, "");

function open(messages, files = {}) {
  const work = folder({ "x.grammar": SCRIPT, "x.messages": messages, ...files });
  const run = (command, ...args) => work.run([command, "x.grammar", ...args]);
  return { ...work, command: run, json: (...args) => JSON.parse(run(...args, "--format", "json").stdout) };
}

describe("the commands, on format 2", () => {
  it("list each state's places, with sentences that @in accepts", () => {
    const { states } = open("").json("list-errors");
    const pairs = states.flatMap(({ places }) =>
      places.map(({ rule, sentence }) => [`${sentence} @in ${rule}`, rule]),
    );
    assert.ok(pairs.length > 2 * states.length);
    assert.deepEqual(open(entries(...pairs)).json("check-errors"), {
      total: states.length,
      covered: states.length,
      problems: [],
      warnings: [],
    });
  });

  it("run the tests, and fail on one that fails, whatever the coverage", () => {
    const tests = ["while (a { }", "if (a { }", "a b", "a;"].map((text) => `@test ${JSON.stringify(text)}`);
    const work = open(entries([[WHILE, ...tests].join("\n"), "Loop."], [IF, "General."]));
    const { status, stdout } = work.command("check-errors", "--min-coverage", "0");
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^x\.messages:3: test: At 1:7, this text gets the message of line 9: "General\."\. /,
    );
    assert.match(
      stdout,
      /\nx\.messages:4: test: .* an automatic message: "Expected.*\nx\.messages:5: test: This text has no syntax error/,
    );
    work.write("x.messages", entries([`${WHILE}\n${tests[0]}`, "Loop."]));
    assert.equal(work.command("check-errors", "--min-coverage", "0").status, 0);
  });

  it("run a test under its sentence's top rule, or the one that it names", () => {
    const grammar =
      '@dialects { more } @top A { "a" } @top B { "b" Bang? "b" } @tokens { Bang[@dialect=more] { "!" } }';
    const text = entries(
      ['B: "b" @eof\n@test "b"', "One."],
      ['B: "b" Bang @eof\n@test "b!" @dialect more', "Two."],
      ['@mistake "c" -> "b"\n@test "bc" @top B', "Three."],
    );
    const { problems } = open(text, { "x.grammar": grammar }).json("check-errors");
    assert.deepEqual(
      problems.filter(({ kind }) => kind !== "gap"),
      [],
    );
  });

  it("count how often each known mistake applies", () => {
    const work = open(entries(['@mistake "&&" -> "and"\n@mistake "=" -> "=="\n@mistake "?"', "No."]), {
      "a.txt": "while (a and b) { c = a == 1; }\nif (b and not c) { f(1); }\n",
    });
    const { known } = work.json("check-errors", "--corpus", "a.txt").corpus;
    assert.deepEqual(
      known.map(({ line, count, planted, applied }) => [line, count > 0, planted, applied]),
      [
        [2, true, 1, 1],
        [1, false, 2, 2],
        [3, false, 0, 0],
      ],
    );
    assert.match(
      work.command("check-errors", "--corpus", "a.txt").stdout,
      /0\.0% +2 of 2 {2}@mistake "&&" -> "and"/,
    );
  });

  it("put the code and the link in an annotation", () => {
    const work = open(`@link "https://x.test/$code"\n\n${entries(['Program: ")"\n@code E1', "No."])}`, {
      a: ")",
    });
    assert.match(
      work.command("parse", "a", "--format", "github").stdout,
      /title=Syntax error E1::No\..*%0Ahttps:\/\/x\.test\/E1\n/,
    );
  });

  it("show a sentence's place, code and known mistake in the interpreter", () => {
    const work = open(entries([`${WHILE}\n@code E1`, "Loop."], [IF, "General."], ['@mistake "="', "Known."]));
    assert.match(work.command("interpret-error", '"while" "(" Name ";"').stdout, /@code E1\n\nLoop\./);
    assert.match(work.command("interpret-error", '"if" "(" Name ";"').stdout, /\nGeneral\./);
    assert.match(
      work.command("interpret-error", '"if" "(" Name "="').stderr,
      /known mistake instead:\n.*Known\./,
    );
  });

  it("prune what is stale, and print it so that it can be put back", () => {
    const gone = ['# Mine.\nProgram: Name\n@test "a"', "Gone."];
    const work = open(entries(gone, [`${IF} | ")" | Nome @only\n@code E1`, "Partly."]));
    const { stdout } = work.command("update-errors", "--prune");
    assert.ok(
      stdout.startsWith(entries(gone, ['Program: "if" "(" Name ")" | Nome @only\n@code E1', "Partly."])),
      stdout,
    );
    assert.match(stdout, /3 stale sentences removed/);
    assert.ok(bare(work.read("x.messages")).startsWith(entries([`${IF} @only\n@code E1`, "Partly."])));
    assert.match(work.command("update-errors", "--prune").stdout, /^x\.messages is up to date/);
  });

  it("sort by the grammar's order, and lose no line", () => {
    const text = [
      "# Head.\n",
      entries(['@mistake "b"', "M1."], ['@mistake "a"', "M2."], ["Program: Name", "Stale."]),
      "# About calls.\n",
      entries(['Program: Name "(" ";"', "Call."], [IF, "Condition."]),
      '# Why.\n@label Name "a word"\n',
      entries(['Program: "while" ";"', "While."], ['# Attached.\nProgram: "if" ";"', "If."]),
    ].join("\n");
    const work = open(text);
    work.command("update-errors");
    const lines = () => work.read("x.messages").split("\n").filter(Boolean);
    const before = lines();
    assert.match(work.command("update-errors", "--sort").stdout, /: sorted\./);
    assert.deepEqual(lines().sort(), before.sort());
    assert.deepEqual(
      lines()
        .filter((line) => /^(# |@label|\w+\.$)/.test(line))
        .join(" "),
      '# Head. # Why. @label Name "a word" # Attached. If. While. Condition. # About calls. Call. Stale. M1. M2.',
    );
    assert.match(work.command("update-errors", "--sort").stdout, /is up to date/);
  });

  it("keep a translation in step", () => {
    const english = `@label Name "a word"\n\n${entries([`${IF}\n@code A`, "If."], [WHILE, "Loop."], ['@mistake "a"', "A."], ['Program: ")"', "Same."], ['Program: Name ")"', "Name."])}`;
    const german = entries(
      [`${IF}\n@code B`, "Wenn."],
      ['Program: ")"', "Same."],
      ['Program: Name ")"', "<YOUR SYNTAX ERROR MESSAGE HERE>"],
    );
    const work = open(english, { "de.messages": german });
    const { status, stdout, stderr } = work.command(
      "compare-errors",
      "x.messages",
      "de.messages",
      "--translation",
    );
    assert.equal(status, 1);
    for (const words of [
      /no @label Name/,
      /code is A here, but B/,
      /:8: gap/,
      /has this mistake/,
      /Translate it/,
    ])
      assert.match(stdout, words);
    assert.match(stderr, /Is it translated\?[^]*stay in English/);
    work.write("de.messages", `${work.command("list-phrases").stdout}\n${english.replace(/\.$/gm, "!")}`);
    const after = work.command("compare-errors", "x.messages", "de.messages", "--translation");
    assert.deepEqual([after.status, after.stderr], [0, ""]);
  });
});
