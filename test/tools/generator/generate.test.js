import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { BLOWUP } from "../../support/blowup.js";
import { BINARY, folder } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";

/** So that a failing test leaves no generator running. */
const GIVE_UP_MS = 60000;

const list = (work, ...args) =>
  work.run(["list-errors", "x.grammar", ...args], { env: { LEZER_WORKBENCH_CACHE: "cache" } });

describe("loading a grammar", () => {
  it("points at a mistake with a code frame", () => {
    const { status, stderr } = list(folder({ "x.grammar": '@top T {\n\t"a" missing\n}' }));
    assert.equal(status, 2);
    assert.equal(
      stderr,
      `error: x.grammar:2:6: Reference to undefined rule 'missing'\n 2 |     "a" missing\n   |         ^^^^^^^\n`,
    );
  });

  it("names the likely cause when the generator itself fails", () => {
    const { stderr } = list(folder({ "x.grammar": '@top A { x } @top B { x } x { "a" | "b" "c" }' }));
    assert.match(stderr, /two @top rules with the same body/);
  });

  it("follows a chain of rules that is too long for the main thread's stack", () => {
    const rules = Array.from({ length: 1500 }, (_, i) => `r${i} { "a" r${i + 1} }`);
    const work = folder({ "x.grammar": `@top T { r0 }\n${rules.join("\n")}\nr1500 { "b" }` });
    assert.equal(work.run(["interpret", "x.grammar"], { input: '"a" "a"' }).stdout, "OVERSHOOT\n");
  });

  it("warns with a place, cached or not", () => {
    const work = folder({ "x.grammar": '@top T { "a" }\nunused { "b" }' });
    for (const { stderr } of [list(work), list(work)])
      assert.equal(stderr, "warning: x.grammar:2:1: Unused rule 'unused'\n");
  });

  it("keeps the warnings of a generator that then fails", () => {
    const { stderr } = list(folder({ "x.grammar": '@top T { e }\nunused { "b" }\ne { "n" | e "+" e }' }));
    assert.match(stderr, /^warning: x.grammar:2:1: Unused rule 'unused'\nerror: .*conflict/);
  });

  it("warns while the generator is still running", async () => {
    const work = folder({ "x.grammar": BLOWUP });
    const child = spawn(process.execPath, [BINARY, "list-errors", "x.grammar", "--plain"], {
      cwd: work.dir,
      env: { ...process.env, LEZER_WORKBENCH_CACHE: "cache" },
      timeout: GIVE_UP_MS,
    });
    const [first] = await Promise.race([once(child.stderr, "data"), once(child, "exit")]);
    child.kill();
    assert.ok(!existsSync(work.path("cache")), "The generator had ended.");
    assert.match(String(first), /^warning: x.grammar:2:1: Rule Row is generating a lot \(65536\) of choices/);
  });

  it("never runs the grammar's code for a command on tables", () => {
    const work = folder({
      "x.grammar": '@top T { A B } @external tokens t from "./t.js" { A, B } @context c from "./t.js"',
      "t.js": 'throw new Error("ran")',
    });
    assert.match(list(work).stdout, /T: A @eof\n## T -> A · B\n## Example: ‹A›/);
  });

  it("generates once, and only loses time to a damaged or unwritable cache", () => {
    const work = folder({ "x.grammar": LIST });
    const fresh = list(work, "--no-cache");
    assert.ok(!existsSync(work.path("cache")));
    list(work);
    const file = `cache/${readdirSync(work.path("cache"))[0]}`;
    const [{ ino }, content] = [statSync(work.path(file)), work.read(file)];
    assert.deepEqual(list(work), fresh);
    assert.equal(statSync(work.path(file)).ino, ino);

    work.write(file, content.replace("items", "itemz"));
    assert.deepEqual(list(work), fresh);
    assert.equal(work.read(file), content);

    const blocked = list(folder({ "x.grammar": LIST, cache: "" }));
    assert.deepEqual([blocked.status, blocked.stdout], [0, fresh.stdout]);
    assert.match(blocked.stderr, /was not cached/);
  });
});
