import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { folder, run } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { installWithout, PEERS } from "../../support/installation.js";

describe("a compiled parser given as the grammar", () => {
  const COMPILED = 'export const parser = LRParser.deserialize({termNames: {"1":"@top"}})';
  const files = {
    "a/x.grammar": LIST,
    "a/parser.js": COMPILED,
    "a/parser.terms.js": "export const List = 1",
    "out/parser": COMPILED,
    "node_modules/@x/y/package.json": "{}",
    "node_modules/@x/y/dist/index.cjs": COMPILED,
    "node_modules/@x/y/src/y.grammar": LIST,
  };

  for (const [name, message] of [
    ["a/parser.js", /a\/parser.js is a compiled parser.*Did you mean a\/x.grammar\?/],
    ["a/parser.terms.js", /is a module of code.*Did you mean a\/x.grammar\?/],
    ["out/parser", /is a compiled parser.*Name the .grammar file.*\.\n$/],
    ["node_modules/@x/y/dist/index.cjs", /is a compiled parser.*mean node_modules\/@x\/y\/src\/y.grammar\?/],
    ["node_modules/@x/y", /is a package.*mean node_modules\/@x\/y\/src\/y.grammar\?/],
    ["@x/y", /is a package.*mean node_modules\/@x\/y\/src\/y.grammar\?/],
  ])
    it(`is explained for ${name}`, () => {
      const { status, stderr } = folder(files).run(["list-errors", name]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });

  it("is not suspected in a real grammar, whatever its name", () => {
    const work = folder({ "x.js": `// For LRParser.deserialize(…)\n${LIST}` });
    assert.equal(work.run(["list-errors", "x.js"]).status, 0);
  });
});

describe("a missing peer dependency", () => {
  function commandsWithout(...missing) {
    const work = installWithout(...missing);
    return {
      parse: () => work.run(["parse", "calc"], { binary: work.path("dist/tools/cli/main.js"), input: "1;" }),
      generate: () => work.run(["generate", "calc"], { binary: work.path("dist/tools/cli/main.js") }),
      diy: () => work.run(["diyone7", "Rfe"], { binary: work.path("dist/tools/diy-relax/main.js") }),
    };
  }

  for (const [missing, statuses] of [
    [["@lezer/lr"], { parse: 2, diy: 2 }],
    [["@lezer/common"], { parse: 2, diy: 2 }],
    [["@lezer/generator"], { parse: 2, generate: 2 }],
    [["@lezer/highlight"], { parse: 0, diy: 2 }],
    [PEERS, { parse: 2, diy: 2 }],
  ])
    it(`is named with its cure: ${missing.join(" ")}`, () => {
      const commands = commandsWithout(...missing);
      for (const [name, expected] of Object.entries(statuses)) {
        const { status, stderr } = commands[name]();
        assert.equal(status, expected, stderr);
        assert.match(stderr, new RegExp(`peer dependenc[^]*npm install ${missing.join(" ")}$`, "m"));
      }
    });

  it("does not stop diy-relax, which needs no generator", () =>
    assert.equal(commandsWithout("@lezer/generator").diy().stdout, "Rfe\n"));
});

describe("the environment", () => {
  it("moves the cache only with an absolute XDG_CACHE_HOME", () => {
    const work = folder({ "x.grammar": LIST });
    for (const [XDG_CACHE_HOME, used] of [
      ["near", "home/.cache"],
      [work.path("far"), "far"],
    ]) {
      const env = { LEZER_WORKBENCH_CACHE: "", HOME: work.path("home"), XDG_CACHE_HOME };
      work.run(["list-errors", "x.grammar"], { env });
      assert.equal(readdirSync(work.path(`${used}/lezer-workbench`)).length, 1);
    }
    assert.ok(!existsSync(work.path("near")));
  });

  it("forces colour only with the values of FORCE_COLOR that do so in Node", () => {
    const coloured = (FORCE_COLOR) =>
      run(["none"], { env: { FORCE_COLOR, NO_COLOR: undefined } }).stderr.includes("\x1b[");
    assert.deepEqual(["0", "1", "2", "3", "4", "true", "false", "no"].filter(coloured), [
      "1",
      "2",
      "3",
      "true",
    ]);
  });
});
