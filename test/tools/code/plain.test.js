import assert from "node:assert/strict";
import { folder } from "../../support/cli.js";
import { IS_PINNED_LEZER } from "../../support/lezer-version.js";

// The tokenizer can tell who calls it, because only Lezer's own stack is an instance of `Stack`.
const FILES = {
  "x.grammar": `
    @top Program { (ByLezer | ByEngine)* }
    @external tokens who from "./tokens.js" { ByLezer, ByEngine }`,
  "tokens.js": `
    import { ExternalTokenizer, Stack } from "@lezer/lr";
    import { ByEngine, ByLezer } from "./x.terms.js";
    export const who = new ExternalTokenizer((input, stack) => {
      if (input.next >= 0) input.acceptToken(stack instanceof Stack ? ByLezer : ByEngine, 1);
    });`,
  "text.txt": "x".repeat(100),
};

const BY_DEFAULT = IS_PINNED_LEZER ? "ByEngine" : "ByLezer";

describe("the choice of the engine in a command", () => {
  for (const [flags, variable, node] of [
    [[], "", BY_DEFAULT],
    [["--plain"], "", "ByLezer"],
    [[], "1", "ByLezer"],
    [["--no-plain"], "1", BY_DEFAULT],
  ])
    it(`gives ${node} for the flags [${flags}] and LEZER_WORKBENCH_PLAIN=${variable}`, () => {
      const { stdout, stderr } = folder(FILES).run(["parse", "x.grammar", "text.txt", "--tree", ...flags], {
        env: { LEZER_WORKBENCH_PLAIN: variable },
      });
      assert.deepEqual([...new Set(stdout.match(/By\w+/g))], [node], stderr);
    });
});
