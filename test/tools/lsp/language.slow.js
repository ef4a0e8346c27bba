import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { run } from "../../support/cli.js";
import { CALC, CALC_MESSAGES, none, servers, some } from "../../support/lsp.js";

const [G, M, DOC] = ["calc.grammar", "calc.messages", "a.calc"];
const says = (pattern) => (all) => all.some(({ message }) => pattern.test(message));

const WORDS = `@top P { (kw<"stop"> | Word | Name)* }
kw<w> { @specialize<Name, w> }
@skip { " " }
@tokens { Name { $[a-z]+ } }
@external tokens words from "./words.js" { Word }`;
const tokenizer = (bang) => `import { ExternalTokenizer } from "@lezer/lr";
import { Word } from "./calc.grammar.terms";
export const words = new ExternalTokenizer((input) => {
  console.log("Content-Length: 1");
  if (input.next === "§".charCodeAt(0)) { ${bang} }
});`;

describe("the server of a language", () => {
  const start = servers();
  const opened = async (text, files = {}, args = [], ...more) => {
    const server = await start({ [G]: CALC, [M]: CALC_MESSAGES, ...files }, [G, ...args], ...more);
    server.open(DOC, text);
    return server;
  };

  it("marks the cause, with notes and repairs, in a text with emoji and CRLF", async () => {
    const server = await opened('// 😀\r\nprint("😀", (1 + 2);\r\nlet x = "😀"\r\nlet y = 2;\r\n');
    const found = await server.diagnostics(DOC);
    assert.deepEqual(
      found.map(({ range }) => server.textOf(DOC, range)),
      [";", '"'],
    );
    const [{ range, source, message, relatedInformation: notes }] = found;
    assert.deepEqual([range.start, source], [{ line: 1, character: 19 }, "calc"]);
    assert.match(message, /^Expected `,` or `\)`/);
    assert.deepEqual(
      notes.map(({ location, message }) => [location.range.start, message]),
      [[{ line: 1, character: 5 }, "This `(` is still open."]],
    );

    const repairs = await Promise.all(found.map(async (each) => (await server.fixes(DOC, each))[0]));
    assert.deepEqual(
      repairs.map(({ title, isPreferred }) => [title, isPreferred]),
      [
        ["Insert `)`", true],
        ["Insert `;`", true],
      ],
    );
    for (const { edit } of repairs.reverse()) server.apply(edit);
    assert.equal(server.textOf(DOC), '// 😀\r\nprint("😀", (1 + 2));\r\nlet x = "😀";\r\nlet y = 2;\r\n');
    assert.deepEqual(await server.fixes(DOC, found[0]), []);
    await server.diagnostics(DOC, none);
  });

  it("gives a code with its link, and notes as text to an editor that has no place for them", async () => {
    const messages = '@link "https://example.org/$code"\n\nProgram: "(" Number ";"\n@code C7\n\nClose it.\n';
    const server = await opened("(1;", { other: messages }, ["--messages", "other", "--stdio"], {
      capabilities: {},
    });
    const [{ code, codeDescription, message }] = await server.diagnostics(DOC);
    assert.deepEqual(
      [code, codeDescription.href, message],
      ["C7", "https://example.org/C7", "Close it.\n1:1: This `(` is still open."],
    );
  });

  it("keeps the author's bidi isolates, and shows those of the text", async () => {
    const server = await opened("1 /*\u2067\u2069*/ + 2 3;", {
      [M]: "Program: Number Number\n\n\u2067$0\u2069\n",
    });
    assert.match(
      (await server.diagnostics(DOC))[0].message,
      /^\u20671 \/\*<U\+2067><U\+2069>\*\/ \+ 2\u2069$/m,
    );
  });

  it("reads CRLF for a grammar that takes only line feeds", async () => {
    const server = await opened("a\r\na\r\na;\r\n", { [G]: '@top P { ("a" "\\n")* }', [M]: "" });
    const [found, ...rest] = await server.diagnostics(DOC);
    assert.deepEqual([found.range.start, rest], [{ line: 2, character: 1 }, []]);
    server.apply((await server.fixes(DOC, found))[0].edit);
    assert.equal(server.textOf(DOC), "a\r\na\r\na\r\n");
  });

  it("says when there are more errors than it shows", async () => {
    const found = await (await opened("f(1 2);\n".repeat(30))).diagnostics(DOC);
    assert.deepEqual([found.length, found.at(-1).message], [21, "There are more errors after these 20."]);
  });

  it("completes keywords where they can come", async () => {
    const server = await opened('"😀";\r\nle\r\nf(l, "l');
    const labels = async (text) => (await server.at("completion", DOC, text)).map(({ label }) => label);
    assert.deepEqual([await labels("le‸"), await labels("f(l‸"), await labels(' "l‸')], [["let"], [], []]);
  });

  it("follows the messages and the grammar on disk, and keeps the last good ones", async () => {
    const server = await opened("var a = 1;\nlet;");
    await server.diagnostics(DOC, says(/Expected a name after `let`/));
    server.work.write(M, CALC_MESSAGES.replace("Expected a name after `let`", "Name it"));
    await server.diagnostics(DOC, says(/Name it/));

    server.work.write(G, CALC.replace("!plus", ""));
    await server.until(() => server.told.length);
    assert.match(
      server.told[0],
      /^calc\.grammar:\d+:\d+: .*conflict.* The last version that worked stays in use\.$/,
    );
    server.replace(DOC, "let;", "let ;");
    await server.diagnostics(DOC, says(/Name it/));

    server.work.write(G, CALC.replace('kw<"let">', 'kw<"var">'));
    await server.diagnostics(DOC, none);
    await server.until(() => /Run check-errors/.test(server.told.at(-1)));
  });

  it("goes on in a folder that is deleted and made again", async () => {
    const server = await opened("\ufefflet;");
    assert.equal((await server.diagnostics(DOC, says(/Expected a name after `let`/))).length, 1);
    rmSync(server.work.dir, { recursive: true });
    await server.until(() => server.told.length);
    server.work.write(M, CALC_MESSAGES.replace("Expected a name after `let`", "Name it"));
    server.work.write(G, CALC);
    await server.diagnostics(DOC, says(/Name it/));
  });

  it("starts on a grammar that is broken", async () => {
    const server = await opened("1;", { [G]: "@top Program { Nothing }" });
    await server.diagnostics(DOC, says(/not checked\. calc\.grammar:1:16: .*Nothing/));
    assert.deepEqual(await server.at("completion", DOC, "1"), []);
    server.work.write(G, CALC);
    await server.diagnostics(DOC, none);
  });

  for (const [what, body, pattern] of [
    ["throws", 'throw new Error("Oops");', /words from \.\/words\.js threw an error: Oops/],
    ["exits", "process.exit(3);", /exited with status 3/],
    ["never returns", "for (;;);", /did not finish in 5 seconds/],
  ])
    it(`outlives a tokenizer that ${what}, and takes its mended code`, async () => {
      const server = await opened("a §", { [G]: WORDS, [M]: "", "words.js": tokenizer(body) });
      await server.diagnostics(DOC, says(pattern));
      server.replace(DOC, "§", "?");
      await server.diagnostics(DOC, says(/`\?`/));
      server.work.write("words.js", tokenizer("input.acceptToken(Word, 1);"));
      server.replace(DOC, "?", "§");
      await server.diagnostics(DOC, none);
    });

  it("ends a request that is cancelled while a tokenizer hangs", async () => {
    const server = await opened("? ", { [G]: WORDS, [M]: "", "words.js": tokenizer("for (;;);") });
    await server.diagnostics(DOC, some);
    server.replace(DOC, "?", "§");
    const cancelling = new CancellationTokenSource();
    const completion = server.at("completion", DOC, "§ ‸", {}, cancelling.token);
    await server.fixes(DOC, { range: { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } } });
    cancelling.cancel();
    await assert.rejects(completion, { code: LSPErrorCodes.RequestCancelled });
  });

  it("refuses a command line that names no grammar it can find", () => {
    assert.match(run(["lsp", "nothing.grammar"]).stderr, /Cannot find the grammar/);
    assert.match(run(["lsp", "--top", "P"]).stderr, /Name its grammar too/);
  });
});
