// Both servers in a real editor, with the set-up that the docs give.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { readRepo } from "../../support/cli.js";
import { installedFolder } from "../../support/installed.js";
import { CALC, CALC_MESSAGES } from "../../support/lsp.js";

const STEPS = fileURLToPath(new URL("steps.lua", import.meta.url));
const [, SET_UP] = /^```lua\n([^]*?)^```/m.exec(readRepo("docs/editors.md"));

/** Gives what the script has seen, and the folder. */
function inNeovim(files, script) {
  const work = installedFolder({ ...files, "init.lua": SET_UP, "script.lua": script });
  const home = Object.fromEntries(
    ["CONFIG", "CACHE", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, work.path(".home")]),
  );
  const { error, stderr } = spawnSync(
    process.env.NVIM_BINARY ?? "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-S", STEPS, "-c", 'lua run("script.lua")'],
    {
      cwd: work.dir,
      env: { ...process.env, ...home },
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      timeout: 110_000,
    },
  );
  assert.ifError(
    error && new Error(`Neovim did not run (${error.code}). Install it, or set NVIM_BINARY. ${stderr}`),
  );
  const seen = JSON.parse(work.read("seen.json"));
  assert.equal(seen.failure, undefined, stderr);
  return { seen, work };
}

describe("Neovim", () => {
  it("cures a conflict in a grammar with emoji and CRLF", () => {
    const { seen, work } = inNeovim(
      { "my.grammar": '@top P { e }\r\ne { "😀" | e "+" e }\r\n' },
      `open("my.grammar")
      see("conflict", marked("has two trees"))
      first_fix()
      await_clean()
      go('"😀"')
      type_keys("f|itypo <Esc>")
      see("typo", marked("undefined rule"))
      type_keys("dw")
      await_clean()
      vim.cmd("write")`,
    );
    assert.deepEqual([seen.conflict, seen.typo], ['e "+" e', "typo"]);
    assert.match(work.read("my.grammar"), /^@precedence \{ \w+ @left \}\r$/m);
    assert.equal(work.run(["check-grammar", "my.grammar"]).status, 0);
  });

  it("writes messages: with completion, a hover, a jump, a quick fix and a rename", () => {
    const { seen, work } = inNeovim(
      { "my.grammar": CALC, "my.messages": CALC_MESSAGES.replace(/Program: "-" "\)"\n[^]*?sign\.\n\n/, "") },
      `open("my.messages")
      marked("No entry for")
      first_fix()
      see("placeholder", marked("has only the placeholder"))
      go("<YOUR")
      type_keys("ccNegate something, not $found.<Esc>")
      await_clean()
      go('Program: "-" ")"')
      see("hover", ask("hover").contents.value)
      go('"let" ")"')
      type_keys("W")
      see("next", labels())
      vim.lsp.buf.definition()
      await("the grammar", function() return vim.fn.expand("%:t") == "my.grammar" end)
      see("rule", vim.fn.expand("<cword>"))
      open("my.grammar")
      go("Identifier")
      changing("a rename", function() vim.lsp.buf.rename("Name") end)
      vim.cmd("wall")`,
    );
    assert.deepEqual(
      [seen.placeholder, seen.next, seen.rule],
      ['Program: "-" ")"', ["Identifier"], "Definition"],
    );
    assert.match(seen.hover, /Negate something, not `\)`\./);
    assert.doesNotMatch(work.read("my.grammar") + work.read("my.messages"), /Identifier/);
    assert.equal(work.run(["check-errors", "my.grammar", "--strict"]).status, 0);
  });

  it("serves a file that is opened after the server has restarted", () => {
    const { seen } = inNeovim(
      { "my.grammar": CALC, "a.my": "let;", "b.my": "(1;" },
      `open("a.my")
      marked("Expected a name")
      restart()
      open("b.my")
      see("blamed", marked("Expected"))
      see("clients", #running_clients())`,
    );
    assert.deepEqual(seen, { blamed: ";", clients: 1 });
  });

  it("repairs and completes the author's language, and follows its messages", () => {
    const { seen } = inNeovim(
      { "my.grammar": CALC, "my.messages": CALC_MESSAGES, "a.my": 'print("😀" 2);\r\nle\r\n' },
      `open("a.my")
      see("blamed", marked("to finish the call of \`print\`"))
      first_fix()
      see("repaired", vim.fn.getline(1))
      type_keys("G$")
      see("keywords", labels())
      type_keys("At;<Esc>")
      marked("Expected a name after")
      local lines = vim.tbl_map(function(line) return (line:gsub("Expected a name after", "Name it after")) end, vim.fn.readfile("my.messages"))
      vim.fn.writefile(lines, "my.messages")
      see("reworded", marked("Name it after"))`,
    );
    assert.deepEqual(seen, { blamed: "2", repaired: 'print("😀", 2);', keywords: ["let"], reworded: ";" });
  });
});
