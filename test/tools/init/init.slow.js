import assert from "node:assert/strict";
import { rmSync, symlinkSync } from "node:fs";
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
        @external propSource tagged from "./styles"`,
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
    assert.match(now.scripts["build:language"], /^npm run generate:language && .* --out bundle$/);
    assert.deepEqual([now.type, now.exports, now.files, now.scripts.prepack], Array(4).fill(undefined));
    assert.equal(now.dependencies["lezer-workbench"], "file:w.tgz");
    assert.match(succeed(work, "init", "a"), /nothing was changed/);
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
