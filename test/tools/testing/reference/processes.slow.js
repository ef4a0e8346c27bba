// The tests of references that start many processes.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { commandReference } from "#tools/testing/reference/command.js";
import { moduleReference } from "#tools/testing/reference/module.js";
import { folder, run } from "../../../support/cli.js";

const urlOf = (name) => JSON.stringify(import.meta.resolve(`#tools/testing/reference/${name}.js`));

async function judge(reference, texts) {
  const verdicts = await Promise.all(texts.map((text) => reference.judge(text))).finally(() =>
    reference.close(),
  );
  return verdicts.map(({ kind, reason }) => reason ?? kind);
}

/** The first of `files` is the module. */
const moduleOf = (files, options) => moduleReference(folder(files).path(Object.keys(files)[0]), options);

/** Starts a process that reads a named pipe. Its output ends only when every writer of the pipe has ended. */
async function pipeReader(path) {
  await once(spawn("mkfifo", [path]), "exit");
  const reader = spawn("cat", [path]);
  return { hasWriter: once(reader.stdout, "data"), writersEnded: once(reader, "close") };
}

describe("the processes of a reference", () => {
  it("loads CommonJS and TypeScript", async () => {
    for (const files of [
      { "a.cjs": 'module.exports = (text) => text === "yes";' },
      { "a.js": 'exports.default = (text) => text === "yes";' },
      { "a.cts": 'export default (text: string): boolean => text === "yes";' },
      {
        "a.ts":
          'import { b } from "./b.js"; import { c } from "./c"; export default (text: string) => text === b + c;',
        "b.ts": 'export const b: string = "y";',
        "c.ts": 'export const c: string = import.meta.url.endsWith("/c.ts") ? "es" : "";',
      },
    ])
      assert.deepEqual(await judge(moduleOf(files), ["yes", "no"]), ["valid", "invalid"]);
  });

  it("says why a module cannot be loaded", async () => {
    for (const [files, reason] of [
      [{ "a.mjs": "export const a = 1;" }, /default export must be a function/],
      [{ "a.mjs": 'import "./gone.js";' }, /Loading it threw .*Cannot find module/],
      [{ "a.ts": "\nexport default (;" }, /Loading it threw SyntaxError: .*a\.ts:2: /],
      [{ "a.mjs": "process.exit(3);" }, /ended with status 3/],
    ])
      for (const verdict of await judge(moduleOf(files), ["a", "b"])) assert.match(verdict, reason);
  });

  it("survives a module that is killed or never settles", async () => {
    const reference = moduleOf({ "a.mjs": "export default (text) => eval(text);" }, { timeLimit: 0.5 });
    const verdicts = await judge(reference, [
      'process.kill(process.pid, "SIGKILL")',
      "new Promise(() => {})",
      "true",
    ]);
    assert.match(verdicts.join("\n"), /ended with SIGKILL.*\n.*did not answer.*\nvalid$/);
  });

  it("sends a module's output to stderr", () => {
    const { dir, path } = folder({
      "a.cjs": 'module.exports = () => (console.log("one"), require("fs").writeSync(1, "two"), true);',
      "main.mjs": `import { moduleReference } from ${urlOf("module")};
        const reference = moduleReference("a.cjs");
        console.log((await reference.judge("")).kind);
        reference.close();`,
    });
    assert.deepEqual(run([], { binary: path("main.mjs"), cwd: dir }), {
      status: 0,
      stdout: "valid\n",
      stderr: "one\ntwo",
    });
  });

  it("does not blame a reference for the time in which this process was busy", async () => {
    const verdicts = judge(commandReference("sh {}", { timeLimit: 0.5 }), ["head -c 2000000 /dev/zero"]);
    await null;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
    assert.deepEqual(await verdicts, ["valid"]);
  });

  it("kills the processes that a program has started, when it ends or runs out of time", async () => {
    for (const [ending, verdict] of [
      ["", /^valid/],
      ["wait", /did not answer/],
    ]) {
      const pipe = folder().path("pipe");
      const { writersEnded } = await pipeReader(pipe);
      const reference = commandReference("sh {}", { timeLimit: 0.5 });
      const { kind, reason } = await reference.judge(`exec 3> '${pipe}'; sleep 600 & ${ending}`);
      await writersEnded;
      reference.close();
      assert.match(reason ?? kind, verdict);
    }
  });

  for (const signal of ["SIGINT", "SIGKILL"])
    it(`leaves nothing behind after ${signal}, even in the middle of a long parse`, async () => {
      const { dir, path } = folder({
        "tmp $(x) 'y/keep": "",
        "main.mjs": `import { commandReference } from ${urlOf("command")};
          commandReference("sh {}").judge("exec > pipe; echo started; sleep 600");
          setImmediate(() => { console.log("busy"); for (;;); });`,
      });
      const temporary = path("tmp $(x) 'y");
      const { hasWriter, writersEnded } = await pipeReader(path("pipe"));
      const main = spawn(process.execPath, ["main.mjs"], {
        cwd: dir,
        env: { ...process.env, TMPDIR: temporary },
      });
      await Promise.all([hasWriter, once(main.stdout, "data")]);
      const during = readdirSync(temporary);
      main.kill(signal);
      await Promise.all([once(main, "close"), writersEnded]);
      assert.equal(during.length, 2);
      assert.deepEqual(readdirSync(temporary), ["keep"]);
    });
});
