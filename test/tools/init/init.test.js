import assert from "node:assert/strict";
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { ROOT } from "../../support/cli.js";
import { SHOUTING } from "../../support/shouting.js";
import { folder } from "../../support/warm-cli.js";
import { contentsOf, manifestOf, succeed, TINY } from "./folders.js";

describe("init", () => {
  it("makes a starter that passes the strict checks, lists its files, and then changes nothing", () => {
    const work = folder();
    const listed = succeed(work, "init", "@me/lezer-tiny").match(/(?<=^ {2}).*/gm);
    const contents = contentsOf(work);
    assert.deepEqual(listed, [...contents.keys()].filter((name) => contents.get(name) !== null).sort());
    const fromTemplates = listed.filter((name) => name !== "src/generated/tree.ts");
    for (const name of fromTemplates) assert.doesNotMatch(contents.get(name), /\{\{\w+\}\}|undefined/);

    const { name, dependencies, devDependencies } = manifestOf(work);
    assert.equal(name, "@me/lezer-tiny");
    for (const each of Object.keys(dependencies)) assert.match(each, /^@(lezer|codemirror)\//);
    const linked = resolve(work.dir, devDependencies["lezer-workbench"].replace("file:", ""));
    assert.equal(linked, realpathSync(ROOT));

    succeed(work, "check-errors", "src/tiny.grammar", "--strict");
    succeed(
      work,
      "test",
      "src/tiny.grammar",
      "--strict",
      "--min-coverage",
      "100",
      "--checks",
      "src/checks.ts",
    );
    assert.match(succeed(work, "update-errors", "src/tiny.grammar"), /is up to date/);
    assert.match(succeed(work, "init", "@me/lezer-tiny"), /nothing was changed\.\n$/);
    assert.deepEqual(contentsOf(work), contents);
  });

  it("adds to a package.json in its own format, and keeps the source of the workbench", () => {
    const start = '{\r\n\t"name": "other",\r\n\t"keywords": ["a", "b"],\r\n';
    const source = "git+https://example.org/workbench.git#v1";
    const work = folder({
      "package.json": `${start}\t"dependencies": {\r\n\t\t"@lezer/lr": "1.4.2",\r\n\t\t"lezer-workbench": "${source}"\r\n\t}\r\n}`,
    });
    assert.match(
      succeed(work, "init", "a"),
      /added fields: version,[^]*moved lezer-workbench to devDependencies/,
    );
    const text = work.read("package.json");
    assert.ok(text.startsWith(start));
    assert.doesNotMatch(text, /[^\r]\n|\n /);
    const { dependencies, devDependencies } = manifestOf(work);
    assert.deepEqual(
      [dependencies["@lezer/lr"], dependencies["lezer-workbench"], devDependencies["lezer-workbench"]],
      ["1.4.2", undefined, source],
    );
    assert.match(work.read("README.md"), /from "other"/);
  });

  const REFUSALS = [
    ["a missing name", {}, [], /Write: lezer-workbench init <name>/],
    ["capital letters", {}, ["My Lang"], /Did you mean my-lang\?/],
    ["a path as the name", {}, ["../a"], /It is not a path/],
    ["a scope without a name", {}, ["@me"], /@scope\/my-language/],
    ["the name of a dependency", {}, ["typescript"], /One of its dependencies/],
    ["the name of a module of Node", {}, ["path"], /Try lang-path/],
    [
      "several grammars",
      { "a.grammar": TINY, "b.grammar": TINY },
      ["c"],
      /a\.grammar, b\.grammar.*--grammar/,
    ],
    ["a grammar outside the folder", {}, ["c", "--grammar", "calc"], /outside this folder/],
    ["a path that a shell would expand", { "$a.grammar": TINY }, ["a"], /A script cannot hold this path/],
    ["a path with a quote", { "a'b.grammar": TINY }, ["a"], /A script cannot hold this path/],
    ["a path with an ampersand", { "a&b/c.grammar": TINY }, ["a"], /A script cannot hold this path/],
    ["a broken grammar", { "a.grammar": "@top T { b }" }, ["a"], /a\.grammar:1/],
    ["a missing tokenizer", { "a.grammar": SHOUTING["shout.grammar"] }, ["a"], /tokens\.js/],
    ["a broken package.json", { "package.json": "{,}" }, ["a"], /package\.json is not valid JSON/],
    ["scripts that are a list", { "package.json": '{"scripts": []}' }, ["a"], /"scripts" must be an object/],
    ["a file in the place of a folder", { test: "" }, ["a"], /Cannot write test\/.*Nothing was changed/],
  ];
  for (const [what, files, args, message] of REFUSALS)
    it(`refuses ${what}, and leaves the folder as it was`, () => {
      const work = folder(files);
      const before = contentsOf(work);
      const { status, stderr } = work.run(["init", ...args]);
      assert.equal(status, 2);
      assert.match(stderr, message);
      assert.deepEqual(contentsOf(work), before);
    });
});
