// The fast builder beside the plain generator, and the grammars that they are compared on.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { differenceOf, fastRunner, plainRunner } from "#tools/generator/runner.js";
import { readGenerator } from "#tools/generator/seam.js";
import { folder, readRepo, ROOT } from "./cli.js";

const DEPENDENCIES = Object.entries(JSON.parse(readRepo("package.json")).devDependencies);

/** The names under which the releases of the generator are installed. */
export const RELEASES = DEPENDENCIES.flatMap(([name, version]) =>
  name === "@lezer/generator" || version.startsWith("npm:@lezer/generator@") ? name : [],
);

export const GENERATOR = join(ROOT, "node_modules/@lezer/generator/src/lezer-generator.cjs");

/** The flags that change what is in the files, with the generator's options for them. */
export const FLAGS = {
  "": {},
  "--cjs": { moduleStyle: "cjs" },
  "--names": { includeNames: true },
  "--export other": { exportName: "other" },
  "--typeScript": { typeScript: true },
};

export const ALL_OPTIONS = Object.assign({}, ...Object.values(FLAGS));

/** The plain generator takes minutes for these, so their hashes are stored. */
export const SLOWEST = [
  "node_modules/@surrealdb/lezer/src/surrealql.grammar",
  "node_modules/@plutojl/lezer-julia/src/julia.grammar",
];
export const HASHES = "test/src/grammar/tables/fixtures/hashes.json";

/** Every grammar among the dev dependencies and the bundled languages, by its path from the root. */
export function allGrammars() {
  return [...DEPENDENCIES.map(([name]) => `node_modules/${name}`), "grammars"].flatMap((dir) =>
    readdirSync(join(ROOT, dir), { recursive: true })
      .filter((path) => path.endsWith(".grammar"))
      .map((path) => `${dir}/${path}`),
  );
}

/** Gives a function that builds a grammar both ways, asserts that nothing differs, and returns the outcome. */
export function comparer(release) {
  const source = readGenerator(release);
  assert.ok(source.known, `The seam does not know ${source.path}, whose hash is ${source.hash}.`);
  const [fast, plain] = [fastRunner(source), plainRunner(source)];
  return (text, options = {}, label = text) => {
    const [ours, theirs] = [fast, plain].map((run) => run(text, { ...options, warn() {} }));
    assert.equal(differenceOf(ours, theirs), null, `${differenceOf(ours, theirs)}, for\n${label}`);
    return theirs;
  };
}

/** The hash of each file that a command writes for a grammar. */
export function hashesFrom(binary, words, grammar, flags) {
  const work = folder();
  const args = [...words, join(ROOT, grammar), "-o", "parser", ...flags.split(" ").filter(Boolean)];
  const { status, stderr } = work.run(args, { binary, env: { NODE_OPTIONS: "--max-old-space-size=8192" } });
  assert.equal(status, 0, stderr);
  const hashOf = (name) => createHash("sha256").update(work.read(name)).digest("hex");
  return Object.fromEntries(readdirSync(work.dir).map((name) => [name, hashOf(name)]));
}
