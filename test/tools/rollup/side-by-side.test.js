import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import * as official from "@lezer/generator/rollup";
import * as ours from "lezer-workbench/rollup";
import { rollup, watch } from "rollup";
import { build } from "vite";
import {
  A,
  B,
  FOREIGN,
  FRESH,
  installed,
  PLAIN_B,
  prebuilt,
  tokenizers,
} from "../../support/terms-projects.js";

const EXTERNAL = /^@lezer\//;
const TOKENS = tokenizers('import { Word } from "./a.grammar.terms";');
const EXPORT_A = 'export { parser } from "./a.grammar";';
let loads = 0;

/** A bundle's exports, with the tree of a text in the place of each parser. */
async function resultOf(work, code) {
  const name = `out-${loads++}.js`;
  work.write(name, code);
  const exported = Object.entries(await import(pathToFileURL(work.path(name))));
  return Object.fromEntries(exported.map(([key, value]) => [key, value.parse?.("ww").toString() ?? value]));
}

const BUNDLERS = {
  async Rollup(work, input, plugin) {
    const bundle = await rollup({ input, external: EXTERNAL, plugins: [plugin], onwarn() {} });
    return resultOf(work, (await bundle.generate({})).output[0].code);
  },
  async Vite(work, input, plugin) {
    const [{ output }] = await build({
      root: work.dir,
      configFile: false,
      logLevel: "silent",
      plugins: [plugin],
      build: { write: false, lib: { entry: input, formats: ["es"] }, rollupOptions: { external: EXTERNAL } },
    });
    return resultOf(work, output[0].code);
  },
};

const PARSED = "A(Word,Word)";
const PROJECTS = {
  ...Object.fromEntries(
    Object.entries(FOREIGN).map(([name, [other, files]]) => [
      `a tokenizer that imports ${name}`,
      {
        files: { ...files, "main.js": `${EXPORT_A} export { other } from "./tokens.js";` },
        result: { parser: PARSED, other },
      },
    ]),
  ),
  "a prebuilt parser beside the grammar": {
    files: { ...prebuilt("b", PLAIN_B), "main.js": `${EXPORT_A} export * from "./b.terms.js";` },
    result: { parser: PARSED, B: 1, Pad: 2, Other: 3, Word: 4 },
  },
  "a prebuilt parser that is older than its grammar": {
    files: {
      ...prebuilt("parser", '@top A { Old? Word+ } @external tokens a from "./tokens.js" { Old, Word }'),
      "tokens.js": tokenizers('import { Word } from "./parser.terms.js";'),
      "main.js": 'export { Word } from "./parser.terms.js"; export { parser } from "./parser.js";',
    },
    result: { parser: PARSED, Word: 2 },
  },
  "absolute paths": {
    files: {
      "main.js": 'export { parser } from "$DIR/a.grammar"; export { Word } from "$DIR/a.grammar.terms";',
    },
    result: { parser: PARSED, Word: 1 },
  },
  "paths without ./": {
    files: { "main.js": 'export { parser } from "a.grammar"; export { Word } from "a.grammar.terms";' },
    result: { parser: PARSED, Word: 1 },
  },
  "a grammar as the entry": { entry: "a.grammar", result: { parser: PARSED } },
  "terms as the entry": { entry: "a.grammar.terms", result: { Word: 1, A: 2 } },
  "two grammars with one tokenizer module": {
    files: {
      "b.grammar": B,
      "tokens.js": tokenizers(
        'import * as x from "./a.grammar.terms"; import * as y from "./b.grammar.terms";',
        {
          a: "x.Word",
          b: "y.Word",
        },
      ),
      "main.js": `${EXPORT_A} export { parser as second } from "./b.grammar";`,
    },
    result: { parser: PARSED, second: "B(Word,Word)" },
  },
  "an export name": {
    options: { exportName: "words" },
    files: { "main.js": 'export { words } from "./a.grammar";' },
    result: { words: PARSED },
  },
  "an empty export name": { options: { exportName: "" }, result: { parser: PARSED } },
  "a tokenizer beside its TypeScript source": {
    files: { "a.grammar": A.replace("tokens.js", "tokens"), "tokens.ts": "export const a: never = 0;" },
    result: { parser: PARSED },
  },
  "a comment in Latin-1": {
    files: { "a.grammar": Buffer.from(`// caf\xe9\n${A}`, "latin1") },
    result: { parser: PARSED },
  },
  "a comment that looks like a Git conflict": {
    files: { "a.grammar": `/*\n<<<<<<< is no operator\n*/ ${A}` },
    result: { parser: PARSED },
  },
  "a link to a grammar whose tokenizer is beside the link": {
    files: { "far/b.grammar": A, "main.js": 'export { parser } from "./link.grammar";' },
    link: "far/b.grammar",
    // Vite follows the link before Lezer's plugin is asked.
    only: "Rollup",
    result: { parser: PARSED },
  },
  "a link to a grammar whose tokenizer is beside the target": {
    files: {
      "far/b.grammar": A.replace("tokens.js", "own.js"),
      "far/own.js": tokenizers('import { Word } from "./b.grammar.terms";'),
      "main.js": 'export { parser } from "./link.grammar";',
    },
    link: "far/b.grammar",
    only: "Vite",
    result: { parser: PARSED },
  },
};

const project = (files) => installed({ "a.grammar": A, "tokens.js": TOKENS, "main.js": EXPORT_A, ...files });

for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
  describe(`the plugin beside Lezer's own, in ${bundler}`, () => {
    for (const [name, { files, entry = "main.js", options, link, only, result }] of Object.entries(PROJECTS))
      if ((only ?? bundler) === bundler)
        it(`builds ${name} with the same result`, async () => {
          const work = project(files);
          if (link) symlinkSync(work.path(link), work.path("link.grammar"));
          const input = bundler === "Rollup" ? relative(".", work.path(entry)) : work.path(entry);
          assert.deepEqual(await bundle(work, input, official.lezer(options)), result, "Lezer's plugin");
          assert.deepEqual(await bundle(work, input, ours.lezer(options)), result);
        });
  });

  describe(`fresh ids in ${bundler}`, () => {
    for (const [name, files] of Object.entries(FRESH))
      it(`take the place of ${name}`, async () => {
        const work = project(files);
        assert.deepEqual(await bundle(work, work.path("main.js"), ours.lezer()), { parser: PARSED });
      });
  });
}

describe("the plugin beside Lezer's own", () => {
  it("has its exports", () => {
    for (const name of Object.keys(official)) assert.equal(ours[name], ours.lezer);
  });

  for (const [whose, { lezer }] of Object.entries({ "Lezer's": official, our: ours }))
    it(`follows an edit of the grammar in watch mode, with ${whose} plugin`, async function () {
      // A failed test must not leave the watcher running.
      const signal = AbortSignal.timeout(this.timeout());
      const pause = (ms) => sleep(ms, null, { signal });
      const work = project({ "main.js": `${EXPORT_A} export { Word } from "./a.grammar.terms";` });
      const watcher = watch({
        input: work.path("main.js"),
        external: EXTERNAL,
        plugins: [lezer()],
        output: { file: work.path("watched.js") },
      });
      const results = [];
      watcher.on("event", async ({ code, error }) => {
        if (code === "ERROR") results.push(error);
        if (code === "BUNDLE_END") results.push(await resultOf(work, work.read("watched.js")));
      });
      try {
        while (!results.length) await pause(50);
        // The watcher does not say when it is ready.
        for (; results.length < 2; await pause(500))
          work.write("a.grammar", B.replace("tokens b", "tokens a"));
        assert.deepEqual(results.slice(0, 2), [
          { parser: PARSED, Word: 1 },
          { parser: "B(Word,Word)", Word: 2 },
        ]);
      } finally {
        await watcher.close();
      }
    });
});
