// The views read Lezer's trees and buffers directly. These tests compare them with Lezer's own `SyntaxNode`s.

import assert from "node:assert/strict";
import { Tree } from "@lezer/common";
import { dice } from "../../../support/dice.js";
import { typedGrammar } from "../../../support/typed-views.js";

const GRAMMAR = `@top T { item* }
item { Word | Group | Empty Empty "!" }
Group { "[" item* "]" }
Empty { "" }
@skip { " " | Comment }
@tokens { Word { "w"+ } Comment { "#" } "[" "]" }`;

/** Says where a node is, by its index among its siblings at each level. This tells empty nodes apart. */
function addressOf(node) {
  let index = 0;
  for (let each = node.prevSibling; each; each = each.prevSibling) index++;
  return node.parent ? `${addressOf(node.parent)}.${index}` : "top";
}

function childrenOf(node) {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

const allIn = (node) => [node, ...childrenOf(node).flatMap(allIn)];
const placeOf = (node) => node && `${node.name} ${node.from}-${node.to}`;

describe("the navigation of views", () => {
  let parser, view, walk;
  before(() => ({ parser, view, walk } = typedGrammar(GRAMMAR)));

  function assertSameAsNodes(tree, what) {
    const nodes = allIn(tree.topNode);
    const walked = [];
    const note = (node) => walked.push(node);
    walk(view(tree), Object.fromEntries(nodes.map(({ name }) => [name, note])));
    for (const views of [allIn(view(tree)), walked]) {
      assert.deepEqual(views.map(placeOf), nodes.map(placeOf), what);
      assert.deepEqual(
        views.map(({ node }) => addressOf(node)),
        nodes.map(addressOf),
        what,
      );
    }
    const surroundings = (node) => {
      let later = 0;
      for (let each = node.nextSibling; each; each = each.nextSibling) later++;
      return [later, ...[node, node.parent, node.firstChild].map(placeOf)].join();
    };
    assert.deepEqual(
      nodes.map((node) => surroundings(view(node))),
      nodes.map(surroundings),
      what,
    );
  }

  it("agrees with `SyntaxNode` on random texts, with errors, empty nodes and buffers of any size", () => {
    for (let seed = 1; seed <= 150; seed++) {
      const random = dice(seed);
      const text = Array.from({ length: random.below(50) }, () => random.pick([..."www  [[]]!#?"])).join("");
      const bufferLength = random.pick([1, 3, 10, 1024]);
      assertSameAsNodes(parser.configure({ bufferLength }).parse(text), `${bufferLength}: ${text}`);
    }
  });

  it("finds a child that ends after the anonymous tree around it", () => {
    const { types } = parser.nodeSet;
    const named = (name) => types.find((type) => type.name === name);
    const word = new Tree(named("Word"), [], [], 5);
    const list = new Tree(
      types.find(({ isAnonymous }) => isAnonymous),
      [word],
      [0],
      1,
    );
    assertSameAsNodes(new Tree(named("T"), [list], [0], 5));
  });

  it("gives the node of a view that is too deep for recursion", () => {
    const named = (name) => parser.nodeSet.types.find((type) => type.name === name);
    let tree = new Tree(named("Word"), [], [], 1);
    for (let depth = 0; depth < 30_000; depth++) tree = new Tree(named("Group"), [tree], [0], 1);
    const found = [];
    walk(view(new Tree(named("T"), [tree], [0], 1)), { Word: ({ node }) => found.push(view(node)) });
    assert.deepEqual(found.map(placeOf), ["Word 0-1"]);
  });
});
