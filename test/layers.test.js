import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { LAYERS } from "../eslint.config.js";
import { ROOT } from "./support/cli.js";

describe("the order of src's folders", () => {
  const eslint = new ESLint({ cwd: ROOT });
  async function refuses(file, code) {
    const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, "src", file) });
    return messages.some(({ ruleId }) => ruleId.startsWith("no-restricted-"));
  }

  it("names every folder", () => {
    const folders = readdirSync(join(ROOT, "src")).filter((name) => !name.includes("."));
    assert.deepEqual(folders.sort(), LAYERS.toSorted());
  });

  it("is kept by a lint rule, for types too", async () => {
    for (const [i, from] of LAYERS.entries())
      for (const [j, to] of LAYERS.entries())
        assert.equal(
          await refuses(`${from}/a.ts`, `export type { A } from "../${to}/b.js";`),
          j > i,
          `${from} ${to}`,
        );
  });

  it("has no way round", async () => {
    for (const [file, code] of [
      ["automaton/lezer/a.ts", 'import "../../reading/b.js";'],
      ["repair/a.ts", 'import "../index.js";'],
      ["repair/a.ts", 'import "#src/wording/b.js";'],
      ["repair/a.ts", 'import "lezer-workbench";'],
      ["repair/a.ts", 'await import("../wording/b.js");'],
      ["index.ts", 'export * from "./errors/b.js";'],
      ["messages/a.ts", 'import "node:fs";'],
    ])
      assert.ok(await refuses(file, code), code);
  });
});
