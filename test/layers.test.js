import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { ESLint } from "eslint";
import { LAYERS } from "../eslint.config.js";
import { readRepo, ROOT } from "./support/cli.js";

const SOURCES = ["src", "tools", "grammars"].flatMap((top) =>
  readdirSync(join(ROOT, top), { recursive: true })
    .filter((path) => /(?<!\.d)\.tsx?$/.test(path))
    .map((path) => `${top}/${path.replaceAll("\\", "/")}`),
);

describe("the order of the folders", () => {
  const eslint = new ESLint({ cwd: ROOT });
  /** Returns the numbers of the lines that the rules on imports refuse. */
  async function refusedLines(file, lines) {
    const [{ messages }] = await eslint.lintText(lines.join("\n"), { filePath: join(ROOT, file) });
    const refusals = messages.filter(({ ruleId }) => /^(no-restricted-|local\/import-order)/.test(ruleId));
    return [...new Set(refusals.map(({ line }) => line - 1))];
  }

  it("names every folder", () => {
    const DEPTHS = { src: 3, tools: 2, grammars: 1 };
    const folders = SOURCES.map((path) => posix.dirname(path).split("/")).map((parts) =>
      parts.slice(0, DEPTHS[parts[0]]).join("/"),
    );
    assert.deepEqual([...new Set(folders)].sort(), LAYERS.flat().sort());
  });

  it("is kept by a lint rule, for types too", async () => {
    const folders = LAYERS.flatMap((row, rank) => row.map((folder) => ({ folder, rank })));
    for (const from of folders) {
      const lines = folders.map(
        ({ folder }, i) => `export type { A${i} } from "./${posix.relative(from.folder, `${folder}/b.js`)}";`,
      );
      const againstOrder = folders.flatMap((to, i) => (to !== from && to.rank >= from.rank ? [i] : []));
      assert.deepEqual(await refusedLines(`${from.folder}/a.ts`, lines), againstOrder, from.folder);
    }
  });

  it("has no way round", async () => {
    for (const [file, code] of [
      ["src/core/automaton/lezer/a.ts", 'import "../../../runtime/reading/b.js";'],
      ["src/runtime/repair/a.ts", 'import "../../index.js";'],
      ["src/messages/file/a.ts", 'import "../../index.js";'],
      ["src/runtime/repair/a.ts", 'import "#src/runtime/wording/b.js";'],
      ["src/runtime/repair/a.ts", 'import "lezer-workbench";'],
      ["src/runtime/repair/a.ts", 'await import("../wording/b.js");'],
      ["src/index.ts", 'export * from "./messages/error-states/b.js";'],
      ["src/messages/file/a.ts", 'import "node:fs";'],
      ["tools/code/a.ts", 'await import("../project/b.js");'],
      ["tools/code/a.ts", 'export type A = import("../project/b.js").A;'],
      ["tools/code/a.ts", 'import "#tools/project/b.js";'],
    ])
      assert.deepEqual(await refusedLines(file, [code]), [0], code);
  });

  it("has no files that import each other in a circle", () => {
    const byStem = new Map(SOURCES.map((path) => [path.replace(/\.tsx?$/, ""), path]));
    const importsOf = (path) =>
      [...readRepo(path).matchAll(/(?:from |import |import\()"(\.[^"]*)\.js"/g)].flatMap(
        ([, stem]) => byStem.get(posix.join(posix.dirname(path), stem)) ?? [],
      );
    const checked = new Set();
    function visit(path, trail) {
      assert.ok(!trail.includes(path), [...trail.slice(trail.indexOf(path)), path].join(" imports "));
      if (checked.has(path)) return;
      for (const next of importsOf(path)) visit(next, [...trail, path]);
      checked.add(path);
    }
    for (const path of SOURCES) visit(path, []);
  });
});
