// Bundles the engine and some parsers with a Lezer of the test's choice, and compares the two on that Lezer.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { fastParser } from "#src/runtime/engine/index.js";
import { folder, ROOT } from "./cli.js";
import { dice } from "./dice.js";
import { assertSameAfterChange, randomPaste } from "./parse-variations.js";
import { assertSameParse, usesEngine } from "./same-parse.js";

const ENTRY = `
export { parser as html } from "@lezer/html";
export { parser as javascript } from "@lezer/javascript";
export { parser as python } from "@lezer/python";
export { fastParser } from "#src/runtime/engine/index.js";
export { runnableGrammar } from "./test/support/runnable-grammar.js";`;

const GAP = " ".repeat(40);
const TEXTS = {
  html: `<ul>${GAP}<li>a<li><b c="d">e</b></ul><!-- f --><p>g<p>h`,
  javascript: `function f(a) {${GAP}/* b */ return \`c\${(a) => a}\`${GAP}// d\n}\nlet [e] = /f/g\n`,
  python: `def f(a):${GAP}\n    if a:  # b\n        return f"{a}"\n\n    # c\n    pass\nd = 1\n`,
};

/**
 * Returns the exports of `ENTRY`. `lr` and `common` are the folders of those packages. `patch` changes the source of
 * `@lezer/lr`.
 */
export async function bundleLezer({ lr, common, patch = (source) => source, minify = false }) {
  const mainOf = (name, path = join(ROOT, "node_modules", name)) => join(path, "dist/index.js");
  const work = folder({ "lr.js": patch(readFileSync(mainOf("@lezer/lr", lr), "utf8")) });
  const outfile = work.path("bundle.mjs");
  await build({
    stdin: { contents: ENTRY, resolveDir: ROOT },
    alias: { "@lezer/lr": work.path("lr.js"), "@lezer/common": mainOf("@lezer/common", common) },
    bundle: true,
    format: "esm",
    minify,
    outfile,
  });
  return import(pathToFileURL(outfile));
}

/**
 * Asserts that fast parsers give the results of the bundle's own Lezer, on real grammars and on the random grammars of
 * `seeds` seeds. Returns whether they used the engine.
 */
export function assertSameInBundle(bundle, seeds) {
  // The second `fastParser` imports another copy of Lezer than its parsers do, as happens when npm installs two.
  for (const fast of [bundle.fastParser, fastParser]) {
    for (const [name, text] of Object.entries(TEXTS))
      for (const variant of [text.repeat(3), `${text}? ${text}`, text.slice(0, -9)])
        for (const config of [{ strict: true }, { bufferLength: 4 }])
          assertSameParse(bundle[name], variant, { fast, config, calls: !config.strict, label: name });
  }
  for (const [name, text] of Object.entries(TEXTS)) {
    const long = text.repeat(30);
    const options = { fast: bundle.fastParser, config: { bufferLength: 200 }, label: name };
    assertSameAfterChange(bundle[name], long, randomPaste(dice(1), long), options);
  }
  for (let seed = 0; seed < seeds; seed++) {
    const grammar = bundle.runnableGrammar(seed);
    const random = dice(seed);
    for (const size of grammar ? [1, 2, 3, 10] : []) {
      const options = {
        fast: bundle.fastParser,
        config: { bufferLength: 4 },
        calls: size % 2,
        mayLoop: true,
      };
      if (
        !assertSameParse(grammar.parser, grammar.write(random, "T0", size), {
          ...options,
          label: grammar.text,
        })
      )
        break;
    }
  }
  const verdicts = new Set(Object.keys(TEXTS).map((name) => usesEngine(bundle.fastParser(bundle[name]))));
  assert.equal(verdicts.size, 1);
  return verdicts.has(true);
}
