// Shows that the comparison which judges the engine notices every kind of difference.

import assert from "node:assert/strict";
import { MountedTree, NodeProp, NodeType, parseMixed, Tree, TreeBuffer } from "@lezer/common";
import { parser as json } from "@lezer/json";
import { parser as python } from "@lezer/python";
import { assertSameParse, nodesOf, outcomeDifference, treeDifference } from "../../../support/same-parse.js";

const TEXT = `if a:\n  b = [1, 2]${" ".repeat(40)}\n  c(d, e)\nf = 1\n`;
const PARSER = python.configure({
  bufferLength: 8,
  wrap: parseMixed((node) => (node.name === "ArrayExpression" ? { parser: json } : null)),
});

const isBuffer = (node) => node instanceof TreeBuffer;
const isParent = (node) => node.children?.length > 1;
const has = (prop) => (node) => node.prop?.(prop);
const mountOf = (node) => node.prop?.(NodeProp.mounted);

/** Each fault has a way to find a node, and a way to damage that node. */
const FAULTS = {
  "a length": [isParent, (node) => node.length++],
  "a position": [isParent, (node) => node.positions[1]++],
  "a missing child": [isParent, (node) => node.children.pop()],
  "positions in a typed array": [isParent, (node) => (node.positions = Int32Array.from(node.positions))],
  "a copy of a type": [isParent, (node) => (node.type = Object.create(node.type))],
  "an empty set of props": [(node) => node.props === null, (node) => (node.props = {})],
  "a number in a buffer": [isBuffer, (node) => node.buffer[2]++],
  "a longer buffer": [isBuffer, (node) => (node.buffer = Uint16Array.of(...node.buffer, 0))],
  "the length of a buffer": [isBuffer, (node) => node.length++],
  "the node set of a buffer": [isBuffer, (node) => (node.set = node.set.extend())],
  "a tree in place of a buffer": [
    isBuffer,
    (node) =>
      Object.defineProperty(Object.setPrototypeOf(node, Tree.prototype), "type", { value: NodeType.none }),
  ],
  "a context hash": [has(NodeProp.contextHash), (node) => (node.props[NodeProp.contextHash.id] += 0.5)],
  "a missing lookahead": [has(NodeProp.lookAhead), (node) => delete node.props[NodeProp.lookAhead.id]],
  "a mounted tree": [mountOf, (node) => mountOf(node).tree.length++],
  "an overlay": [
    mountOf,
    (node) =>
      (node.props[NodeProp.mounted.id] = new MountedTree(mountOf(node).tree, [{ from: 0, to: 1 }], json)),
  ],
};

describe("the comparison of two parses", () => {
  it("finds no difference between two parses by Lezer", () => {
    assert.equal(treeDifference(PARSER.parse(TEXT), PARSER.parse(TEXT)), null);
  });

  for (const [name, [isTarget, damage]] of Object.entries(FAULTS))
    it(`notices ${name}, on either side`, () => {
      const [damaged, whole] = [PARSER.parse(TEXT), PARSER.parse(TEXT)];
      damage(nodesOf(damaged).findLast(isTarget));
      assert.notEqual(treeDifference(damaged, whole), null);
      assert.notEqual(treeDifference(whole, damaged), null);
    });

  it("notices an old node that was parsed again and not reused", () => {
    const [old, again] = [PARSER.parse(TEXT), PARSER.parse(TEXT)];
    assert.match(treeDifference(again, old, new Set(old.children)), /only one tree reuses/);
  });

  it("notices the class and the message of an exception", () => {
    const theirs = { error: new SyntaxError("No parse at 1") };
    assert.equal(outcomeDifference({ error: new SyntaxError("No parse at 1") }, theirs), null);
    for (const ours of [
      { error: new Error("No parse at 1") },
      { error: new SyntaxError("No parse at 2") },
      { tree: Tree.empty },
    ])
      assert.notEqual(outcomeDifference(ours, theirs), null);
  });

  it("notices calls to a tokenizer that leave the tree as it is", () => {
    const fast = (parser) => {
      const from = parser.tokenizers.find(({ data }) => !data);
      const token = (input, stack) => {
        from.token(input, stack);
        from.token(input.reset(stack.pos, input.token), stack);
      };
      return parser.configure({ tokenizers: [{ from, to: { ...from, token } }] });
    };
    assertSameParse(python, TEXT, { fast });
    assert.throws(() => assertSameParse(python, TEXT, { fast, calls: true }), /Call \d+ differs/);
  });

  it("shrinks the text of a failure", () => {
    const fast = (parser) => parser.configure({ strict: true });
    assert.throws(() => assertSameParse(python, `${TEXT}?${TEXT}`, { fast }), /text: ".{0,3}"\n/);
  });
});
