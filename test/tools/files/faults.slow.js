import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, truncateSync } from "node:fs";
import { BINARY, readRepo, run } from "../../support/cli.js";
import { published } from "../../support/grammars.js";
import { folder } from "../../support/warm-cli.js";

const OLD = "# Mine.\n";
const UPDATE = ["update-errors", "x.grammar"];
const calc = (files) =>
  folder({ "x.grammar": readRepo("grammars/calc/calc.grammar"), "x.messages": OLD, ...files });
const shell = (work, script) =>
  spawnSync("bash", ["-c", script, process.execPath, BINARY], { cwd: work.dir, encoding: "utf8" });

/** Node options that run `code` in the command when it calls a function of `fs`. */
const when = (name, code) => ({
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(`
    import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";
    const real = fs.${name}; fs.${name} = (...args) => { ${code}; return real(...args); }; syncBuiltinESMExports();`)}`,
});

describe("faults", () => {
  it("loses nothing to a kill in the middle of an update", () => {
    const work = calc();
    assert.equal(
      work.run([...UPDATE, "--no-cache"], { env: when("fsyncSync", 'process.kill(process.pid, "SIGKILL")') })
        .status,
      null,
    );
    assert.equal(work.read("x.messages"), OLD);
    assert.equal(work.run(UPDATE).status, 0);
  });

  it("loses nothing to an edit in the middle of an update", () => {
    const work = calc();
    const { status, stderr } = work.run([...UPDATE, "--no-cache"], {
      env: when("fsyncSync", 'fs.writeFileSync("x.messages", "# Newer.")'),
    });
    assert.deepEqual([status, work.read("x.messages")], [2, "# Newer."]);
    assert.match(stderr, /changed while it was being updated/);
  });

  it("loses nothing to a full disk, and leaves nothing behind", () => {
    const work = calc();
    const { status, stderr } = work.run(UPDATE, {
      env: when("fsyncSync", 'throw Object.assign(new Error(), { code: "ENOSPC" })'),
    });
    assert.deepEqual([status, work.read("x.messages"), readdirSync(work.dir).length], [2, OLD, 2]);
    assert.match(stderr, /Cannot write x.messages: the disk is full.*The file is unchanged/);
  });

  /** The file is busy for the first tries of the rename. From the first on, the system is `platform`. */
  function updateWhileBusy(platform, codes, meanwhile = "") {
    const work = calc();
    const [pretend, refuse] = [
      when("fsyncSync", `Object.defineProperty(process, "platform", { value: "${platform}" })`),
      when(
        "renameSync",
        `const code = (fs.codes ??= ${JSON.stringify(codes)}).shift();
        if (code) { ${meanwhile}; throw Object.assign(new Error(), { code }); }`,
      ),
    ];
    const env = { NODE_OPTIONS: `${pretend.NODE_OPTIONS} ${refuse.NODE_OPTIONS}` };
    const { status } = work.run([...UPDATE, "--no-cache"], { env });
    assert.equal(readdirSync(work.dir).length, 2);
    return [status, work.read("x.messages")];
  }

  it("tries a rename again on Windows, for a while, and only there", () => {
    const [status, text] = updateWhileBusy("win32", ["EPERM", "EACCES", "EBUSY"]);
    assert.deepEqual([status, text.includes("Program:")], [0, true]);
    assert.deepEqual(updateWhileBusy("win32", Array(20).fill("EPERM")), [2, OLD]);
    assert.deepEqual(updateWhileBusy("win32", ["ENOSPC"]), [2, OLD]);
    assert.deepEqual(updateWhileBusy("linux", ["EPERM"]), [2, OLD]);
  });

  it("loses nothing to an edit between two tries of a rename", () => {
    const edit = 'fs.writeFileSync("x.messages", "# Newer.")';
    assert.deepEqual(updateWhileBusy("win32", ["EPERM"], edit), [2, "# Newer."]);
  });

  it("loses nothing to a read-only folder", () => {
    const work = calc();
    // The superuser may write anywhere, so the command gives that up before it writes.
    const env = when("accessSync", "if (process.getuid() === 0) process.seteuid(65534)");
    chmodSync(work.path("x.messages"), 0o666);
    chmodSync(work.dir, 0o555);
    const { status, stderr } = work.run([...UPDATE, "--no-cache"], { env });
    chmodSync(work.dir, 0o755);
    assert.deepEqual([status, work.read("x.messages")], [2, OLD]);
    assert.match(stderr, /Cannot write x.messages: permission is denied/);
  });

  it("lets two runs share a file and a new cache", () => {
    const work = calc();
    const update = 'LEZER_WORKBENCH_CACHE=cache "$0" "$1" update-errors x.grammar';
    const { status, stderr } = shell(work, `${update} & ${update} && wait $!`);
    assert.deepEqual([status, stderr, readdirSync(work.path("cache")).length], [0, "", 1]);
    assert.match(work.run(UPDATE).stdout, /is up to date/);
  });

  it("ends quietly when its reader has gone, and says when its output cannot be written", () => {
    const { stdout, stderr } = shell(calc(), 'yes Number | "$0" "$1" interpret calc | head -1');
    assert.deepEqual([stdout, stderr], ["OVERSHOOT\n", ""]);
    if (existsSync("/dev/full"))
      assert.match(
        shell(calc(), '"$0" "$1" list-errors calc >/dev/full').stderr,
        /^error: Cannot write the output: the disk is full[^\n]*\n$/,
      );
  });

  it("stops at Ctrl-C while the generator runs", async () => {
    const work = calc();
    const args = [BINARY, "update-errors", published("cpp"), "--messages", "x.messages", "--no-cache"];
    const child = spawn(process.execPath, args, { cwd: work.dir, timeout: 1000, killSignal: "SIGINT" });
    const [stderr, [, signal]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
    assert.deepEqual([signal, stderr, work.read("x.messages")], ["SIGINT", [], OLD]);
  });

  it("refuses a file past the size limit", () => {
    const work = folder({ big: "" });
    truncateSync(work.path("big"), 65 * 2 ** 20);
    assert.match(work.run(["parse", "calc", "big"]).stderr, /big is larger than the limit of 64 MB/);
  });

  it("lets no control character through to a terminal or an annotation", () => {
    const nasty = "\x1b]0;x\x07\x9b2J\u202e";
    const work = folder({
      [`a${nasty}\n::error::b`]: `1 "${nasty}" ${nasty}`,
      m: `Program: ${nasty}\n\nx\n\nProgram: Number Number\n\n${nasty} $found\r::error::x\n`,
    });
    const source = readdirSync(work.dir).find((name) => name !== "m");
    for (const format of ["text", "json", "github"])
      for (const args of [
        ["parse", "calc", source, "--tree"],
        ["check-errors", "calc"],
      ]) {
        const { stdout, stderr } = work.run([...args, "--messages", "m", "--format", format]);
        assert.doesNotMatch(stdout + stderr, /(?!\n)[\p{Cc}\u202e]/u);
        if (format === "github") assert.doesNotMatch(stdout + stderr, /^\s*::error::/m);
      }
  });

  it("uses colour only where it is wanted", () => {
    const coloured = (env) => run(["parse", "calc"], { input: ")", env }).stdout.includes("\x1b[31m");
    assert.deepEqual(
      [{}, { FORCE_COLOR: "1", NO_COLOR: "" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(coloured),
      [false, true, false],
    );
  });

  it("completes commands and flags for a shell", () => {
    assert.match(run(["completion"]).stdout, /--get-yargs-completions/);
    assert.match(
      run(["--get-yargs-completions", "lezer-workbench", "che"], { env: { SHELL: "bash" } }).stdout,
      /^check-errors$/m,
    );
    assert.match(
      run(["--get-yargs-completions", "lezer-workbench", "parse", "calc", "--ma"], { env: { SHELL: "bash" } })
        .stdout,
      /^--max-errors$/m,
    );
  });
});
