import assert from "node:assert/strict";
import fc from "fast-check";
import { expand, parseRelax, printRelax } from "#grammars/relax/index.js";
import { sizeOf } from "#grammars/relax/size.js";
import { ENTRY_POINTS } from "./cases.js";
import { RANDOM_CASES } from "../../support/sizes.js";

const { tree: trees } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constant("One"), name: fc.constantFrom("A", "B", "x-1", "E.f*") }),
    fc.record({ kind: fc.constant("Opt"), item: tie("tree") }),
    fc.record({
      kind: fc.constantFrom("Seq", "Choice"),
      items: fc.array(tie("tree"), { minLength: 1, maxLength: 3 }),
    }),
  ),
}));

/** The definition of expansion, to check the backtracking against. */
function slowExpand({ kind, name, item, items }) {
  if (kind === "One") return [[name]];
  if (kind === "Opt") return [[], ...slowExpand(item)];
  if (kind === "Choice") return items.flatMap(slowExpand);
  return items.map(slowExpand).reduce((heads, tails) => heads.flatMap((h) => tails.map((t) => [...h, ...t])));
}

/** The syntax by rewriting, with no parser: each innermost group becomes a name. */
function isValid(text) {
  if (/[^\w\s,|?[\]]|_|[\w?\]]\[|[?\]]\w/.test(text)) return false;
  const list = String.raw`,*\w+\?*(?:[,|]\w+\?*)*`;
  let rest = text.replace(/(?<=[\w?\]])\s+(?=[\w[])/g, ",").replace(/\s/g, "");
  for (let before; before !== rest;) [before, rest] = [rest, rest.replace(new RegExp(`\\[${list}\\]`), "G")];
  return new RegExp(`^${list},?$`).test(rest);
}

const canonical = (text) => printRelax(parseRelax(text, "main").tree);

const pieces = fc.constantFrom(..."AAAB  ,,|?[]\t\n_é", "[A]", "[A B]", " B", "|A", "\ud83d");
const texts = fc.array(pieces, { maxLength: 8 }).map((parts) => parts.join(""));

describe("relax, on random input", () => {
  it("prints, reads back, counts and expands any tree", () =>
    fc.assert(
      fc.property(trees, (tree) => {
        fc.pre(sizeOf(tree).sequences < 2000);
        const [expected, text] = [slowExpand(tree), printRelax(tree)];
        const again = parseRelax(text, "main").tree;
        assert.deepEqual(expand(tree), expected);
        assert.deepEqual(expand(again), expected);
        assert.deepEqual(sizeOf(tree), { sequences: expected.length, names: expected.flat().length });
        assert.equal(canonical(printRelax(again)), printRelax(again));
      }),
    ));

  it("accepts exactly the valid texts, and has a written message for the others", () =>
    fc.assert(
      fc.property(texts, fc.constantFrom(...ENTRY_POINTS), (text, entryPoint) => {
        const { tree, diagnostics } = parseRelax(text, entryPoint);
        assert.equal(!!tree, isValid(text));
        assert.equal(diagnostics[0]?.written, tree ? undefined : true);
      }),
      { numRuns: RANDOM_CASES },
    ));
});
