import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { fileTests } from "@lezer/generator/test";
import { updateCases } from "#tools/testing/cases/update.js";
import { caseFile, SAVED_AS, testedCalls, testedFaulty } from "./calls.js";

describe("updating tree cases", () => {
  let tested;
  before(async () => (tested = await testedCalls()));

  /** Updates a file twice, since the second update must change nothing. */
  async function update(content, { answer = false, grep, grammar = tested } = {}) {
    const path = caseFile(content);
    const questions = [];
    const confirm = async (question) => (questions.push(question), answer);
    const result = await updateCases(grammar, [path], { grep, confirm });
    const bytes = readFileSync(path);
    const again = await updateCases(grammar, [path], { grep, confirm: async () => answer });
    assert.deepEqual(again.written, []);
    return { ...result, questions, bytes, text: bytes.toString() };
  }

  async function assertUpdated(before, after) {
    const { text, questions, declined } = await update(before);
    assert.deepEqual([text, questions, declined], [after, [], []]);
    for (const { run } of fileTests(text, "cases.txt")) run(tested.parser);
  }

  const BEFORE =
    "\n#  Right \n1\n====>   Program( Number )  \n\n\n# Wrong\n\na  \n\n==>\n\n  Program(\n Number)\t\n\n" +
    "# Empty\n2\n==> \n\n# Last\n\n@f()\n";
  const AFTER =
    "\n#  Right \n1\n====>   Program( Number )  \n\n\n# Wrong\n\na  \n\n==>\n\n  Program(Name)\t\n\n" +
    "# Empty\n2\n==> \n\nProgram(Number)\n\n# Last\n\n@f()\n\n==>\n\nProgram(Call(Name))\n";

  it("writes wrong and missing trees, and nothing else", async () => {
    await assertUpdated(BEFORE, AFTER);
    assert.equal((await update(BEFORE)).written[0].count, 3);
  });

  for (const [name, save] of Object.entries(SAVED_AS))
    it(`keeps a file in ${name}`, async () =>
      assert.deepEqual((await update(save(BEFORE))).bytes, save(AFTER)));

  it("keeps mixed line ends", () =>
    assertUpdated(
      "# a\r\n1\r\n==>\r\n# b\n1\n==>",
      "# a\r\n1\r\n==>\r\n\r\nProgram(Number)\r\n# b\n1\n==>\n\nProgram(Number)\n",
    ));

  it("keeps the wildcards, props and punctuation that the author chose", () =>
    assertUpdated(
      '# x\n1 @f(2) @g(a, b)\n==> Program(Call(...), Call[group=Item](Name, Name, ",", Number))',
      '# x\n1 @f(2) @g(a, b)\n==> Program(Number, Call(...), Call[group=Item](Name, Name, ",", Name))',
    ));

  it("writes a node whose name is not ASCII, though Lezer would let it be left out", () =>
    assertUpdated("# x\n|1|\n==> Program(Name", "# x\n|1|\n==> Program(Größe(Number))"));

  it("breaks a long tree into indented lines", async () => {
    const { text } = await update(`# x\n@f(${"@g(1, 2, 3), ".repeat(2)}@h(a, b, c, d)) 4\n==>`);
    assert.deepEqual(text.split("\n").slice(4), [
      "Program(",
      "  Call(",
      "    Name,",
      "    Call(Name, Number, Number, Number),",
      "    Call(Name, Number, Number, Number),",
      "    Call(Name, Name, Name, Name, Name)),",
      "  Number)",
      "",
    ]);
  });

  it("writes a deep tree", async () => {
    const { written } = await update(`# x\n${"@f(".repeat(300)}${")".repeat(300)}\n==>`);
    assert.equal(written.length, 1);
  });

  it("asks before it records a new error node", async () => {
    const before = "# Broken\n1 %\n==> Program(Number)\n# Fine\n1\n==> Program\n";
    const no = await update(before);
    assert.equal(no.text, before.replace("Program\n", "Program(Number)\n"));
    assert.deepEqual(no.declined, no.questions);
    assert.equal(no.questions[0].message, 'The case "Broken" would get a tree with a new error node.');
    assert.equal(no.questions[0].notes[0].place.line, 2);

    const yes = await update(before, { answer: true });
    assert.match(yes.text, /==> Program\(Number, ⚠\)\n/);
    assert.deepEqual(yes.declined, []);
  });

  it("does not ask about an error node that the case already has", () =>
    assertUpdated("# x\na %\n==> Program(Number, ⚠)", "# x\na %\n==> Program(Name, ⚠)"));

  it("asks about an error node that has moved, or that a wildcard would hide", async () => {
    for (const tree of ["Program(Call(Name), Number, ⚠)", "Program(Call(...), Name)"]) {
      const { questions, written } = await update(`# x\n@f(%) 1\n==> ${tree}`);
      assert.deepEqual([questions.length, written], [1, []], tree);
    }
  });

  it("completes cases without arrows, if the grammar shows that their headers are not text", () =>
    assertUpdated(
      '# a\n1\n\n# b {"top": "Single"}\n2\n\n# c\nc\n==> Program(Name)\n\n# d\n4\n\n# e\ne',
      '# a\n1\n\n==>\n\nProgram(Number)\n\n# b {"top": "Single"}\n2\n\n==>\n\nSingle(Number)\n\n' +
        "# c\nc\n==> Program(Name)\n\n# d\n4\n\n==>\n\nProgram(Number)\n\n# e\ne\n\n==>\n\nProgram(Name)\n",
    ));

  it("writes no tree that a declined case without an arrow would take", async () => {
    const { text } = await update("# a\n1\n\n# b\n%\n\n# c\n3\n");
    assert.equal(text, "# a\n1\n\n==>\n\nProgram(Number)\n\n# b\n%\n\n# c\n3\n");
  });

  it("asks if a comment could be the header of another case", async () => {
    const start = '# a {"dialect": "hash"}\n1\n\n# b\nb\n';
    for (const end of ["", "==>\n", "==> Program(Name)"]) {
      const { text, questions } = await update(start + end);
      assert.deepEqual(
        [text, questions[0].message],
        [start + end, 'The case "a" may be more than one case.'],
      );
    }
    const confirmed = await update(`${start}==>\n`, { answer: true });
    assert.equal(confirmed.text, `${start}==>\n\nProgram(Number, Comment, Name)\n`);
    const close = '# a {"dialect": "hash"}\n1\n# b\nb\n==>\n';
    await assertUpdated(close, `${close}\nProgram(Number, Comment, Name)\n`);
  });

  for (const [what, content, message] of [
    ["a text with an arrow in it", "# x\n1 ==> 2\n==> Program", /more than a tree/],
    ["an indented header", "# x\n1\n==> Program(Number)\n\n # y\n2\n", /more than a tree/],
    ["a remark after a tree", "# x\n1\n==> Program(Number)\n\nTODO check this\n", /more than a tree/],
    ["a remark before a tree", "# x\n1\n==> TODO\nProgram(Number)\n", /more than a tree/],
    ["a header alone", "# x\n1\n==> Program(Number)\n# The end\n", /has no text/],
    ["bad options", '# x {"top": "No"}\n1\n==>', /bad options/],
    ["an error in a case that must be strict", '# x {"strict": true}\n%\n==>', /is strict/],
    ["a file that is not cases", "1\n==>", /does not start with a case/],
  ])
    it(`leaves ${what} alone`, async () => {
      const { text, declined } = await update(content, { answer: true });
      assert.deepEqual([text, declined.length], [content, 1]);
      assert.match(declined[0].message, message);
    });

  it("goes on after a case that cannot be parsed", async () => {
    const { text, declined } = await update("# a\n!\n==>\n# b\n?\n==>\n# c\nc\n==>\n", {
      grammar: await testedFaulty(),
    });
    assert.deepEqual(
      [text, declined.length],
      ["# a\n!\n==>\n# b\n?\n==>\n# c\nc\n==>\n\nProgram(Name)\n", 2],
    );
  });

  it("updates only the chosen cases", async () => {
    const { text } = await update("# a\n1\n==> A\n# b\n1\n==> B\n", { grep: "b" });
    assert.equal(text, "# a\n1\n==> A\n# b\n1\n==> Program(Number)\n");
  });

  it("does not overwrite a file that changed while it was asking", async () => {
    const paths = [caseFile("# x\n%\n==>"), caseFile("# y\n1\n==>")];
    const confirm = async () => (writeFileSync(paths[0], "# edited"), true);
    const { written, declined } = await updateCases(tested, paths, { confirm });
    assert.equal(readFileSync(paths[0], "utf8"), "# edited");
    assert.match(declined[0].message, /changed while it was being updated/);
    assert.deepEqual(written, [{ file: paths[1], count: 1 }]);
  });
});
