import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { CALC, CALC_MESSAGES, ENDLESS, none, of, servers, some } from "../../support/lsp.js";

const G = "calc.grammar";

describe("the author's server, in a grammar", () => {
  const start = servers();
  const opened = async (text = CALC, files = {}, ...more) => {
    const server = await start({ [G]: text, ...files }, ...more);
    server.open(G);
    return server;
  };

  for (const [ends, end] of Object.entries({ LF: "\n", CRLF: "\r\n" }))
    it(`follows a grammar that breaks and is mended, with emoji and ${ends}`, async () => {
      const text = `// 😀\n@top P { "😀" e }\ne { "a" | /* 😀 */ e "+" e }\n`.replaceAll("\n", end);
      const server = await opened(text);
      const [conflict, ...rest] = await server.diagnostics(G);
      assert.deepEqual([conflict.code, conflict.severity, rest], ["conflict", 1, []]);
      assert.match(conflict.message, /ambiguous: `😀a\+a\+a` has two trees/);
      assert.equal(server.textOf(G, conflict.relatedInformation[0].location.range), 'e "+" e');

      const [cure] = await server.fixes(G, conflict);
      server.apply(cure.edit);
      assert.match(server.textOf(G), /\/\* 😀 \*\/ e !\w+ "\+" e/);
      assert.deepEqual(new Set(server.textOf(G).match(/\r?\n/g)), new Set([end]));
      await server.diagnostics(G, none);

      server.replace(G, '"😀" e', '"😀" typo e');
      const [unknown] = await server.diagnostics(G, some);
      assert.deepEqual(
        [server.textOf(G, unknown.range), unknown.range.start],
        ["typo", server.positionOf(G, "typo")],
      );
      server.replace(G, "typo ", "");
      await server.diagnostics(G, none);
      assert.equal(server.work.read(G), text);
    });

  it("prefers no cure that is unsafe", async () => {
    const server = await opened('@top P { (Word | Key)* } @tokens { Word { $[a-z]+ } Key { "ab" $[0-9]? } }');
    const [problem] = await server.diagnostics(G);
    const fixes = await server.fixes(G, problem);
    assert.deepEqual(fixes.map(({ title, isPreferred }) => [title.startsWith("(unsafe)"), isPreferred])[0], [
      true,
      false,
    ]);
  });

  it("warns, and takes its marks back when the file is closed", async () => {
    const server = await opened('@top P { "a" }\nidle { "b" }\n');
    const [warning] = await server.diagnostics(G, some);
    assert.deepEqual([warning.severity, server.textOf(G, warning.range)], [2, "idle"]);
    server.close(G);
    await server.diagnostics(G, none);
  });

  it("offers no cure that was found for another text", async () => {
    const server = await opened('@top P { e }\ne { "a" | e "+" e }\n');
    const [conflict] = await server.diagnostics(G);
    server.replace(G, "e }\n", `e }${ENDLESS}`);
    assert.deepEqual(await server.fixes(G, conflict), []);
  });

  it("finds definitions, also in a text that is broken", async () => {
    const server = await opened(CALC.replace("Parameters { ", "Parameters { ( | "), {
      "calc.messages": CALC_MESSAGES,
    });
    const definition = async (text) =>
      (await server.at("definition", G, text)).map((each) => server.lineOf(each));
    assert.deepEqual(await definition("| Gro‸up"), [`${G}: Group { "(" expression ")" }`]);
    assert.deepEqual(await definition("{ Number‸ |"), [`${G}: Number { @digit+ ("." @digit+)? }`]);
    assert.match((await definition("!‸negate"))[0], /: @precedence \{ call/);
    const [parameter] = await server.at("definition", G, '"," ‸item');
    assert.deepEqual(parameter.range.start, server.positionOf(G, "list<item> {", "list<".length));
    assert.deepEqual(await definition("// A ‸small"), []);
  });

  it("finds references in the grammar and in its messages", async () => {
    const server = await opened(CALC, {
      "calc.messages": '@keep Group\n\nProgram: "(" ")"\n## Group -> "(" ·\n\nA Group.\n',
    });
    const references = async (includeDeclaration) =>
      (await server.at("references", G, "Group {", { context: { includeDeclaration } })).map(
        (each) => server.lineOf(each).split(" {")[0],
      );
    assert.deepEqual(await references(false), [`${G}: expression`, "calc.messages: @keep Group"]);
    assert.equal((await references(true))[1], `${G}: Group`);
  });

  it("gives an outline, as a tree or as a list", async () => {
    const text = '@precedence { p }\n@top P { A { "a" } b }\nb { T }\n@tokens { T { "t" } "a" }\n';
    const shape = ({ name, children }) => (children.length ? { [name]: children.map(shape) } : name);
    const tree = await (await opened(text)).request("documentSymbol", G);
    assert.deepEqual(tree.map(shape), [{ "@precedence": ["p"] }, { P: ["A"] }, "b", { "@tokens": ["T"] }]);
    const list = await (await opened(text, {}, [], { capabilities: {} })).request("documentSymbol", G);
    assert.deepEqual(list.map(({ name, location }) => `${name} ${location.range.start.line}`).slice(2, 5), [
      "P 1",
      "A 1",
      "b 2",
    ]);
  });

  it("colours each kind of name, and a comment line by line", async () => {
    const server = await opened(
      '/* 😀\r\n b */ @top P { l<T> "😀" }\r\nl<x> { x+ }\r\n@tokens { T { $[a-z] } }',
    );
    assert.deepEqual(await server.colours(G), [
      ...[
        "/* 😀 comment",
        " b */ comment",
        "@top keyword",
        "P type",
        "l function",
        "T enumMember",
        '"😀" string',
      ],
      ...[
        "l function",
        "x parameter",
        "x parameter",
        "+ operator",
        "@tokens keyword",
        "T enumMember",
        "$[a-z] regexp",
      ],
    ]);
  });

  it("tells of a rule's error states and their coverage, by the unsaved messages", async () => {
    const server = await opened(CALC, { "calc.messages": CALC_MESSAGES });
    const hover = async (text) => (await server.at("hover", G, text))?.contents.value;
    assert.match(
      await hover("Group {"),
      /^2 of 2 error states in this rule have a message\.[^]*Expected an expression after `\(`/,
    );
    server.open(
      "calc.messages",
      CALC_MESSAGES.replace("Expected an expression after `(`.", "<YOUR SYNTAX ERROR MESSAGE HERE>"),
    );
    assert.match(await hover("Group {"), /^1 of 2 error states.*\n\nWithout a message:\n```text\n\(\)\n```/);
    assert.equal(await hover("Number {"), undefined);
  });

  it("answers while the generator runs, and drops a build that is outdated", async () => {
    const server = await opened(CALC, { "calc.messages": CALC_MESSAGES });
    await server.at("hover", G, "Group {");
    server.replace(G, "Group {", `${ENDLESS}Group {`);
    const [slow] = await server.diagnostics(G, some);
    assert.match(slow.message, /generating a lot/);
    assert.match((await server.at("hover", G, "Group {")).contents.value, /^2 of 2[^]*last version/);
    assert.ok((await server.request("documentSymbol", G)).some(({ name }) => name === "Doc"));
    server.replace(G, ENDLESS, "Broken { Nothing }\n@top Other { Broken }\n");
    assert.match((await server.diagnostics(G, of("generator")))[0].message, /Nothing/);
  });

  it("ends a request that is cancelled, and goes on", async () => {
    const server = await opened(ENDLESS);
    const cancelling = new CancellationTokenSource();
    const hover = server.at("hover", G, "Doc", {}, cancelling.token);
    await server.request("documentSymbol", G);
    cancelling.cancel();
    await assert.rejects(hover, { code: LSPErrorCodes.RequestCancelled });
    server.change(G, { text: CALC });
    await server.diagnostics(G, none);
  });

  it("takes a document that is no file", async () => {
    const server = await start({});
    server.uriOf = (name) => `untitled:${name}`;
    server.open("new", "@top P { Q }");
    assert.match((await server.diagnostics("new"))[0].message, /Q/);
  });
});
