import assert from "node:assert/strict";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { folder, ROOT } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { WORDS } from "../../support/words-language.js";

const PROGRAM = `
import { diagnose } from "lezer-workbench";
import { parser } from "./far/away/parser.js";
import { Bang } from "./far/away/parser.terms.js";
import { messages } from "./far/away/messages.js";
console.log(Bang, diagnose(parser, "a! b c", { messages }).diagnostics[0].message);`;

describe("build", () => {
  it("writes modules that work from any folder, in Node and through a bundler", () => {
    const work = folder({ ...WORDS, "package.json": '{"type": "module"}', "main.js": PROGRAM });
    mkdirSync(work.path("node_modules"));
    symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
    symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
    assert.equal(work.run(["build", "src/x.grammar", "--out", "far/away"]).status, 0);
    rmSync(work.path("src"), { recursive: true });

    const { metafile } = buildSync({
      entryPoints: [work.path("main.js")],
      outfile: work.path("bundle.js"),
      bundle: true,
      platform: "browser",
      metafile: true,
    });
    for (const binary of ["main.js", "bundle.js"])
      assert.equal(work.run([], { binary }).stdout, "1 Shout `b`</script>.\n");
    assert.doesNotMatch(work.read("far/away/messages.js"), /<\/script/);
    for (const input of Object.keys(metafile.inputs))
      assert.doesNotMatch(input, /node_modules\/(?!@lezer\/(lr|common)\/)|src\/errors|tools/);
  });

  it("counts the messages that it leaves out", () => {
    const warning = (messages) =>
      folder({ "x.grammar": LIST, "x.messages": messages }).run(["build", "x.grammar", "--out", "out"])
        .stderr;
    const stale = 'List: "[" "]"\nList: Gone\n\nOne.\n\nList: "["\n\nTwo.\n';
    assert.equal(
      warning(stale),
      "warning: x.messages:1: This file has 3 problems, so 2 of its 2 messages are left out, " +
        "and every error gets an automatic one. Run check-errors.\n",
    );
    assert.match(warning(`${stale}\nList: "]"\n\nThree.\n`), /so 2 of its 3 messages are left out\. Run/);
    assert.match(
      warning('List: "]"\nList: Gone\n\nOne.\n'),
      /1 problem, so a message may be missing in some/,
    );
  });

  it("does not overwrite a file that someone wrote", () => {
    const work = folder({ "out/messages.js": "mine" });
    const { status, stderr } = work.run(["build", "calc", "--out", "out"]);
    assert.deepEqual([status, work.read("out/messages.js")], [2, "mine"]);
    assert.match(stderr, /is not a generated file/);
  });
});
