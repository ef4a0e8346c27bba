import assert from "node:assert/strict";
import { IterMode } from "@lezer/common";
import fc from "fast-check";
import { MAX_TREE_DEPTH, walkTree } from "#grammars/grain/build/walk.js";
import { parser } from "#grammars/grain/index.js";
import { SNIPPETS } from "./support.js";
import { RANDOM_CASES } from "../../support/sizes.js";

const PARSERS = [1, 4, 32, 1024, 20000].map((bufferLength) => parser.configure({ bufferLength }));
const COMMENTS = ["LineComment", "BlockComment"];

/** What `walkTree` must do, written with Lezer's cursor. */
function walkWithCursor(tree, source, builders) {
  const cursor = tree.cursor(IterMode.IncludeAnonymous);
  const comments = [];
  // The parts of the children of each open node. The first list is for the top node itself.
  const open = [[], []];
  for (;;) {
    while (cursor.firstChild()) {
      if (open.length - 1 > MAX_TREE_DEPTH) return { kind: "TooDeep", at: cursor.from };
      open.push([]);
    }
    for (;;) {
      const { type, from, to } = cursor;
      if (type.isError) return { kind: "TooDeep", at: from };
      if (COMMENTS.includes(type.name)) comments.push({ from, to });
      const parts = open.pop();
      const build = builders[type.id];
      open.at(-1).push(...(build ? [build(parts, from, to, source)] : parts));
      if (cursor.nextSibling()) break;
      if (!cursor.parent()) return { kind: "Walked", parts: open[0], comments };
    }
    open.push([]);
  }
}

/** The result of a walk, and the calls that it makes. One named type in three has no builder. */
function record(walk, tree, text, choice) {
  const calls = [];
  const builders = parser.nodeSet.types.map(({ id, name, isAnonymous, isError }) =>
    isAnonymous || isError || COMMENTS.includes(name) || id % 3 === choice
      ? undefined
      : (parts, from, to, source) => calls.push(`${name} ${from} ${to} ${source.length} [${parts}]`),
  );
  return { result: walk(tree, text, builders), calls };
}

/** Compares both walks at every buffer length, and returns the kinds of their results. */
function assertSameWalks(text, choice = 0) {
  return PARSERS.map((configured) => {
    const tree = configured.parse(text);
    const expected = record(walkWithCursor, tree, text, choice);
    assert.deepEqual(record(walkTree, tree, text, choice), expected);
    return expected.result.kind;
  });
}

function texts(snippets) {
  const snippet = fc.constantFrom(...snippets.map(({ input }) => input));
  const separator = fc.constantFrom("\n", " // a\n", "\n/* b */ ");
  return fc
    .array(fc.tuple(snippet, separator), { maxLength: 100, size: "max" })
    .map((pairs) => pairs.flat().join(""));
}

describe("The walk of Grain's tree", () => {
  for (const [name, snippets, kind] of [
    ["valid", SNIPPETS.filter(({ ok }) => ok), "Walked"],
    ["broken", SNIPPETS, "TooDeep"],
  ])
    it(`makes the same calls as a cursor on ${name} text`, () => {
      const kinds = [];
      fc.assert(
        fc.property(texts(snippets), fc.nat(2), (text, choice) => {
          kinds.push(...assertSameWalks(text, choice));
        }),
        { numRuns: Math.ceil(RANDOM_CASES / 2) },
      );
      assert.ok(kinds.filter((found) => found === kind).length > kinds.length / 2);
    });

  it("stops at the same depth as a cursor, inside and outside a buffer", () => {
    // The name is one level deeper than the last `!`.
    const kindsAt = (depth) => new Set(assertSameWalks(`${"!".repeat(depth - 1)}a`));
    assert.deepEqual(kindsAt(MAX_TREE_DEPTH), new Set(["Walked"]));
    assert.deepEqual(kindsAt(MAX_TREE_DEPTH + 1), new Set(["TooDeep"]));
  });
});
