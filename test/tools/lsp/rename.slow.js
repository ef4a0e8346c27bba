import assert from "node:assert/strict";
import { linkSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { GrammarNames } from "#tools/lsp/grammar/names.js";
import { readRepo, ROOT } from "../../support/cli.js";
import { CALC, CALC_MESSAGES, servers } from "../../support/lsp.js";

const [G, M] = ["calc.grammar", "calc.messages"];
const withoutCode = (text) => text.replace(/^@test.*\n/gm, "");
const sortedWords = (text) =>
  text
    .split("\n")
    .map((line) => line.split(/,? /).sort().join(" "))
    .sort();

describe("a rename", () => {
  const start = servers();

  for (const language of ["calc", "relax", "grain"])
    it(`of every rule and token of ${language} leaves nothing for an update to do`, async () => {
      const grammar = readRepo(`grammars/${language}/${language}.grammar`);
      const server = await start({
        [G]: grammar,
        [M]: withoutCode(readRepo(`messages/${language}.messages`)),
      });
      server.open(G);
      server.open(M);
      const declared = new GrammarNames(grammar).all.filter(
        ({ space, role }) => space === "term" && role !== "use",
      );
      const positions = new Map(
        declared.map(({ text, from }) => [text, server.document(G).positionAt(from)]),
      );
      const changes = {};
      for (const [name, position] of positions) {
        const edit = await server.request("rename", G, { position, newName: `${name}2` });
        for (const [uri, edits] of Object.entries(edit.changes)) (changes[uri] ??= []).push(...edits);
      }
      server.close(G);
      server.close(M);
      server.apply({ changes });
      assert.ok(positions.size > 10);
      const renamed = server.work.read(M);
      const { problems, warnings, covered, total } = JSON.parse(
        server.work.run(["check-errors", G, "--format", "json"]).stdout,
      );
      assert.deepEqual(
        [problems, warnings.filter(({ kind }) => kind === "review"), covered],
        [[], [], total],
      );
      server.work.run(["update-errors", G]);
      const items = (text) => sortedWords(text).filter((line) => line.includes("·"));
      assert.deepEqual(items(server.work.read(M)), items(renamed));
    });

  it("reaches the names after @node and @mistake, which also lead to their definitions", async () => {
    const entry = (node, token) =>
      `@node ${node}\n@mistake ${token} -> "Number"\n@mistake "Number"\n\nGroup\n`;
    const server = await start({ [G]: CALC, [M]: entry("Group", "Number") });
    server.open(G);
    server.open(M);
    for (const [at, name, newName] of [
      ["@node G‸", "Group", "Pair"],
      ["@mistake N‸", "Number", "Digits"],
    ]) {
      const [{ range }] = await server.at("definition", M, at);
      assert.equal(server.textOf(G, range), name);
      server.apply(await server.at("rename", M, at, { newName }));
    }
    assert.equal(server.textOf(M), entry("Pair", "Digits"));
  });

  it("starts in either file, reaches translations, and leaves prose and other scopes alone", async () => {
    const entry = (name) =>
      `@noun "${name.toLowerCase()}" "x"\r\n\r\n# Group\r\nProgram: "(" ")" @in ${name} # Group\r\n## ${name} -> "(" · "Group"\r\n## In ${name}: Group …\r\n## Example: Group\r\n@mistake "Group" @in ${name}\r\n\r\nGroup\r\n`;
    const grammar = (name) => `${CALC.replaceAll("Group", name)}// Group\nother<Group> { Group "Group" }\n`;
    const server = await start({
      [G]: grammar("Group"),
      [M]: entry("Group"),
      "calc.de.messages": entry("Group"),
      "x.messages": entry("Group"),
    });
    server.open(M);
    assert.equal(server.textOf(M, await server.at("prepareRename", M, "@in Gr‸oup")), "Group");
    server.apply(await server.at("rename", M, "@in Gr‸oup", { newName: "Bracket" }));
    assert.equal(server.work.read(G), grammar("Bracket"));
    assert.deepEqual(
      [server.textOf(M), server.work.read("calc.de.messages")],
      [entry("Bracket"), entry("Bracket")],
    );
    assert.equal(server.work.read("x.messages"), entry("Group"));
  });

  for (const [kind, link] of Object.entries({ symbolic: symlinkSync, hard: linkSync }))
    it(`changes a file once that has a second name through a ${kind} link`, async () => {
      const server = await start({ [G]: CALC, [M]: CALC_MESSAGES });
      for (const name of ["calc.en.messages", "other.messages"])
        link(server.work.path(M), server.work.path(name));
      server.open(G);
      const rename = () => server.at("rename", G, "Group {", { newName: "Brackets" });
      const editedFiles = async () => Object.keys((await rename()).changes).slice(1);
      const onDisk = await rename();
      // A document that is open has the text that counts, whatever its name.
      server.open("other.messages");
      assert.deepEqual(await editedFiles(), [server.uriOf("other.messages")]);
      server.open(M);
      assert.deepEqual(
        await editedFiles(),
        ["other.messages", M].map((name) => server.uriOf(name)),
      );
      server.close(M);
      server.apply(onDisk);
      assert.equal(server.work.read(M), CALC_MESSAGES.replaceAll("Group", "Brackets"));
    });

  it("stops if the grammar has unsaved changes under another name", async () => {
    const server = await start({ [G]: CALC, [M]: CALC_MESSAGES });
    symlinkSync(G, server.work.path("link.grammar"));
    server.open(M);
    server.open("link.grammar", `// Unsaved.\n${CALC}`);
    await assert.rejects(
      server.at("rename", M, "@label ‸expression", { newName: "e" }),
      /is also open as .*link\.grammar, with a different text/,
    );
  });

  it("escapes the message lines that a top rule's new name would make into sentences", async () => {
    const entry = (top, escape) =>
      `${top}: ")"\n\n${escape}Hint: a\n${escape}Hint : b\n${escape}@only Hint: c\n\\Hint: d\nHints: e\nHint f\n`;
    const server = await start({ [G]: CALC, [M]: entry("Program", "") });
    const parsed = () => server.work.run(["parse", G], { input: ")" });
    const before = parsed();
    server.open(M, `${entry("Program", "")}  Hint: g\n`);
    const rename = () => server.at("rename", M, "Program", { newName: "Hint" });
    await assert.rejects(rename(), /Line 9 of calc\.messages .* Remove its indentation/);
    server.replace(M, "  Hint: g\n", "");
    const edit = await rename();
    server.close(M);
    server.apply(edit);
    assert.equal(server.work.read(M), entry("Hint", "\\"));
    assert.deepEqual(parsed(), before);
  });

  it("refuses what would break the grammar, and says why", async () => {
    const server = await start({ [G]: `${CALC}pair<a> { a Number }`, [M]: CALC_MESSAGES });
    server.open(G);
    for (const [at, newName, message] of [
      ["Group {", "Call", /has the name Call already/],
      ["Number {", "a", /has the name a already/],
      ["pair<‸a", "Number", /has the name Number already/],
      ["!‸negate", "times", /has the name times already/],
      ["Group {", "two words", /cannot be a name/],
      ['kw<‸"let">', "var", /A literal is a part of the language/],
      ["// A ‸small", "x", /no name of a rule or token here/],
    ])
      await assert.rejects(server.at("rename", G, at, { newName }), message);
    server.replace(G, '"^" expression', '"^ expression');
    await assert.rejects(
      server.at("rename", G, "expression", { newName: "e" }),
      /quote on line 29 .* never closed/,
    );
  });

  it("says where the grammar's code has the name too, and that a capital makes a node", async () => {
    const server = await start({
      [G]: '@top P { Word }\n@external tokens t from "./t.js" { Word }',
      "t.js": 'import { Word } from "./calc.grammar.terms";',
    });
    server.open(G);
    await server.at("hover", G, "P {");
    await server.at("rename", G, "Word", { newName: "name" });
    assert.equal(server.told[0], "The name Word is also in t.js, which this rename does not change.");
    assert.match(server.told[1], /changes the trees/);
  });
});

describe("the names in a grammar", () => {
  it("are found around each character class of the generator", () => {
    for (const name of ["asciiLetter", "asciiLowercase", "asciiUppercase", "digit", "whitespace", "eof"]) {
      const names = new GrammarNames(`@tokens { A { @${name} b (@${name} | b)+ } b { @${name} } }\nC { A }`);
      assert.deepEqual(
        names.all.map(({ text, role, key }) => `${text} ${role} ${names.isToken(key)}`),
        [
          "A declaration true",
          "b use true",
          "b use true",
          "b declaration true",
          "C declaration false",
          "A use true",
        ],
        name,
      );
    }
  });

  it("are all defined, in published grammars", () => {
    for (const name of ["cpp", "css", "go", "html", "javascript", "json", "php", "python", "rust"]) {
      const names = new GrammarNames(
        readFileSync(join(ROOT, `node_modules/@lezer/${name}/src/${name}.grammar`), "utf8"),
      );
      const named = names.all.filter(({ space }) => space !== "literal" && space !== "ambiguity");
      assert.ok(named.length > 20);
      assert.deepEqual(
        named.filter(({ key }) => names.definitionsOf(key)[0].role === "use").map(({ key }) => key),
        [],
        name,
      );
    }
  });
});
