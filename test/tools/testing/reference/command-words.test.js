import assert from "node:assert/strict";
import { homedir } from "node:os";
import { FILE_MARK as FILE, readCommand } from "#tools/testing/reference/command-words.js";
import { UserError } from "#tools/user-error.js";

describe("the words of a reference command", () => {
  for (const [command, ...words] of [
    ["  luac  -p {}\n", "luac", "-p", FILE],
    [
      `x "{}" '{}' --file={} --file="{}" -o {}.out`,
      "x",
      FILE,
      FILE,
      `--file=${FILE}`,
      `--file=${FILE}`,
      "-o",
      `${FILE}.out`,
    ],
    [`python3 -c "import ast; f(a[1] > '|')" {}`, "python3", "-c", "import ast; f(a[1] > '|')", FILE],
    [`node -e "try { f({}) } catch {}" {}`, "node", "-e", "try { f({}) } catch {}", FILE],
    [String.raw`x a\ b "\"\$\n\\" '\$"' "" "a$" {}`, "x", "a b", '"$\\n\\', '\\$"', "", "a$", FILE],
    ["x \\\n  -p {} >/dev/null 2>&1 2> /dev/null &>/dev/null", "x", "-p", FILE],
    ["~/bin/x a=b 2 {}>/dev/null", `${homedir()}/bin/x`, "a=b", "2", FILE],
    ["x -c 'a\nb' {}", "x", "-c", "a\nb", FILE],
  ])
    it(`reads ${JSON.stringify(command)}`, () => {
      const { program, args } = readCommand(command);
      assert.deepEqual([program, ...args], words);
    });

  it("reads variables and standard input", () => {
    for (const input of ["< {}", '<"{}"', "0<{}"])
      assert.deepEqual(readCommand(`A="b c" x ${input}`), {
        program: "x",
        args: [],
        variables: { A: "b c" },
        readsInput: true,
      });
  });

  it("refuses what it cannot run as it is meant", () => {
    const shellSyntax = [
      "| head",
      "|| true",
      "&& y",
      "; y",
      "&",
      "\ny",
      "> log",
      ">",
      "<",
      "< other",
      "<<< {}",
    ];
    const expansions = ["$X", '"$X"', "`y`", '"`y`"', "$(y)", "*.h", "(y)"];
    for (const [command, message] of [
      ...[...shellSyntax, ...expansions].map((rest) => [`x {} ${rest}`, /is not run by a shell/]),
      ["luac -p", /has no \{\}/],
      ["sh -c 'luac -p {}'", /only inside quoted text/],
      ["luac -p {}.lua", /adds text after \{\}/],
      ["x {} it's", /' that is never closed/],
      ['x "{}', /" that is never closed/],
      ["", /must start with a program/],
      ["{}", /must start with a program/],
    ])
      assert.throws(
        () => readCommand(command),
        (error) => error instanceof UserError && message.test(error.message),
        command,
      );
  });
});
