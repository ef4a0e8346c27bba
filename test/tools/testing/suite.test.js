import assert from "node:assert/strict";
import { findSuite } from "#tools/testing/suite.js";
import { folder } from "../../support/cli.js";

const withFiles = (names) => folder(Object.fromEntries(names.split(" ").map((name) => [name, ""])));

describe("findSuite", () => {
  it("lists the cases, the valid files and the invalid files", () => {
    const { path } = withFiles(
      "package.json test/b.txt test/a.txt test/.c.txt test/run.js test/d.txt/e.txt " +
        "test/valid/f.txt test/valid/deep/g.x test/invalid/.gitkeep",
    );
    assert.deepEqual(findSuite(path("src/x.grammar")), {
      folder: path("test"),
      caseFiles: [path("test/a.txt"), path("test/b.txt")],
      valid: [path("test/valid/deep/g.x"), path("test/valid/f.txt")],
      invalid: [],
    });
  });

  for (const [what, grammar, files, expected] of [
    ["takes the nearest folder", "g/x/x.grammar", "package.json test/a g/x/test/a", "g/x/test"],
    ["climbs to the package's root", "a/b/c/x.grammar", "package.json test/a a/test", "test"],
    ["stops at the package's root", "p/src/x.grammar", "package.json test/a p/package.json", null],
    ["stops at a package named src", "src/x.grammar", "test/a src/package.json", null],
    ["stops at a repository's root", "r/g/x.grammar", "package.json test/a r/.git/HEAD", null],
    ["looks beside a grammar without a package", "g/x.grammar", "g/test/a test/a", "g/test"],
    ["leaves src without a package", "src/x.grammar", "test/a", "test"],
    ["leaves no other folder without a package", "g/x.grammar", "test/a", null],
  ])
    it(what, () => {
      const { path } = withFiles(files);
      assert.equal(findSuite(path(grammar)).folder, expected && path(expected));
    });
});
