import assert from "node:assert/strict";
import { runCases } from "#tools/testing/cases/run.js";
import { folder } from "../../../support/cli.js";
import { testedOf } from "../../../support/tested.js";
import { caseFile, SAVED_AS, testedCalls, testedFaulty } from "./calls.js";

describe("running tree cases", () => {
  let tested;
  before(async () => (tested = await testedCalls()));
  const run = (content, options) => runCases(tested, [caseFile(content)], options);

  async function failureOf(content) {
    const { failed, findings } = await run(content);
    assert.deepEqual([failed, findings.length], [1, 1]);
    return findings[0];
  }
  const diffOf = async (text, tree) => (await failureOf(`# x\n${text}\n==> ${tree}`)).notes[0].block.text;

  for (const [what, text, tree, passes] of [
    ["punctuation that is left out", "@f(1, 2)", "Program(Call(Name, Number, Number))", true],
    ["quoted punctuation", "@f(1)", 'Program(Call(Name, "(", Number, ")"))', true],
    ["punctuation in the wrong place", "@f(1)", 'Program(Call(Name, Number, "("))', false],
    ["a node without its children", "@f(1)", "Program(Call)", false],
    ["a wildcard", "@f(1)", "Program(Call(...))", true],
    ["an error beside a wildcard", "@f(1) )", "Program(Call(...))", true],
    ["an error in a strict case", "1 )", "Program(Number)", false],
    ["an expected error", "1 )", "Program(Number, ⚠(...))", true],
    ["an error that is not there", "1", "Program(Number, ⚠)", false],
    ["a right prop", "@f()", "Program(Call[group=Item](Name))", true],
    ["a wrong prop", "@f()", "Program(Call[group=Other](Name))", false],
    ["a name outside ASCII that is left out", "|1|", "Program", true],
  ])
    it(`${passes ? "passes" : "fails"} ${what}`, async () => {
      const { passed, failed } = await run(`# x\n${text}\n==>\n${tree}`);
      assert.deepEqual([passed, failed], [+passes, +!passes]);
    });

  it("gives the file, the line, the name and the text of a failing case", async () => {
    const path = caseFile("# Good\n1\n==> Program(Number)\n\n# Bad one\n\na\n\n==>\n\nProgram(Number)\n");
    const [{ notes, ...finding }] = (await runCases(tested, [path])).findings;
    assert.deepEqual(finding, {
      kind: "tree",
      severity: "problem",
      place: { file: path, line: 5 },
      message: 'The case "Bad one" gives another tree.',
      example: "a",
      count: 1,
    });
    assert.deepEqual(notes[0].block, { kind: "diff", text: "  Program\n-   Number\n+   Name" });
  });

  it("shows only the surroundings of a difference, and nothing that the case leaves out", async () => {
    const tree = 'Program(Name, Name, Name, Name, Call(Name, "(", Call(...), Name), Name, Name, Name, Name)';
    assert.deepEqual((await diffOf("a b c d @f(@g(1, 2), 3) e f g h", tree)).split("\n"), [
      "  Program",
      "    …",
      "    Call",
      "      Name",
      '      "("',
      "      Call(...)",
      "-     Name",
      "+     Number",
      "    Name",
      "    Name",
      "    …",
    ]);
  });

  it("shows the value that a prop has", async () => {
    const diff = await diffOf("@f()", "Program(Call[group=Other](...))");
    assert.equal(diff, "  Program\n-   Call[group=Other](...)\n+   Call[group=Item](...)");
  });

  it("cuts a long diff", async () => {
    const diff = await diffOf("1 ".repeat(1200), `Program(${"Name,".repeat(1200)})`);
    assert.ok(diff.split("\n").length < 30);
    assert.match(diff, /- {3}Name\n.*not shown: 1188\)\n\+ {3}Number/);
  });

  it("shows a syntax error at its place in the file", async () => {
    const { message, notes } = await failureOf("\n# Open\n\n1\n@f(a b)\n==> Program");
    assert.equal(message, 'The case "Open" has a syntax error.');
    assert.match(notes[0].message, /^Expected `,` or `\)`/);
    assert.deepEqual([notes[0].place.line, notes[0].place.frame], [5, " 5 | @f(a b)\n   |      ^"]);
  });

  it("counts the lines that a message names in the file", async () => {
    const { notes } = await failureOf("\n\n# Far\n\n1\n@f(|\n)\n==> Program");
    assert.match(notes[0].message, /Is the `\|` on line 6 one too many\?/);
  });

  it("applies a case's options over the chosen dialect", async () => {
    const withKeys = await testedCalls({ dialect: ["keys"] });
    const path = caseFile(
      '# a\n:a\n==> Program(Key)\n# b {"top": "Single"}\n1\n==> Single(Number)\n' +
        '# c {"dialect": "hash"}\n:a\n==> Program(Key)\n# d {"strict": false}\n1 %\n==> Program(Number)',
    );
    const { passed, findings } = await runCases(withKeys, [path]);
    assert.deepEqual([passed, findings.map(({ place }) => place.line)], [3, [7]]);
  });

  for (const [header, tree, note] of [
    ["{top: 1}", "Program", /not valid JSON/],
    ['{"top": "Singel"}', "Program", /no top rule `Singel`. Did you mean Single\?/],
    ['{"top": "constructor"}', "Program", /no top rule `constructor`/],
    ['{"dialect": "keys other"}', "Program", /no dialect `other`. It has hash, keys\./],
    ['{"dialect": ["keys"]}', "Program", /as one string/],
    ['{"props": 1}', "Program", /does not take these options/],
    ['{"tpo": "Single"}', "Single(Number)", /`tpo` has no effect. Did you mean top\?/],
    ['{"top": "Single"} ', "Single(Number)", /white space follows them/],
    ["", "Program(Number", /`\(` is never closed/],
    ["", "Program(Number))", /Expected a name, but found `\)`/],
    ["", 'Program("Number)', /quote is never closed/],
    ["", "Program[colour=red]", /`colour` is not one of Lezer's own node props/],
    ["", "", /--update/],
  ])
    it(`explains # x ${header} ==> ${tree}`, async () => {
      const { notes } = await failureOf(`# x ${header}\n1\n==> ${tree}`);
      assert.match(notes.at(-1).message, note);
    });

  it("points to a header that Lezer reads as text", async () => {
    const { notes } = await failureOf("# a\n1\n\n# b\nb\n==> Program(Name)");
    assert.match(notes.at(-1).message, /If it should start a new case/);
    assert.equal(notes.at(-1).place.line, 4);
  });

  it("says so if only the carriage returns make a case fail", async () => {
    const feeds = await testedOf('@top Lines { "a" "\\n" "a" }');
    const { findings } = await runCases(feeds, [caseFile("# x\r\na\r\na\r\n==> Lines\r\n")]);
    assert.match(findings[0].notes.at(-1).message, /passes with line feeds/);
  });

  it("names each file that it cannot use, and runs the others", async () => {
    const { path } = folder({
      "notes.txt": "\nSome notes\n",
      "empty.txt": "",
      "latin.txt": Buffer.from("# x\ncafé\n==> Program", "latin1"),
      "good.txt": "# x\n1\n==> Program(Number)",
    });
    const paths = ["notes.txt", "empty.txt", "latin.txt", "gone.txt", ".", "good.txt"].map(path);
    const { passed, failed, findings } = await runCases(tested, paths);
    assert.deepEqual([passed, failed], [1, 0]);
    assert.deepEqual(
      findings.map(({ kind, severity, place }) => [kind, severity, place.file, place.line]),
      [2, 1, 2, 1, 1].map((line, i) => ["unreadable", "problem", paths[i], line]),
    );
  });

  for (const [name, save] of Object.entries(SAVED_AS))
    it(`reads a file in ${name}`, async () => {
      const text = '# a {"top": "Single"}\n1\n==> Single(Number)\n\n# b\n1\n==> Program(⚠)\n';
      const { passed, findings } = await run(save(text));
      assert.deepEqual([passed, findings.map(({ place }) => place.line)], [1, [5]]);
    });

  it("fails a case whose parse never ends or throws, and goes on", async () => {
    const faulty = await testedFaulty();
    const cases = ["a!", "a?", "a"].map((text) => `# x\n${text}\n==> Program(Name)\n`);
    const { passed, findings } = await runCases(faulty, [caseFile(cases.join(""))]);
    assert.equal(passed, 1);
    assert.match(findings[0].notes[0].message, /would never end: the token `Empty`/);
    assert.match(findings[1].notes[0].message, /faulty from .\/tokens.js threw an error: no questions/);

    const looping = await runCases(faulty, [caseFile('# x\n"a\n==> Program')], { timeLimit: 50 });
    assert.equal(looping.findings[0].message, 'The case "x" was stopped after 0.05 s.');
    assert.equal((await runCases(faulty, [caseFile('# x\n"a"\n==> Program(Quoted)')])).passed, 1);
  });

  it("chooses cases by a regular expression", async () => {
    const text = ["One", "Two", "Twenty"].map((name) => `# ${name} {}\n1\n==> Program(Number)\n`).join("");
    for (const [grep, count] of Object.entries({ "^Tw": 2, e$: 1, two: 0, "/two/i": 1, "/T/g": 2 }))
      assert.equal((await run(text, { grep })).passed, count, grep);
    await assert.rejects(run(text, { grep: "(" }), /--grep takes a regular expression/);
  });

  it("returns the valid texts, with one parser for each setting", async () => {
    const { validTexts } = await run(
      '# a\n\n1\n==> Wrong\n# b {"dialect": "keys"}\n:b\n==>\n# c {"dialect": "keys", "strict": true}\n:c\n==>\n' +
        '# d {"top": "Program"}\nd\n==>\n# broken\n)\n==> Program(...)\n# meant to be broken\n2\n==> Program(⚠)',
    );
    assert.deepEqual(
      validTexts.map(({ text, line }) => `${line} ${text}`),
      ["3 1", "6 :b", "9 :c", "12 d"],
    );
    const [a, b, c, d] = validTexts.map(({ parser }) => parser);
    assert.ok(a === tested.parser && d === a && b === c && b !== a);
  });
});
