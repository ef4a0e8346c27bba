import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { commandReference } from "#tools/testing/reference/command.js";
import { UserError } from "#tools/user-error.js";
import { folder } from "../../../support/cli.js";

/** With the command `sh {}`, each text is a script that plays the reference. */
async function judge(texts, options, command = "sh {}") {
  const reference = commandReference(command, options);
  return Promise.all(texts.map((text) => reference.judge(text))).finally(() => reference.close());
}

describe("a reference command", () => {
  it("takes the exit status as the verdict", async () => {
    const verdicts = await judge(["echo warning >&2", "exit 1", "exit 255", "cat"]);
    assert.deepEqual(verdicts, [
      { kind: "valid" },
      { kind: "invalid" },
      { kind: "invalid" },
      { kind: "valid" },
    ]);
  });

  it("takes no crash for a verdict", async () => {
    const crashes = [
      ["kill -TERM $$", /ended by SIGTERM/],
      ["exit 139", /status 139.*SIGSEGV/],
      ["./no-such-program", /status 127.*It said: .*no-such-program/],
      ["exit 126", /status 126/],
      ["exit 124", /status 124/],
      ["# \ud800", /surrogate/],
    ];
    const verdicts = await judge(crashes.map(([text]) => text));
    crashes.forEach(([, reason], i) => {
      assert.equal(verdicts[i].kind, "failure");
      assert.match(verdicts[i].reason, reason);
    });
  });

  it("quotes the useful line of the output, without the temporary path", async () => {
    const outputs = [
      ['echo; echo "luac: $0:3: unexpected symbol"; echo more', "luac: line 3: unexpected symbol"],
      ['echo "luac: ...${0#/*/}:3: shortened"', "luac: line 3: shortened"],
      ["echo \"cannot parse '$0'\"", "cannot parse 'FILE'"],
      ["echo Traceback; echo '  raise error'; echo 'SyntaxError: bad'", "SyntaxError: bad"],
      ["echo 'In function f:'; printf '\\033[31merror\\033[0m: bad\\a'", "error: bad␇"],
      ["echo out; echo err >&2", "err"],
      ["yes long | tr -d '\\n' | head -c 3000000", `${"long".repeat(50)}…`],
    ];
    const verdicts = await judge(
      outputs.map(([script]) => `${script}; exit 1`),
      { extension: "c++" },
    );
    assert.deepEqual(
      verdicts,
      outputs.map(([, said]) => ({ kind: "invalid", said })),
    );
  });

  it("writes the exact text to a private file, and removes it", async () => {
    const { path, read } = folder();
    const text = `cp "$0" "$OUT/copy"; echo "$0" > "$OUT/name"; ls -ld "\${0%/*/*}" > "$OUT/mode"\n# é😀\r\n`;
    await judge([text], { extension: ".lua" }, `OUT='${path("")}' sh {}`);
    assert.equal(read("copy"), text);
    assert.match(read("name"), /\.lua\n$/);
    assert.match(read("mode"), /^drwx------/);
    assert.ok(!existsSync(dirname(dirname(read("name")))));
  });

  it("gives the file as standard input", async () => {
    const verdicts = await judge(["yes", "no"], {}, "grep -q yes < {}");
    assert.deepEqual(verdicts, [{ kind: "valid" }, { kind: "invalid" }]);
  });

  it("runs as many programs at a time as it has jobs", async () => {
    const { dir } = folder();
    const meet = (own, other) => `cd '${dir}'; touch ${own}; until [ -e ${other} ]; do sleep 0.01; done`;
    const alone = (i) => `cd '${dir}'; mkdir lock && sleep 0.01 && rmdir lock # ${i}`;
    const verdicts = [
      ...(await judge([meet("a", "b"), meet("b", "a")], { jobs: 2 })),
      ...(await judge([1, 2, 3].map(alone), { jobs: 1 })),
    ];
    assert.deepEqual(verdicts, Array(5).fill({ kind: "valid" }));
  });

  it("stops a program that hangs, and then gives up", async () => {
    const hangs = Array.from({ length: 1000 }, (_, i) => `sleep 60 # ${i}`);
    const verdicts = await judge(hangs, { timeLimit: 0.05, jobs: 2 });
    assert.deepEqual(verdicts[2], {
      kind: "failure",
      reason: "The reference did not answer within 0.05 seconds.",
    });
    assert.ok(verdicts.slice(3).every(({ reason }) => /not asked any more/.test(reason)));
  });

  it("answers the waiting texts when it is closed", async () => {
    const reference = commandReference("sh {}", { jobs: 1 });
    const verdicts = Promise.all(["sleep 60", "sleep 61"].map((text) => reference.judge(text)));
    await null;
    reference.close();
    assert.deepEqual(
      (await verdicts).map(({ kind }) => kind),
      ["failure", "failure"],
    );
  });

  it("refuses a missing program or a wrong extension at once", () => {
    const { path } = folder({ script: "" });
    for (const [command, message, options] of [
      ["no-such-program {}", /^Cannot find the reference program no-such-program\. Install it/],
      [`'${path("script")}' {}`, /not an executable file/],
      ["sh {}", /is not an extension/, { extension: "../x" }],
    ])
      assert.throws(
        () => commandReference(command, options),
        (error) => error instanceof UserError && message.test(error.message),
      );
  });
});
