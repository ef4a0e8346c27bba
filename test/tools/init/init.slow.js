import assert from "node:assert/strict";
import { rmSync, symlinkSync } from "node:fs";
import { buildParser } from "@lezer/generator";
import { blockCommentOf } from "#tools/init/guess-block-comment.js";
import { SHOUTING } from "../../support/shouting.js";
import { folder } from "../../support/warm-cli.js";
import { contentsOf, manifestOf, succeed, TINY } from "./folders.js";

describe("init in a folder that has files", () => {
  it("fits the new files to a grammar that is already there", () => {
    const work = folder({ ...SHOUTING, "README.md": "Mine\n", ".gitignore": "node_modules\n" });
    const before = contentsOf(work);
    const output = succeed(work, "init", "loud");
    assert.match(output, /Kept unchanged:\n {2}\.gitignore\n {2}README\.md\n/);
    assert.match(output, /Add src\/generated\/.* to \.gitignore[^]*marked ## REVIEW in shout\.messages/);
    assert.doesNotMatch(output, /fails/);
    const after = contentsOf(work);
    for (const [name, text] of before) assert.equal(after.get(name), text);

    assert.match(work.read("src/highlight.ts"), /"repeat end say": tags\.keyword/);
    assert.match(work.read("src/codemirror.ts"), /Loop: foldUpTo\("end"\)[^]*line: "#"/);
    succeed(work, "check-errors", "shout.grammar");
    assert.match(succeed(work, "test", "shout.grammar"), /Cases: 5 passed/);
    succeed(work, "init", "loud");
    assert.deepEqual(contentsOf(work), after);
  });

  it("writes the highlighting that a grammar imports, with selectors for odd names", () => {
    const work = folder({
      "a.grammar": `@top T { ("*" | "/" | "!=" | "...")+ }
        @tokens { "*" "/" "!=" "..." }
        @external propSource tags from "./styles"`,
    });
    succeed(work, "init", "a");
    assert.ok(work.read("styles.ts").includes(`'"*" "/" "!="': tags.operator`));
    assert.doesNotMatch(work.read("src/codemirror.ts"), /highlight\.js/);
    succeed(work, "test", "a.grammar", "--strict");
  });

  it("says which of the author's messages and tests keep npm test from passing", () => {
    const work = folder({ "a.grammar": TINY, "a.messages": "# None yet\n", "test/valid/b": "b" });
    const output = succeed(work, "init", "a");
    assert.match(output, /a\.messages lacks 2 messages, so npm test fails/);
    assert.match(output, /tests have 1 finding, so npm test fails/);
    assert.equal(work.read("a.messages"), "# None yet\n");
  });

  it("leaves a package's own build, tests and entries as they are", () => {
    const scripts = { build: "rollup -c", generate: "make", test: "mocha" };
    const old = { main: "dist/index.cjs", scripts, dependencies: { "lezer-workbench": "file:w.tgz" } };
    const work = folder({ "package.json": JSON.stringify(old), "a.grammar": TINY });
    assert.match(succeed(work, "init", "a"), /Your "test" script was kept[^]*build:language/);
    const now = manifestOf(work);
    assert.deepEqual({ ...now.scripts, ...scripts }, now.scripts);
    assert.equal(now.scripts["build:language"], "npm run generate:language && npm run bundle");
    assert.match(now.scripts.bundle, / --out bundle$/);
    assert.deepEqual([now.type, now.exports, now.files, now.scripts.prepack], Array(4).fill(undefined));
    assert.equal(now.dependencies["lezer-workbench"], "file:w.tgz");
    assert.match(succeed(work, "init", "a"), /nothing was changed/);
  });

  for (const [what, fields, files] of [
    ["a command", { bin: "cli.js" }, {}],
    ["an index.js without a main field", {}, { "index.js": "" }],
    ["an .npmignore", {}, { ".npmignore": "test\n" }],
  ])
    it(`does not change what a package with ${what} publishes`, () => {
      const work = folder({ "package.json": JSON.stringify(fields), ...files });
      succeed(work, "init", "a");
      const now = manifestOf(work);
      assert.deepEqual([now.type, now.exports, now.files, now.sideEffects], Array(4).fill(undefined));
    });

  it("keeps the author's scripts, versions and CommonJS files working", () => {
    const scripts = {
      generate: "lezer-workbench build a.grammar --out lib",
      bundle: "webpack",
      "test:grammar": "mocha",
      prepack: "make",
    };
    const old = JSON.stringify({ scripts, devDependencies: { typescript: "" } });
    const work = folder({ "package.json": old, "a.grammar": TINY, ".eslintrc.js": "module.exports = {};" });
    assert.match(succeed(work, "init", "a"), /Your "prepack" script was kept/);
    const now = manifestOf(work);
    assert.deepEqual({ ...now.scripts, ...scripts }, now.scripts);
    assert.equal(now.scripts.build, "npm run generate:language && npm run bundle:language");
    assert.match(now.scripts.test, /^npm run generate:language && npm run test:grammar && /);
    assert.deepEqual([now.type, now.devDependencies.typescript], [undefined, ""]);

    work.write("a.grammar", '@top T { A+ } A { "a" }');
    assert.match(succeed(work, "init", "a"), /nothing was changed[^]*tree\.ts does not match the grammar/);
  });

  it("gives the editor the block comments of a grammar that needs more than comments", () => {
    const work = folder({
      "a.grammar": `@top T { "a"+ } @skip { Comment } @tokens { Comment { "(*" ![*]* "*)" } }`,
    });
    succeed(work, "init", "a");
    assert.ok(
      work.read("src/codemirror.ts").includes('commentTokens: { block: { open: "(*", close: "*)" } },'),
    );
  });

  it("chooses among grammars by the name or by --grammar, and ignores those of another package", () => {
    const files = {
      "a.grammar": TINY,
      "my b.grammar": TINY,
      "inner/package.json": "{}",
      "inner/a.grammar": "",
    };
    assert.match(succeed(folder(files), "init", "lang-a"), /^The grammar is a\.grammar/);
    const work = folder(files);
    succeed(work, "init", "c", "--grammar", "./my b.grammar");
    assert.equal(manifestOf(work).scripts.messages, 'lezer-workbench update-errors "my b.grammar"');
  });

  it("does not write through a broken link", () => {
    const work = folder();
    symlinkSync("elsewhere.md", work.path("README.md"));
    assert.match(succeed(work, "init", "a"), /Kept unchanged:\n {2}README\.md\n/);
    rmSync(work.path("README.md"));
    assert.ok(!contentsOf(work).has("elsewhere.md"));
  });
});

describe("the guess of block comments", () => {
  for (const [what, name, token, expected] of [
    ["finds the comments of C", "Comment", '"/*" ![*]* "*/"', { open: "/*", close: "*/" }],
    ["takes the shortest pair", "Comment", '"{" ![}]* "}"', { open: "{", close: "}" }],
    ["is not misled by a line comment", "Comment", '"--" ![\\n]*', undefined],
    ["refuses a comment that runs past its closer", "Comment", '"/*" _* "*/"', undefined],
    ["refuses a skipped node that is no comment", "Pragma", '"/*" ![*]* "*/"', undefined],
  ])
    it(what, () => {
      const parser = buildParser(`@top T { "a"* } @skip { ${name} } @tokens { ${name} { ${token} } }`);
      assert.deepEqual(blockCommentOf(parser, []), expected);
    });
});
