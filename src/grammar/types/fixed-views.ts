// The text of the class of all views. A view reads Lezer's trees and buffers directly, and makes its `SyntaxNode` only on
// demand. A wrapper around a `SyntaxNode` would allocate two objects at every step of a walk.

export const FIXED_VIEWS = `/** A kind stands for all the nodes that have one name. */
interface Kind {
  readonly name: NodeName;
  readonly index: number;
  readonly isSkipped: boolean;
  readonly shape: Shape;
  reader: Reader | null;
}

/** A piece is a \`Tree\` or a \`TreeBuffer\`, with its position in the whole tree. */
interface Piece {
  readonly content: Tree | TreeBuffer;
  readonly start: number;
  /** The piece that has this piece among its children, at the index \`slot\`. */
  readonly outer: Piece | null;
  readonly slot: number;
  /** A buffer has four numbers for each node: its type's id, its start, its end, and the index after its last child. */
  readonly numbers: Uint16Array;
  /** The kinds of a buffer's nodes, by the ids of their types. */
  readonly kinds: readonly (Kind | undefined)[];
  readonly treeIsValid: boolean;
}

const ADVICE = "Was the tree made with another grammar? If the grammar has changed, run \`lezer-workbench types\`.";
const NOT_IN_BUFFER = -1;
const NO_NUMBERS = new Uint16Array(0);
const NO_KINDS: readonly (Kind | undefined)[] = [];

// Nodes are known by their names, so any parser for the grammar will do.
const KINDS = new Map<string, Kind>();
for (const shape of SHAPES) {
  const { name } = shape;
  KINDS.set(name, { name, index: KINDS.size, isSkipped: UNIONS.SkippedNode.includes(name), shape, reader: null });
}
const kindsBySet = new WeakMap<NodeSet, readonly (Kind | undefined)[]>();

function kindOf({ name }: NodeType): Kind {
  const kind = KINDS.get(name);
  if (!kind) throw new RangeError(\`The grammar has no node \${JSON.stringify(name)}. \${ADVICE}\`);
  return kind;
}

function kindInBuffer(piece: Piece, index: number): Kind {
  const id = piece.numbers[index]!;
  return piece.kinds[id] ?? kindOf((piece.content as TreeBuffer).set.types[id]!);
}

function pieceOf(content: Tree | TreeBuffer, start: number, outer: Piece | null, slot: number, treeIsValid: boolean): Piece {
  if (!("buffer" in content)) return { content, start, outer, slot, numbers: NO_NUMBERS, kinds: NO_KINDS, treeIsValid };
  let kinds = kindsBySet.get(content.set);
  if (!kinds) kindsBySet.set(content.set, (kinds = Array.from(content.set.types, ({ name }) => KINDS.get(name))));
  return { content, start, outer, slot, numbers: content.buffer, kinds, treeIsValid };
}

function viewInBuffer(piece: Piece, index: number, parent: NodeView): NodeView {
  return new NodeView(kindInBuffer(piece, index), piece, index, parent);
}

/**
 * Returns the first child of \`parent\` at or after a slot of \`outer\`, without the pieces that end before \`minEnd\`. Lezer
 * balances a long list with anonymous trees. They are not nodes, so this enters and leaves them.
 */
function childFrom(parent: NodeView, outer: Piece, slot: number, minEnd: number): NodeView | null {
  for (; ; slot++) {
    const { children, positions } = outer.content as Tree;
    if (slot === children.length) {
      if (outer === parent._piece) return null;
      slot = outer.slot;
      outer = outer.outer!;
      continue;
    }
    const content = children[slot]!;
    const start = outer.start + positions[slot]!;
    if (start + content.length < minEnd) continue;
    const piece = pieceOf(content, start, outer, slot, outer.treeIsValid);
    if ("buffer" in content) {
      if (content.buffer.length > 0) return viewInBuffer(piece, 0, parent);
    } else if (content.type.isAnonymous) {
      outer = piece;
      slot = -1;
    } else return new NodeView(kindOf(content.type), piece, NOT_IN_BUFFER, parent);
  }
}

// The next two functions go from a \`SyntaxNode\` to its view, and back. They know a child by its range. Only empty nodes
// can share a range with a sibling, and those are told apart by counting. Each function first jumps to the position.
// That can fail in a tree where a child ends after its parent, so a second pass reads all the children.

const hasSameRange = (a: Pick<SyntaxNode, "from" | "to">, b: Pick<SyntaxNode, "from" | "to">): boolean =>
  a.from === b.from && a.to === b.to;

function viewOfChild(parent: NodeView, node: SyntaxNode): NodeView {
  let twins = 0;
  if (node.from === node.to)
    for (let each = node.prevSibling; each && hasSameRange(each, node); each = each.prevSibling) twins++;
  for (const minEnd of [node.to, -Infinity]) {
    let child = parent._index === NOT_IN_BUFFER ? childFrom(parent, parent._piece, 0, minEnd) : parent.firstChild;
    for (let left = twins; child !== null; child = child.nextSibling)
      if (hasSameRange(child, node) && left-- === 0) {
        child._node = node;
        return child;
      }
  }
  throw new RangeError(\`The \${node.name} at offset \${node.from} is not a child of its parent.\`);
}

function nodeOfChild(parent: SyntaxNode, view: NodeView): SyntaxNode {
  const isTheView = ({ _index, _piece }: NodeView): boolean =>
    _index === view._index && _piece.content === view._piece.content && _piece.start === view._piece.start;
  let twins = 0;
  if (view.from === view.to)
    for (let each = view._parent!.firstChild!; !isTheView(each); each = each.nextSibling!)
      if (hasSameRange(each, view)) twins++;
  for (const minEnd of [view.to, -Infinity]) {
    const cursor = parent.cursor(IterMode.IgnoreMounts);
    for (let left = twins, isThere = cursor.childAfter(minEnd - 1); isThere; isThere = cursor.nextSibling())
      if (hasSameRange(cursor, view) && left-- === 0) return cursor.node;
  }
  throw new RangeError(\`The \${view.name} at offset \${view.from} is not a child of its parent.\`);
}

function rootView(top: SyntaxNode, treeIsValid: boolean): NodeView {
  const root = new NodeView(kindOf(top.type), pieceOf(top.tree!, top.from, null, 0, treeIsValid), NOT_IN_BUFFER, null);
  root._node = top;
  return root;
}

/** All views are instances of this one class, which keeps them cheap. The types above say which accessors each has. */
class NodeView {
  declare readonly _kind: Kind;
  declare readonly _piece: Piece;
  /** The index of the node in its piece's \`numbers\`, or \`NOT_IN_BUFFER\` if the node is the piece itself. */
  declare readonly _index: number;
  declare readonly _parent: NodeView | null;
  declare _node: SyntaxNode | null;
  declare _found: Found | null;

  constructor(kind: Kind, piece: Piece, index: number, parent: NodeView | null) {
    this._kind = kind;
    this._piece = piece;
    this._index = index;
    this._parent = parent;
    this._node = null;
    this._found = null;
  }

  get name(): NodeName {
    return this._kind.name;
  }

  get from(): number {
    const { start, numbers } = this._piece;
    return this._index === NOT_IN_BUFFER ? start : start + numbers[this._index + 1]!;
  }

  get to(): number {
    const { start, numbers, content } = this._piece;
    return start + (this._index === NOT_IN_BUFFER ? content.length : numbers[this._index + 2]!);
  }

  get treeIsValid(): boolean {
    return this._piece.treeIsValid;
  }

  get node(): SyntaxNode {
    // A node is found from its parent's node. This is a loop because trees can be too deep for recursion.
    const path: NodeView[] = [];
    for (let view: NodeView = this; view._node === null; view = view._parent!) path.push(view);
    for (const view of path.reverse()) view._node = nodeOfChild(view._parent!._node!, view);
    return this._node!;
  }

  get parent(): NodeView | null {
    return this._parent;
  }

  get firstChild(): NodeView | null {
    const { _piece: piece, _index: index } = this;
    if (index === NOT_IN_BUFFER) return childFrom(this, piece, 0, 0);
    return index + 4 < piece.numbers[index + 3]! ? viewInBuffer(piece, index + 4, this) : null;
  }

  get nextSibling(): NodeView | null {
    const { _piece: piece, _index: index, _parent: parent } = this;
    if (parent === null) return null;
    if (index !== NOT_IN_BUFFER) {
      const next = piece.numbers[index + 3]!;
      if (parent._index !== NOT_IN_BUFFER)
        return next < piece.numbers[parent._index + 3]! ? viewInBuffer(piece, next, parent) : null;
      if (next < piece.numbers.length) return viewInBuffer(piece, next, parent);
    }
    return childFrom(parent, piece.outer!, piece.slot + 1, 0);
  }

  get children(): readonly NodeView[] {
    // Most nodes have few children, and an array literal is much cheaper than an array that has to grow.
    const first = this.firstChild;
    if (first === null) return [];
    const second = first.nextSibling;
    if (second === null) return [first];
    const third = second.nextSibling;
    if (third === null) return [first, second];
    const children = [first, second, third];
    for (let child = third.nextSibling; child !== null; child = child.nextSibling) children.push(child);
    return children;
  }

  get mounted(): SyntaxNode | null {
    const mount = this._index === NOT_IN_BUFFER && (this._piece.content as Tree).prop(NodeProp.mounted);
    if (!mount) return null;
    const { node } = this;
    if (mount.overlay) {
      const range = mount.overlay.find(({ from, to }) => from < to);
      return range ? node.enter(node.from + range.from, 1) : null;
    }
    // A cursor that leaves the node and comes back to it finds the mounted tree in its place.
    const cursor = node.cursor();
    if (cursor.prevSibling()) cursor.nextSibling();
    else if (cursor.parent()) cursor.firstChild();
    else return mount.tree.topNode;
    return cursor.node;
  }

  text(source: string | { sliceString(from: number, to: number): string }): string {
    const { from, to } = this;
    return typeof source === "string" ? source.slice(from, to) : source.sliceString(from, to);
  }

  toString(): string {
    return String(this.node);
  }

  toJSON(): object {
    return { name: this.name, from: this.from, to: this.to };
  }

  /** Node's \`console.log\` shows this, and not the view's private fields. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }
}`;
