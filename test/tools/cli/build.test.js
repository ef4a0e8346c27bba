import assert from "node:assert/strict";
import { existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { diagnose } from "#src/index.js";
import { ROOT } from "../../support/cli.js";
import { folder } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";
import { A, installed, prebuilt } from "../../support/terms-projects.js";
import { WORDS } from "../../support/words-language.js";

const PROGRAM = `
import { diagnose } from "lezer-workbench";
import { parser } from "./far/away/parser.js";
import { Bang } from "./far/away/parser.terms.js";
import { messages } from "./far/away/messages.js";
console.log(Bang, diagnose(parser, "a! b c", { messages }).diagnostics[0].message);`;

describe("build", () => {
  it("writes modules that work from any folder, in Node and through a bundler", () => {
    const work = folder({ ...WORDS, "package.json": '{"type": "module"}', "main.js": PROGRAM });
    mkdirSync(work.path("node_modules"));
    symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
    symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
    assert.equal(work.run(["build", "src/x.grammar", "--out", "far/away"]).status, 0);
    rmSync(work.path("src"), { recursive: true });

    const { metafile } = buildSync({
      entryPoints: [work.path("main.js")],
      outfile: work.path("bundle.js"),
      bundle: true,
      platform: "browser",
      metafile: true,
    });
    for (const binary of ["main.js", "bundle.js"])
      assert.equal(work.run([], { binary }).stdout, "1 Shout `b`</script>.\n");
    assert.doesNotMatch(work.read("far/away/messages.js"), /<\/script/);
    for (const input of Object.keys(metafile.inputs))
      assert.doesNotMatch(input, /node_modules\/(?!@lezer\/(lr|common)\/)|src\/messages\/error-states|tools/);
  });

  it("learns from --corpus what is usual, and keeps no word of it", async () => {
    const grammar =
      '@top T { (Name (("," | ":") Name)* ";")* } @skip { " " } @tokens { Name { @asciiLetter+ } }';
    const work = folder({ "x.grammar": grammar, "package.json": '{"type": "module"}', "bad.x": "a;;" });
    mkdirSync(work.path("node_modules"));
    symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
    const firstRepairAfter = async (out, sample) => {
      work.write("good.x", sample.repeat(50));
      const { stderr } = work.run(["build", "x.grammar", "--out", out, "--corpus", "good.x", "bad.x"]);
      assert.match(stderr, /bad\.x has a syntax error, so it is left out/);
      assert.doesNotMatch(work.read(`${out}/messages.js`), /secret/);
      const [{ parser }, { messages }] = await Promise.all(
        ["parser", "messages"].map((name) => import(pathToFileURL(work.path(`${out}/${name}.js`)))),
      );
      return diagnose(parser, "a, b c; d;", { messages }).diagnostics[0].repairs[0].label;
    };
    assert.deepEqual(
      [await firstRepairAfter("one", "secret, b, c; "), await firstRepairAfter("two", "secret, b: c; ")],
      ["Insert `,`", "Insert `:`"],
    );

    const { status, stderr } = work.run(["build", "x.grammar", "--out", "none", "--corpus", "bad.x"]);
    assert.deepEqual([status, existsSync(work.path("none"))], [2, false]);
    assert.match(stderr, /no valid text to learn from/);
  });

  it("counts the messages that it leaves out", () => {
    const warning = (messages) =>
      folder({ "x.grammar": LIST, "x.messages": messages }).run(["build", "x.grammar", "--out", "out"])
        .stderr;
    const stale = 'List: "[" "]"\nList: Gone\n\nOne.\n\nList: "["\n\nTwo.\n';
    assert.equal(
      warning(stale),
      "warning: x.messages:1: This file has 3 problems, so 2 of its 2 messages are left out, " +
        "and every error gets an automatic one. Run check-errors.\n",
    );
    assert.match(warning(`${stale}\nList: "]"\n\nThree.\n`), /so 2 of its 3 messages are left out\. Run/);
    assert.match(
      warning('List: "]"\nList: Gone\n\nOne.\n'),
      /1 problem, so a message may be missing in some/,
    );
  });

  it("does not overwrite a file that someone wrote", () => {
    const work = folder({ "out/messages.js": "mine" });
    const { status, stderr } = work.run(["build", "calc", "--out", "out"]);
    assert.deepEqual([status, work.read("out/messages.js")], [2, "mine"]);
    assert.match(stderr, /is not a generated file/);
  });
});

describe("build in a CommonJS project", () => {
  const TOKENS = `
    const { ExternalTokenizer } = require("@lezer/lr");
    const assert = require("node:assert");
    const { Word } = require("./parser.terms.js");
    assert(Word);
    exports.a = new ExternalTokenizer((input) => input.next === 119 && input.acceptToken(Word, 1));`;
  const REQUIRING = `
    const { parser } = require("./parser.js");
    console.log(parser instanceof require("@lezer/lr").LRParser, parser.parse("ww") + "", require("./parser.terms.js").Word);`;
  const IMPORTING = `
    import { diagnose } from "lezer-workbench";
    import { parser } from "./parser.js";
    import { Word } from "./parser.terms.js";
    import { messages } from "./messages.js";
    console.log(Word, diagnose(parser, "", { messages }).diagnostics[0].message);`;
  const project = (manifest, files) =>
    installed({
      "package.json": JSON.stringify(manifest),
      "a.grammar": A,
      "a.messages": "A: @eof\n\nSay a word.\n",
      "tokens.js": TOKENS,
      "main.cjs": REQUIRING,
      "main.mjs": IMPORTING,
      ...files,
    });
  const build = (work, ...flags) => work.run(["build", "a.grammar", "--out", ".", ...flags]);
  const output = (work, binary) => work.run([], { binary }).stdout;

  for (const manifest of [{ type: "commonjs" }, {}])
    it(`keeps a CommonJS parser in that style, in the package ${JSON.stringify(manifest)}`, () => {
      const work = project(manifest, prebuilt("parser", A, { moduleStyle: "cjs" }));
      assert.equal(output(work, "main.cjs"), "true A(Word,Word) 1\n");
      for (const over of ["lezer-generator's", "its own"]) {
        const { stdout, stderr } = build(work);
        assert.deepEqual([/as CommonJS/.test(stdout), stderr], [true, ""], over);
        assert.equal(output(work, "main.cjs"), "true A(Word,Word) 1\n");
        assert.equal(output(work, "main.mjs"), "1 Say a word.\n");
      }
    });

  it("warns of ES modules that Node cannot load, and has a flag for each style", () => {
    const work = project({ type: "commonjs" });
    assert.match(build(work).stderr, /^warning: package.json has "type": "commonjs".* Add --cjs/);
    assert.equal(build(work, "--cjs").stderr, "");
    assert.equal(output(work, "main.cjs"), "true A(Word,Word) 1\n");
    assert.equal(build(work, "--no-cjs").stderr, "");
    assert.match(work.read("parser.js"), /^export /m);
  });

  it("puts a CommonJS tokenizer into an ES module that loads, and refuses CommonJS that would not", () => {
    const work = project({ type: "module" }, { "a.grammar": A.replace(".js", ".cjs"), "tokens.cjs": TOKENS });
    assert.match(build(work, "--cjs").stderr, /^error: package.json has "type": "module".* Leave out --cjs/);
    assert.ok(!existsSync(work.path("parser.js")));
    build(work);
    assert.equal(output(work, "main.mjs"), "1 Say a word.\n");
  });

  it("does not take away the name that the project imports", () => {
    const files = prebuilt("parser", A, { moduleStyle: "cjs", exportName: "words" });
    const work = project({}, files);
    const { status, stderr } = build(work);
    assert.deepEqual([status, work.read("parser.js")], [2, files["parser.js"]]);
    assert.match(stderr, /parser.js exports its parser as words/);
  });
});
