import assert from "node:assert/strict";
import { mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { lezer } from "lezer-workbench/rollup";
import { rollup } from "rollup";
import { build, createServer } from "vite";
import { folder, ROOT } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { WORDS } from "../../support/words-language.js";

const MAIN = `
import { diagnose } from "lezer-workbench";
import { parser } from "./src/x.grammar";
import { Bang } from "./src/x.grammar.terms";
import { messages } from "./messages/x.messages";
export const result = Bang + " " + diagnose(parser, "a! b c", { messages }).diagnostics[0].message;
console.log(result);`;

function project() {
  const { "src/x.messages": messages, ...files } = WORDS;
  const work = folder({
    ...files,
    "src/missing.js": "export const colours = () => null",
    "messages/x.messages": messages,
    "package.json": '{"type": "module"}',
    "main.js": MAIN,
  });
  mkdirSync(work.path("node_modules"));
  symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
  symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
  return work;
}

describe("the Rollup and Vite plugin", () => {
  const usualCache = process.env.LEZER_WORKBENCH_CACHE;
  afterEach(() => (process.env.LEZER_WORKBENCH_CACHE = usualCache));

  it("fails with the explanation of a conflict", async () => {
    const work = folder({ "x.grammar": '@top T { e } e { "n" | e "+" e }' });
    await assert.rejects(
      rollup({ input: work.path("x.grammar"), plugins: [lezer({ cache: false })] }),
      /x.grammar:1:24: shift\/reduce conflict.*`n\+n\+n` has two trees[^]*cure 1: /,
    );
  });

  it("builds with Vite, from the cache that a command filled", async () => {
    const work = project();
    process.env.LEZER_WORKBENCH_CACHE = work.path("cache");
    work.run(["check-errors", "src/x.grammar"]);
    const cached = () =>
      readdirSync(work.path("cache")).map((name) => statSync(work.path(`cache/${name}`)).ino);
    const before = cached();
    await build({
      root: work.dir,
      configFile: false,
      logLevel: "silent",
      plugins: [lezer()],
      build: { lib: { entry: "main.js", formats: ["es"], fileName: "out" } },
    });
    assert.equal(work.run([], { binary: "dist/out.js" }).stdout, "1 Shout `b`</script>.\n");
    assert.deepEqual([cached(), before.length], [before, 1]);
  });

  it("serves the modules in Vite's development server", async () => {
    const server = await createServer({
      root: project().dir,
      configFile: false,
      logLevel: "silent",
      plugins: [lezer()],
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null },
    });
    try {
      assert.match((await server.transformRequest("/main.js")).code, /x\.grammar\.terms/);
      assert.match((await server.transformRequest("/src/x.grammar?import")).code, /\/src\/tokens\.ts/);
      assert.match(
        (await server.transformRequest("/messages/x.messages?import")).code,
        /export const messages/,
      );
    } finally {
      await server.close();
    }
  });

  it("takes Rollup, an export name, and a grammar of another name", async () => {
    const work = folder({
      "a.grammar": LIST,
      "b.messages": "",
      "main.js": 'export * from "./a.grammar"; export * from "./b.messages";',
    });
    const bundle = (options) =>
      rollup({ input: work.path("main.js"), external: /@lezer/, plugins: [lezer(options)] });
    await assert.rejects(bundle(), /There is no file named b.grammar.*Tell the plugin/);
    const { output } = await (
      await bundle({ exportName: "list", grammars: { [work.path("b.messages")]: work.path("a.grammar") } })
    ).generate({});
    assert.deepEqual(output[0].exports.sort(), ["list", "messages", "parser"]);
  });
});
