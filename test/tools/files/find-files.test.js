import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { findFiles } from "#tools/files/find-files.js";
import { UserError } from "#tools/user-error.js";
import { folder } from "../../support/cli.js";

const withFiles = (...names) => folder(Object.fromEntries(names.map((name) => [name, "1;"])));

function findFrom(cwd, patterns, options) {
  const before = process.cwd();
  process.chdir(cwd);
  try {
    return findFiles(patterns, options);
  } finally {
    process.chdir(before);
  }
}

describe("findFiles", () => {
  const { dir, path } = withFiles(
    ...["a/x.go", "a/x_test.go", "a/deep/y.go", "a/deep/notes.md", "a/.hidden.go", "a/.git/z.go"],
    ...[
      "a/node_modules/m.go",
      "b/z.go",
      "b/Z.go",
      "odd/[id]/p.go",
      "odd/i/q.go",
      "odd/{a,b}*.go",
      "odd/a.go",
    ],
    "!bang.go",
  );
  const inA = ["a/deep/notes.md", "a/deep/y.go", "a/x.go", "a/x_test.go"];

  for (const [patterns, expected] of [
    [[], []],
    [["a"], inA],
    [["./a/deep/"], ["./a/deep/notes.md", "./a/deep/y.go"]],
    [
      ["b", "a/x.go", "b/*.go"],
      ["a/x.go", "b/Z.go", "b/z.go"],
    ],
    [["a/**/*.go"], inA.slice(1)],
    [["a/*"], ["a/x.go", "a/x_test.go"]],
    [
      ["a/.*.go", "a/.git"],
      ["a/.git/z.go", "a/.hidden.go"],
    ],
    [["a/node_modules", "**/node_modules/*.go"], ["a/node_modules/m.go"]],
    [["{b,a/deep}/{y,z}.go"], ["a/deep/y.go", "b/z.go"]],
    [["{a/deep,b}"], ["a/deep/notes.md", "a/deep/y.go", "b/Z.go", "b/z.go"]],
    [["a/!(*_test).go"], ["a/x.go"]],
    [
      ["odd/{a,b}*.go", "!bang.go"],
      ["!bang.go", "odd/{a,b}*.go"],
    ],
    [["odd/[id]/*.go"], ["odd/[id]/p.go"]],
    [["!*_test.go", "a", "!deep/"], ["a/x.go"]],
    [["a/x.go", "a/x_test.go", "!**/*_test.go"], ["a/x.go"]],
    [
      ["a", "!a/deep"],
      ["a/x.go", "a/x_test.go"],
    ],
    [["a", "!./a/*.go", "!*.{md,txt}"], ["a/deep/y.go"]],
    [["odd/*/*.go", "!odd/[id]"], ["odd/i/q.go"]],
  ])
    it(`lists ${JSON.stringify(patterns)}`, () => assert.deepEqual(findFrom(dir, patterns), expected));

  it("keeps absolute paths and .. as they were written, and excludes from them", () => {
    assert.deepEqual(findFrom(path("b"), [path("a/**/*.go"), "!*_test.go", "!../a/deep"]), [path("a/x.go")]);
    assert.deepEqual(findFrom(path("b"), ["../a/**/*.go", "!**/deep/**", `!${path("a/x.go")}`]), [
      "../a/x_test.go",
    ]);
    assert.deepEqual(findFrom(path("b"), ["{.,../a}/[xz].go"]), ["../a/x.go", "./z.go"]);
    assert.deepEqual(findFrom(path("odd/[id]"), ["*.go", "../i/*.go"]), ["../i/q.go", "p.go"]);
  });

  it("lists a file once, however it is spelled", () => {
    assert.equal(findFrom(dir, ["a/x.go", "./a/x.go", path("a/x.go")]).length, 1);
  });

  it("applies an extension only to folders", () => {
    assert.deepEqual(findFrom(dir, ["a/deep", "b/z.go"], { extension: "md" }), ["a/deep/notes.md", "b/z.go"]);
    assert.throws(() => findFrom(dir, ["b"], { extension: ".md" }), /The folder b has no \.md files/);
  });

  it("refuses a pattern that finds nothing, even beside others", () => {
    mkdirSync(path("empty"));
    for (const [patterns, message] of [
      [["a", "nothing.go"], /^Cannot read nothing.go: there is no such file/],
      [["a", "a/*.py"], /^No file matches a\/\*\.py\./],
      [["a/x.go/*"], /^No file matches/],
      [["nothing/**"], /^No file matches/],
      [["empty"], /^The folder empty has no files/],
      [["b", "!*.go"], /^No file is left after !\*\.go\./],
      [["!b"], /^No file is left/],
    ])
      assert.throws(
        () => findFrom(dir, patterns),
        (error) => error instanceof UserError && message.test(error.message),
        patterns.join(" "),
      );
  });

  it("follows links but not in a circle, lists a broken link, and skips a pipe", () => {
    const { dir, path } = withFiles("a/x.go", "b/y.go", "outside.go");
    const links = { "a/self": ".", "a/up": "..", "a/b": "../b", "b/a": "../a", "a/gone.go": "nowhere" };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, path(link));
    execFileSync("mkfifo", [path("a/pipe.go")]);
    for (const pattern of ["a", "a/**/*.go"])
      assert.deepEqual(findFrom(dir, [pattern]), ["a/b/y.go", "a/gone.go", "a/x.go"]);
    assert.deepEqual(findFrom(dir, ["a/gone.go", "a/pipe.go"]), ["a/gone.go", "a/pipe.go"]);
  });

  it("lists a folder that cannot be read", function () {
    if (process.getuid() === 0) this.skip();
    const { dir, path } = withFiles("a/x.go", "a/locked/y.go");
    chmodSync(path("a/locked"), 0);
    try {
      for (const pattern of ["a", "a/**/*.go"])
        assert.deepEqual(findFrom(dir, [pattern]), ["a/locked", "a/x.go"]);
    } finally {
      chmodSync(path("a/locked"), 0o700);
    }
  });

  it("gives parse its folders and globs, in the order of the command line", () => {
    const { run } = withFiles("z.calc", "a/x.calc", "a/y.calc", "a/skip.calc", "b/w.calc");
    const patterns = ["z.calc", "gone.calc", "a", "-", "*.py", "**/*.calc", "!skip.*", "z.calc"];
    const { status, stdout, stderr } = run(["parse", "calc", "--format", "json", ...patterns], {
      input: "1;",
    });
    const files = JSON.parse(stdout).map(({ file }) => file);
    assert.deepEqual(files, ["z.calc", "a/x.calc", "a/y.calc", "<stdin>", "b/w.calc", "z.calc"]);
    assert.match(stderr, /Cannot read gone.calc: there is no such file.*\n.*No file matches \*\.py/);
    assert.equal(status, 2);
  });
});
