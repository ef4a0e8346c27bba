import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parser as json } from "@lezer/json";
import { parser as xml } from "@lezer/xml";
import { parser as yaml } from "@lezer/yaml";
import { parser as julia } from "@plutojl/lezer-julia";
import { CLOSER_KINDS, closerCases } from "#tools/bench/closers/cases.js";
import { scoreCloser } from "#tools/bench/closers/score.js";
import { outermostParts } from "#tools/bench/corpus.js";
import { readArguments } from "#tools/bench/options.js";
import { isSameText } from "#tools/bench/same-text.js";
import { folder, ROOT, run } from "../../support/cli.js";

const JULIA = 'function f(x)\n  if x\n    g()\n  end # if\n  h("""\n  end\n  """)\n  k()\nend\n';
const XML = "<a>\n  <b>\n    x\n  </b>\n</a>\n";

function casesOf(id, parser, text, count = 10) {
  const { line } = CLOSER_KINDS.find((kind) => kind.id === id);
  return closerCases([{ parser, text, path: "file" }], line, count, 1);
}

describe("the benchmark of missing closing lines", () => {
  it("removes each closing line once, but no line of a string, and finds the opener", () => {
    const { cases } = casesOf("julia-end", julia, JULIA);
    assert.deepEqual(cases.map(({ line, openerLine, removed }) => [line, openerLine, removed]).sort(), [
      [4, 2, "  end # if"],
      [9, 1, "end"],
    ]);
    assert.deepEqual(casesOf("julia-end", julia, JULIA, 1).cases, cases.slice(0, 1));
  });

  it("uses only valid files, and only removals that the parser refuses", () => {
    assert.deepEqual(casesOf("julia-end", julia, `${JULIA})`), { cases: [], stillValid: 0 });
    const { cases, stillValid } = casesOf("xml-tag", xml, XML);
    assert.deepEqual([cases.map(({ removed }) => removed), stillValid], [["</a>"], 1]);
  });

  it("tells a closer in the right place from a closer that only makes the text valid", () => {
    const closer = casesOf("julia-end", julia, JULIA).cases.find(({ line }) => line === 4);
    const inserting = (from) => [{ changes: [{ from, to: from, insert: "end\n" }] }];
    const right = {
      line: 9,
      cause: { line: 7 },
      related: [{ line: 2 }],
      repairs: inserting(closer.broken.indexOf("  h(")),
    };
    const wrong = { line: 8, related: [{ line: 1 }], repairs: inserting(closer.broken.length) };
    assert.deepEqual(Object.values(scoreCloser(closer, [right])), [true, true, true, true]);
    assert.deepEqual(Object.values(scoreCloser(closer, [wrong])), [false, false, false, true]);
    assert.deepEqual(Object.values(scoreCloser(closer, [])), [false, false, false, false]);
  });

  it("prints a row, says which files it lacks, and writes the misses", () => {
    // Nothing shows where among the blank lines the closing tag was, so this case is a miss.
    const work = folder({ "a.xml": `<a>\n  <b/>\n${"\n".repeat(9)}</a>\n${"\n".repeat(9)}` });
    const { status, stdout } = run(["closers", "--languages", "xml,Julia", "--misses=misses"], {
      binary: join(ROOT, "dist/tools/bench/main.js"),
      env: { INIT_CWD: work.dir, XML_FILES: ".", JULIA_FILES: "" },
    });
    assert.equal(status, 0);
    assert.match(stdout, /Julia without `end` \| not measured: set JULIA_FILES to a folder/);
    assert.match(stdout, /XML without a closing tag \(1 cases in 1 files.*within three lines 0\.0%/);
    assert.deepEqual(readdirSync(work.path("misses")).sort(), ["xml-tag-1.json", "xml-tag-1.xml"]);
    const { line, removed } = JSON.parse(readFileSync(work.path("misses/xml-tag-1.json"), "utf8"));
    assert.deepEqual([line, removed], [12, "</a>"]);
  });

  it("refuses an option that it cannot use", () => {
    assert.throws(() => readArguments(["--cases", "0"]), /--cases needs a whole number of at least 1/);
    assert.throws(() => readArguments(["--sed", "2"]), /The options are --seed/);
  });
});

describe("the benchmark's comparison with the original text", () => {
  for (const [what, parser, text, repaired, isSame] of [
    ["white space between tokens", json, '{"a": [1, 2]}', '{"a":[1 ,2]\n}', true],
    ["white space in a string", json, '["a b"]', '["a  b"]', false],
    ["another value", json, "[1]", "[2]", false],
    ["an invalid text", json, "[1]", "[1", false],
    ["indentation that changes the tree", yaml, "a:\n  b: 1\n  c: 2\n", "a:\n  b: 1\nc: 2\n", false],
    ["indentation that keeps the tree", yaml, "a:\n  b: 1\n", "a:\n    b: 1\n", true],
    ["a comment", julia, "begin\n  f()\nend # done\n", "begin\n  f()\nend\n", true],
    ["white space between tags", xml, XML, "<a><b>x</b></a>", true],
  ])
    it(`${isSame ? "ignores" : "notices"} ${what}`, () =>
      assert.equal(isSameText({ parser, text }, repaired), isSame));
});

describe("the parts of a file that get three seeded mistakes", () => {
  it("are the outermost three or more siblings, without their parent's tags", () => {
    const text = "<a><b><c/><d/><e>x</e></b></a>";
    const parts = outermostParts({ parser: xml, text }).map(({ from, to }) => text.slice(from, to));
    assert.deepEqual(parts, ["<c/>", "<d/>", "<e>x</e>"]);
  });
});
