import assert from "node:assert/strict";
import { existsSync, renameSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { A, FOREIGN, FRESH, installed, PLAIN_B, tokenizers } from "../../support/terms-projects.js";

const project = (files) => installed({ "a.grammar": A, ...files });
const parse = (work, args = [], env = {}) => work.run(["parse", "a.grammar", ...args], { input: "ww", env });
const OWN_TERMS = 'import { Word } from "./a.grammar.terms";';

describe("terms in a grammar's code", () => {
  for (const [name, files] of Object.entries(FRESH))
    it(`are fresh in the place of ${name}`, () => {
      const { status, stderr } = parse(project(files));
      assert.deepEqual([status, stderr], [0, ""]);
    });

  for (const [name, [other, files]] of Object.entries(FOREIGN))
    it(`are not this grammar's for ${name}`, () => {
      const work = project({ ...files, "tokens.js": `${files["tokens.js"]} console.error(other);` });
      const { status, stderr } = parse(work);
      assert.deepEqual([status, stderr], [0, `${other}\n`]);
    });

  it("get a warning if the only ids are from a file that disagrees with the grammar", () => {
    const { stderr } = parse(
      project({
        "tokens.js": tokenizers('import { Word } from "./syntax.terms.js";'),
        "syntax.terms.js": "export const Word = 9;",
      }),
    );
    assert.match(
      stderr,
      /^warning: syntax.terms.js is used as it is, but its Word is 9.* is 1\. .*a.grammar.terms/,
    );
  });

  it("name the grammar that is broken, missing or lacks a term", () => {
    const fault = (source, files) =>
      parse(project({ "tokens.js": tokenizers(`import { Word } from "${source}";`), ...files })).stderr;
    assert.match(
      fault("./b.grammar.terms", { "b.grammar": "@top B { x }" }),
      /^error: b.grammar:1:10: Reference/,
    );
    assert.match(
      fault("./b.grammar.terms"),
      /^error: tokens.js:2:22: Could not resolve "\.\/b.grammar.terms"/,
    );
    assert.match(
      fault("./b.grammar.terms", { "b.grammar": '@top B { "b" }' }),
      /^error: tokens.js:2:10: No matching export in the terms of b.grammar for import "Word"/,
    );
  });

  it("say why a name is missing", () => {
    const grammar = `@top A { (Word | space | tab | dot | list<Number> | @specialize[@name=if]<Number, "1">)+ }
      list<item> { "(" item ")" } Spare { "s" } @dialects { strict }
      @tokens { space { " " } tab[@dialect=strict] { "\\t" } dot[@export=period] { "." } Number { @digit } }
      @external tokens a from "./tokens.js" { Word }`;
    const advice = {
      space: "unless you write `space[@export]` where it is defined.",
      tab: "unless you add `@export` to its props.",
      dot: "exports it as `period`.",
      list: "has no term of its own.",
      Spare: "if it is unused, inlined or defined inside another rule.",
      strict: "import `Dialect_strict`.",
      if: "import `_if`.",
      Nubmer: "Did you mean `Number`?",
      nothing: 'for import "nothing".',
    };
    const run = (text, names) => {
      const imports = `import { Word, ${names.map((name, i) => `${name} as n${i}`)} } from "./a.terms.js";`;
      const uses = `console.log(${names.map((_, i) => `n${i}`)});`;
      return parse(project({ "a.grammar": text, "tokens.js": tokenizers(imports + uses) }));
    };
    const lines = run(grammar, Object.keys(advice)).stderr.split("\n");
    for (const [name, words] of Object.entries(advice)) {
      const line = lines.find((each) => each.includes(`import "${name}"`));
      assert.ok(line.endsWith(words), line);
    }
    const exported = grammar.replace("space {", "space[@export] {").replace("tab[", "tab[@export, ");
    assert.equal(run(exported, ["space", "tab", "period", "Dialect_strict", "_if"]).status, 0);
  });

  it("leave the cache alone with --no-cache, for a second grammar too", () => {
    const work = project({
      "tokens.js": tokenizers(`${OWN_TERMS} import "./b.grammar.terms";`),
      "b.grammar": PLAIN_B,
    });
    assert.equal(parse(work, ["--no-cache"], { LEZER_WORKBENCH_CACHE: "cache" }).status, 0);
    assert.ok(!existsSync(work.path("cache")));
  });
});

describe("a module that asks for its own place", () => {
  const FILES = {
    "tokens.js": tokenizers(`${OWN_TERMS} import "./my lib#/esm.ts"; import "./my lib#/old.cjs";`),
    "my lib#/esm.ts": `
      const { url, dirname, filename }: ImportMeta = import.meta;
      console.error(JSON.stringify([url, dirname, filename, import.meta.resolve("./a.txt"), "import.meta.url"]));`,
    "my lib#/old.cjs": 'console.error(require("node:fs").readFileSync(__dirname + "/a.txt", "utf8"));',
    "my lib#/a.txt": "Read.",
  };
  function expected(dir) {
    const url = (name) => pathToFileURL(`${dir}/my lib#/${name}`).href;
    const facts = [url("esm.ts"), `${dir}/my lib#`, `${dir}/my lib#/esm.ts`, url("a.txt"), "import.meta.url"];
    return `${JSON.stringify(facts)}\nRead.\n`;
  }

  it("gets it in the commands", () => {
    const work = project(FILES);
    const { status, stderr } = parse(work);
    assert.deepEqual([status, stderr], [0, expected(work.dir)]);
  });

  for (const [type, flags] of Object.entries({ module: [], commonjs: ["--cjs"] }))
    it(`gets it from what build writes for a ${type} package, wherever the project has moved`, () => {
      const work = project({ ...FILES, "package.json": JSON.stringify({ type }) });
      const { stderr } = work.run(["build", "a.grammar", "--out", "far/away", ...flags]);
      assert.match(stderr, /warning: my lib#.esm.ts asks for its own place.* from far.away\. Ship/);
      assert.ok(!work.read("far/away/parser.js").includes(work.dir));
      const moved = `${work.dir}-moved`;
      renameSync(work.dir, moved);
      assert.equal(work.run([], { binary: "far/away/parser.js", cwd: moved }).stderr, expected(moved));
    });

  it("has its errors at their own lines", () => {
    const fault = (text) => parse(project({ "tokens.js": `// One.\nimport.meta.url;\n\n${text}` })).stderr;
    assert.match(fault('import "./gone.js";'), /^error: tokens.js:4:8: Could not resolve/);
    assert.match(fault("f({"), /^error: tokens.js:4:4: Expected identifier but found end of file/);
  });
});
