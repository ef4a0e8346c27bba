import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { folder } from "../../support/warm-cli.js";
import { LIST } from "../../support/grammars.js";

const GITHUB = ["--format", "github"];
const filesIn = ({ stdout }) => stdout.match(/(?<=^::error file=)[^,]+/gm);
const faulty = (count) => "let = 1;\nf(1);\n".repeat(count);

describe("--format github", () => {
  it("names files from the workspace, whatever the current folder", () => {
    const work = folder({ "repo/app/a": ")", "repo/b": ")", "repo/app/x.grammar": LIST });
    symlinkSync(work.path("repo"), work.path("link"));
    for (const workspace of ["repo", "link"].map(work.path)) {
      const options = { cwd: work.path("repo/app"), env: { GITHUB_WORKSPACE: workspace }, input: ")" };
      const paths = ["./a", "../b", work.path("repo/b"), work.path("link/b")];
      const parsed = work.run(["parse", "calc", ...paths, ...GITHUB], options);
      assert.deepEqual(filesIn(parsed), ["app/a", "b", "b", "b"]);
      assert.deepEqual(filesIn(work.run(["parse", "calc", ...GITHUB], options)), ["<stdin>"]);
      assert.equal(filesIn(work.run(["check-errors", "x.grammar", ...GITHUB], options))[0], "app/x.messages");
    }
  });

  it("marks the cause, and says where the parser stops", () => {
    const { stdout } = folder().run(["parse", "calc", ...GITHUB], { input: "let x = 1\n\nlet y = 2;" });
    assert.match(stdout, /^::error [^:]*line=1,col=10,.*%0AThe parser stops at line 3, column 1\./);
  });

  it("counts the errors past the tenth across files, and logs their places", () => {
    const work = folder({ a: faulty(7), b: faulty(5), c: faulty(3) });
    const parse = (...args) =>
      work.run(["parse", "calc", ...args, ...GITHUB], { env: { GITHUB_WORKSPACE: "" } });
    const result = parse("a", "b");
    assert.equal(filesIn(result).length, 12);
    assert.deepEqual(result.stdout.match(/(?<=::)\w:\d+:\d+(?=: Expected)/g), ["b:7:5", "b:9:5"]);
    assert.match(result.stdout, /\n::notice .*::.*only 10 errors.* 2 more errors .*\n$/);
    assert.match(parse("a", "b", "c", "--max-errors", "4").stdout, /::notice .* 1 more error .*--max-errors/);
    assert.doesNotMatch(parse("a", "c").stdout, /::notice/);
  });

  it("counts check-errors' findings past the tenth", () => {
    const result = folder({ m: "" }).run(["check-errors", "calc", "--messages", "m", ...GITHUB]);
    const total = +/of (\d+) error states/.exec(result.stdout)[1];
    assert.equal(filesIn(result).length, total);
    assert.match(result.stdout, new RegExp(`^::notice .* ${total - 10} more errors `, "m"));
  });
});
