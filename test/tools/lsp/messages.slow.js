import assert from "node:assert/strict";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { withEditorAdvice } from "#tools/lsp/messages/advice.js";
import { CALC, CALC_MESSAGES, none, of, servers, some } from "../../support/lsp.js";

const [G, M] = ["calc.grammar", "calc.messages"];
const GROUP =
  'Program: "(" ")"\n## Group -> "(" · expression ")"\n## Example: ()\n\nExpected an expression after `(`.\n';

describe("the author's server, in a messages file", () => {
  const start = servers();
  const opened = async (text = CALC_MESSAGES, files = {}) => {
    const server = await start({ [G]: CALC, [M]: text, ...files });
    server.open(M);
    return server;
  };
  /** What the commands make of the editor's texts. */
  const saved = (server, ...args) => {
    for (const name of [G, M]) if (server.document(name)) server.work.write(name, server.textOf(name));
    return server.work.run(args);
  };

  it("says what check-errors says: problems, failed tests and warnings", async () => {
    const server = await opened();
    await server.diagnostics(M, none);
    server.replace(M, "after `(`.", "or `;` after `(`.");
    server.replace(M, 'Program: "-" ")"', '@test "1;"\nProgram: "-" ")"');
    server.replace(M, "after `let`.", "after $7.");
    server.replace(M, 'Program: ")"', "Program: Numbre");
    const found = await server.diagnostics(M, of("test"));
    const { problems, warnings } = JSON.parse(saved(server, "check-errors", G, "--format", "json").stdout);
    const expected = [...problems.map((each) => [each, 1]), ...warnings.map((each) => [each, 2])];
    assert.deepEqual(
      found
        .map(({ range, code, message, severity }) => [range.start.line + 1, code, message, severity])
        .sort(),
      expected
        .map(([{ line, kind, message }, severity]) => [line, kind, withEditorAdvice(message), severity])
        .sort(),
    );
    for (const kind of ["offer", "test", "depth", "gap"]) assert.ok(of(kind)(found), kind);
    assert.match(of("gap")(found).message, /\. Use the quick fix to add one\.$/);
    assert.equal(server.textOf(M, of("unknown")(found).range), "Numbre");
  });

  it("counts positions in UTF-16, with emoji and CRLF", async () => {
    const text = '# 😀\r\n@label Word "😀"\r\n\r\nP: "😀" Wrod\r\n\r\n😀 $\r\n';
    const server = await opened(text, { [G]: '@top P { "😀" Word ";" }\n@tokens { Word { $[a-z]+ } }' });
    const { range } = of("unknown")(await server.diagnostics(M));
    assert.deepEqual(range, { start: { line: 3, character: 8 }, end: { line: 3, character: 12 } });
    const [{ textEdit }] = await server.at("completion", M, "Wr‸od");
    assert.deepEqual(textEdit, {
      newText: "Word",
      range: { start: range.start, end: { line: 3, character: 10 } },
    });
    assert.deepEqual((await server.at("completion", M, "😀 $‸"))[0].textEdit.range.start, {
      line: 5,
      character: 3,
    });
  });

  it("goes on past a paragraph that is being typed, and then rewrites nothing", async () => {
    const server = await opened(CALC_MESSAGES.replace("after `let`.", "after $7."));
    server.replace(M, 'Program: "(" ")"\n', 'Program: "(" ")"\nProg\n');
    server.replace(M, "@label Identifier", "@label Identifeir");
    const found = await server.diagnostics(M, of("format"));
    assert.deepEqual(
      found.map(({ code }) => code),
      ["unknown", "format", "depth"],
    );
    assert.equal(server.textOf(M, found[1].range), "Prog");
    const { lineCount } = server.document(M);
    assert.deepEqual(
      await server.fixes(M, {
        range: { start: { line: 0, character: 0 }, end: { line: lineCount, character: 0 } },
      }),
      [],
    );
  });

  it("completes only what can stand at the cursor", async () => {
    const server = await opened();
    const offered = async (text) => {
      server.change(M, { text: text.replace("‸", "") });
      return (await server.at("completion", M, text)).map(({ label }) => label).sort();
    };
    for (const [text, labels] of [
      ['Program: "let" ‸', ["Identifier"]],
      ['Program: "let" Identifier ‸\n\nText.', ['"("', '"="']],
      ['@only Program: "let" Identifier "‸"', ['"("', '"="']],
      ["Program:‸", ['"("', '"-"', '"\\""', '"let"', "@eof", "Identifier", "Number"]],
      ['Program: "let" ")" ‸', ["@in", "@only"]],
      ['Program: "let" ")" @in ‸', ["Definition"]],
      ['Program: "let" ")" ")" ‸', []],
      ["Program: Nothing ‸", []],
      ['Program: "let" # a ‸', []],
      ['Program: "let" ")"\n@‸\n\nText.', ["@code", "@mistake", "@node", "@test", "Program:"]],
      ['Program: "let" ")"\n@test "let;" @top ‸\n\nText.', ["Program"]],
      ['Program: "let" Identifier ")"\n\nAfter $‸', ["$0", "$1", "$expected", "$found", "$line0", "$line1"]],
      ["@node Group\n\nNot $‸", ["$found"]],
      ['@mistake Number -> "1"\n\nWrite $‸', ["$cure", "$expected", "$found"]],
      ["@mistake Number ‸", ["@in"]],
      ['@mistake "var" -> "let"\n\nWrite $c‸', ["$cure", "$expected", "$found"]],
      ['Program: "let" ")"\n\nIt costs $$‸', []],
      ['Program: "let" ")"\n\nPlain ‸', []],
    ])
      assert.deepEqual(await offered(text), labels, text);
    const has = async (text, labels, others) => {
      const all = await offered(text);
      assert.deepEqual(
        [labels.filter((each) => all.includes(each)), others.filter((each) => all.includes(each))],
        [labels, []],
        text,
      );
    };
    await has("@l‸", ["@label", "@link", "@example"], ["@test"]);
    await has("@label ‸", ["expression", "list", "Number"], ["statement+"]);
    await has("@example ‸", ["Number"], ["expression"]);
    await has("@node ‸", ["Group", "Number"], ["expression", "Program", "⚠"]);
    await has("@mistake ‸", ["Number"], ["Group", '"("']);
    await has("@phrase ‸", ["end-of-input"], []);
    await has('Program: "let" ")" | "(" | ‸', ['";"', "@eof"], ["Identifier", '")"', '"("']);
  });

  it("shows a sentence's example, its places and the message as a reader gets it", async () => {
    const grammar =
      '@top P { (If | While)* }\nIf { "if" test }\nWhile { "while" test }\ntest { "(" N ")" }\n@tokens { N { $[0-9] } }';
    const text = 'P: "if" "(" N "("\n\nAfter `$0`, <b>```</b> and not $found.\n\nP: "if" ")"\n';
    const server = await opened(text, { [G]: grammar });
    const hover = async (at) => (await server.at("hover", M, at)).contents.value;
    const written = await hover('P: "if" "("');
    assert.match(
      written,
      /^Example:\n```text\nif\(1\(\n```\n\nFor this text, a reader gets:\n````text\nAfter `1`, <b>```<\/b> and not `\(`\./,
    );
    assert.match(written, /Places:\n```text\nIf: if\(1 …\nWhile: while\(1 …\n```/);
    assert.match(await hover('P: "if" ")"'), /gets the automatic message:\n```text\nExpected `\(`/);
    assert.equal(await server.at("hover", M, "After"), null);
  });

  it("keeps the bidi isolates of a message in a hover", async () => {
    const server = await opened('Program: "(" ")"\n\n\u2067$found\u2069\n');
    server.open(G);
    assert.match((await server.at("hover", M, "Program")).contents.value, /^\u2067`\)`\u2069$/m);
    assert.match((await server.at("hover", G, "Group {")).contents.value, /^ {2}\u2067\$found\u2069$/m);
  });

  it("says so where the example gets another entry's message", async () => {
    const server = await opened(`${GROUP}\nProgram: "(" ")" @only\n\nIt is empty.\n`);
    assert.match(
      (await server.at("hover", M, "Program")).contents.value,
      /gets the message of line 7:\n```text\nIt is empty\./,
    );
  });

  it("jumps from a sentence to its rule, and from a name to its definition", async () => {
    const server = await opened();
    const definition = async (text) =>
      (await server.at("definition", M, text)).map((each) => /: (\S+)/.exec(server.lineOf(each))[1]);
    assert.deepEqual(await definition('Program: "(" ")"'), ["Group"]);
    assert.deepEqual(await definition('Program: "-" ‸")"'), ["Negation"]);
    assert.deepEqual(await definition('Program: ‸Identifier ")"'), ["ExpressionStatement", "Identifier"]);
    assert.deepEqual(await definition("@label ‸expression"), ["expression"]);
    assert.deepEqual(await definition("## More items: ‸Bin"), ["BinaryExpression"]);
  });

  it("colours names, variables and comments", async () => {
    const server = await opened(
      `@label list "😀" # a\n\nProgram: Number "(" @only\n## b\n\n😀 $found.\n${PLACEHOLDER}\n`,
    );
    assert.deepEqual(await server.colours(M), [
      ...[
        "@label keyword",
        "list function",
        '"😀" string',
        "# a comment",
        "Program type",
        "Number enumMember",
      ],
      ...['"(" string', "@only keyword", "## b comment", "$found parameter", `${PLACEHOLDER} macro`],
    ]);
  });

  it("colours the names after @node and @mistake, and a line variable as one word", async () => {
    const server = await opened("@node Group\n@mistake Number\n\n$line12 $1.line\n");
    assert.deepEqual(await server.colours(M), [
      ...["@node keyword", "Group type", "@mistake keyword", "Number enumMember"],
      ...["$line12 parameter", "$1 parameter"],
    ]);
  });

  /** Applies the one fix at a finding. The result must be what the command gives. */
  async function fix(server, kind, title, ...flags) {
    const finding = of(kind)(await server.diagnostics(M, of(kind)));
    const [action, ...others] = await server.fixes(M, finding);
    assert.deepEqual([action.title, others], [title, []]);
    for (const { message } of await server.diagnostics(M)) assert.doesNotMatch(message, /update-errors/);
    saved(server, "update-errors", G, ...flags.map((flag) => flag ?? `${finding.range.start.line + 1}`));
    server.apply(action.edit);
    assert.equal(server.textOf(M), server.work.read(M));
    return action.edit.changes[server.uriOf(M)];
  }

  it("adds missing entries, with the file's line ends", async () => {
    const server = await opened(CALC_MESSAGES.replace(`${GROUP}\n`, "").replaceAll("\n", "\r\n"));
    assert.equal((await fix(server, "gap", "Add 1 missing entry")).length, 1);
    assert.deepEqual(
      (await server.diagnostics(M)).map(({ code }) => code),
      ["placeholder"],
    );
  });

  it("fills an empty file, whose gaps it sums up", async () => {
    const server = await opened("");
    assert.match((await server.diagnostics(M)).at(-1).message, /^5 more error states have no entry/);
    await fix(server, "gap", "Add 25 missing entries");
  });

  it("carries messages over to an unsaved grammar, and accepts a second look", async () => {
    const server = await opened();
    await server.diagnostics(M, none);
    server.open(G, CALC.replace('kw<"let">', 'kw<"var">'));
    await fix(
      server,
      "unknown",
      `Carry ${CALC_MESSAGES.split(/\n\n(?=Program)/).filter((entry) => /^Program.*"let"/m.test(entry)).length} messages over`,
    );
    // The server sends its warnings a few at a time, so only the command knows how many there will be.
    const { warnings } = JSON.parse(saved(server, "check-errors", G, "--format", "json").stdout);
    const before = warnings.filter(({ kind }) => kind === "review").length;
    assert.match(
      of("review")(await server.diagnostics(M, of("review"))).message,
      /See if the message holds, and then use the quick fix that accepts the entry\.$/,
    );
    await fix(server, "review", "Accept this entry after its second look", "--accept", null);
    await server.diagnostics(M, (all) => all.filter(({ code }) => code === "review").length === before - 1);
  });

  it("follows a grammar on disk that breaks and is mended", async () => {
    const server = await opened(GROUP, { [G]: "@top Program {" });
    assert.match((await server.diagnostics(M))[0].message, /not checked\. calc\.grammar has errors/);
    server.work.write(G, CALC);
    await server.diagnostics(M, of("gap"));
    server.work.write(G, "@top Program {");
    const [note] = await server.diagnostics(M, ([first]) => !first.code);
    assert.match(note.message, /checked against the last calc\.grammar that built/);
    assert.match((await server.at("hover", M, "Program")).contents.value, /Expected an expression after/);
    server.work.write(G, CALC);
    await server.diagnostics(M, ([first]) => first.code);
  });

  it("reads a grammar with a byte that is not UTF-8, beside a file named messages", async () => {
    const grammar = Buffer.concat([Buffer.from("// caf\xe9\n", "latin1"), Buffer.from(CALC)]);
    const server = await opened(CALC_MESSAGES, { [G]: grammar, "package.json": "{}", messages: "" });
    await server.diagnostics(M, none);
    assert.ok((await server.at("references", M, "@label ‸expression", { context: {} })).length > 5);
  });

  it("tells of tests that cannot run, until the code is mended", async () => {
    const code = (body) =>
      `import { ExternalTokenizer } from "@lezer/lr";\nexport const t = new ExternalTokenizer(() => { ${body} });`;
    const server = await opened('P: @eof\n@test ""\n\nMore.\n', {
      [G]: '@top P { T }\n@external tokens t from "./t.js" { T }',
      "t.js": code('throw new Error("Oops");'),
    });
    const fails = (all) =>
      all.some(({ message }) => /could not be run.*t from \.\/t\.js threw an error: Oops/.test(message));
    await server.diagnostics(M, fails);
    assert.match((await server.at("hover", M, "P")).contents.value, /could not be tried[^]*More\./);
    server.work.write("t.js", code(""));
    await server.diagnostics(M, (all) => !fails(all));
    assert.match((await server.at("hover", M, "P")).contents.value, /a reader gets:\n```text\nMore\./);
  });

  it("finds the grammar of a translation, in the package, or by an option", async () => {
    const files = {
      "package.json": "{}",
      "src/calc.grammar": CALC,
      "messages/calc.de.messages": GROUP,
      "a.messages": GROUP,
      "b.messages": GROUP,
    };
    const server = await start(files, [], {
      initializationOptions: { grammars: { "a.messages": "src/calc.grammar" } },
    });
    for (const name of ["messages/calc.de.messages", "a.messages", "b.messages"]) server.open(name);
    await server.diagnostics("messages/calc.de.messages", of("gap"));
    await server.diagnostics("a.messages", of("gap"));
    assert.match(
      (await server.diagnostics("b.messages", some))[0].message,
      /no file named b\.grammar.*initialization option/,
    );
    server.open("b.grammar", CALC);
    await server.diagnostics("b.messages", of("gap"));
  });
});
