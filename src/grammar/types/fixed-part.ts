// The text that is the same in every generated module. It cannot be imported from this package, because a module depends
// only on `@lezer/common`. A type or a member of a view that is added here must also be reserved in names.ts.

export const IMPORTS = `import { IterMode, NodeProp } from "@lezer/common";
import type { NodeType, SyntaxNode, Tree } from "@lezer/common";`;

export const FIXED_TYPES = `/** Marks a view of a tree that may have errors, as in \`AnyNode<Broken>\`. Without it, the tree is known to be valid. */
export type Broken = "broken";

/** What the parameter \`M\` of a view can be: \`Broken\`, or \`never\` for a valid tree. */
export type Mode = Broken;

/** A required child is null if it is missing, which happens only in a broken tree. */
export type Missing<M extends Mode> = { broken: null }[M];

/** In a broken tree, any node can be a child of any other. */
export type Stray<M extends Mode> = { broken: AnyNode<Broken> }[M];

/** What every view has. */
export interface View<Name extends NodeName, M extends Mode = never> {
  readonly name: Name;
  readonly node: SyntaxNode;
  readonly from: number;
  readonly to: number;
  /** Whether this view comes from \`validView\`. */
  readonly treeIsValid: true | { broken: false }[M];
  readonly parent: AnyNode<M> | null;
  readonly firstChild: AnyNode<M> | null;
  readonly nextSibling: AnyNode<M> | null;
  /** The top node of the tree that another parser has mounted on this node. */
  readonly mounted: SyntaxNode | null;
  /** Returns this node's part of the parsed text, which can be a string or a CodeMirror document. */
  text(source: string | { sliceString(from: number, to: number): string }): string;
}

/** The view of a token. */
export interface Leaf<Name extends NodeName, M extends Mode = never> extends View<Name, M> {
  readonly children: readonly Stray<M>[];
}

export interface ErrorNode extends View<"⚠", Broken> {
  readonly children: readonly AnyNode<Broken>[];
}

/** The view of any node. Only in a broken tree can it be an error node. */
export type AnyNode<M extends Mode = never> = GrammarNode<M> | { broken: ErrorNode }[M];

/** Functions for \`walk\`, by node name. Every object inherits members such as \`constructor\`, so those may be anything. */
export type Visitor<M extends Mode = never> = {
  readonly [Name in NodeName]?: ((node: Nodes<M>[Name]) => unknown) | (Name extends keyof Object ? Function : never);
};

type ModeOf<V extends AnyNode<Broken>> = false extends V["treeIsValid"] ? Broken : never;`;

export const FIXED_CODE = `/** The children that a node can have, as an automaton that starts in state 0. */
interface Shape {
  readonly name: NodeName;
  readonly accessors?: readonly (readonly [name: string, count: "one" | "optional" | "many"])[];
  /** A step reads one child with one of the names, and gives it to the accessor with this index, if that is not -1. */
  readonly steps?: readonly (readonly [accessor: number, names: readonly NodeName[]])[];
  readonly moves?: readonly (readonly [from: number, step: number, to: number])[];
  readonly ends?: readonly number[];
}

interface Move {
  readonly from: number;
  readonly to: number;
  readonly accessor: number;
  readonly isMany: boolean;
}

/** A shape in the form that is quick to run. */
interface Table {
  /** By the index of a child's kind, the moves that read it. */
  readonly movesOn: readonly (readonly Move[] | undefined)[];
  /** By a state and the index of a child's kind, the move that reads it, if there is exactly one. */
  readonly onlyMove: readonly (readonly (Move | null)[])[];
  /** For each state, the states that it leads to, and itself. */
  readonly ahead: readonly Set<number>[];
  readonly isEnd: readonly boolean[];
  /** By the number of an accessor's name, its index in the shape. */
  readonly accessorIndexes: readonly number[];
  /** For each accessor, whether it returns an array. */
  readonly isMany: readonly boolean[];
}

interface Kind {
  readonly name: NodeName;
  readonly index: number;
  readonly isSkipped: boolean;
  readonly isTop: boolean;
  readonly shape: Shape;
  table: Table | null;
}

/** For each accessor of a node, its children. */
type Found = (SyntaxNode | SyntaxNode[] | undefined)[];

const NO_ACCESSOR = -1;
const ADVICE = "Was the tree made with another grammar? If the grammar has changed, run \`lezer-workbench types\`.";

const KINDS = new Map<string, Kind>();
const ACCESSOR_NUMBERS = new Map<string, number>();
for (const shape of SHAPES) {
  const { name } = shape;
  const [isSkipped, isTop] = [UNIONS.SkippedNode.includes(name), UNIONS.TopNode.includes(name)];
  KINDS.set(name, { name, index: KINDS.size, isSkipped, isTop, shape, table: null });
  for (const [accessor] of shape.accessors ?? [])
    if (!ACCESSOR_NUMBERS.has(accessor)) ACCESSOR_NUMBERS.set(accessor, ACCESSOR_NUMBERS.size);
}

// Nodes are known by their names, so any parser for the grammar will do. These two arrays are a cache by type id. They
// hold no top node, so a child whose type is in them does not belong to a mounted tree.
const seenTypes: (NodeType | null)[] = [];
const seenKinds: Kind[] = [];

function kindOf(type: NodeType): Kind {
  if (seenTypes[type.id] === type) return seenKinds[type.id]!;
  const kind = KINDS.get(type.name);
  if (!kind) throw new RangeError(\`The grammar has no node \${JSON.stringify(type.name)}. \${ADVICE}\`);
  while (seenTypes.length <= type.id) {
    seenTypes.push(null);
    seenKinds.push(kind);
  }
  seenTypes[type.id] = type.isTop ? null : type;
  return (seenKinds[type.id] = kind);
}

function tableOf({ accessors = [], steps = [], moves = [], ends = [0] }: Shape): Table {
  const movesOn = SHAPES.map((): Move[] | undefined => undefined);
  const ahead = [new Set([0])];
  for (const [from, step, to] of moves) {
    const [accessor, names] = steps[step]!;
    const move = { from, to, accessor, isMany: accessors[accessor]?.[1] === "many" };
    for (const name of names) (movesOn[KINDS.get(name)!.index] ??= []).push(move);
    ahead[to] ??= new Set([to]);
    (ahead[from] ??= new Set([from])).add(to);
  }
  for (const states of ahead) states.forEach((state) => ahead[state]!.forEach((next) => states.add(next)));
  const onlyMove = ahead.map((_, state) =>
    movesOn.map((all, kind) => {
      const isPassedOver = !all && KINDS.get(SHAPES[kind]!.name)!.isSkipped;
      if (isPassedOver) return { from: state, to: state, accessor: NO_ACCESSOR, isMany: false };
      const fitting = all?.filter(({ from }) => from === state);
      return fitting?.length === 1 ? fitting[0]! : null;
    }),
  );
  const accessorIndexes = Array.from(ACCESSOR_NUMBERS, () => NO_ACCESSOR);
  accessors.forEach(([name], index) => (accessorIndexes[ACCESSOR_NUMBERS.get(name)!] = index));
  const isEnd = ahead.map((_, state) => ends.includes(state));
  const isMany = accessors.map(([, count]) => count === "many");
  return { movesOn, onlyMove, ahead, isEnd, accessorIndexes, isMany };
}

/** Leaves a child and comes back to it in another mode, which decides whether a mounted tree replaces it. */
function reenter(child: SyntaxNode, mode: IterMode): SyntaxNode {
  const cursor = child.cursor(mode);
  if (cursor.prevSibling()) cursor.nextSibling();
  else if (cursor.parent()) cursor.firstChild();
  return cursor.node;
}

/** A child that is a top node belongs to a mounted tree. This returns the node of our grammar that it replaces. */
function own(child: SyntaxNode | null): SyntaxNode | null {
  return child !== null && child.type.isTop ? reenter(child, IterMode.IgnoreMounts) : child;
}

function viewOf(node: SyntaxNode, treeIsValid: boolean): NodeView {
  return new NodeView(node, kindOf(node.type), treeIsValid);
}

/** This is \`own\` and \`viewOf\` in one, with a short path for a type that is in the cache. */
function childView(child: SyntaxNode | null, treeIsValid: boolean): NodeView | null {
  if (child === null) return null;
  const { type } = child;
  if (seenTypes[type.id] === type) return new NodeView(child, seenKinds[type.id]!, treeIsValid);
  return viewOf(own(child)!, treeIsValid);
}

function addChild(found: Found, { accessor, isMany }: Move, child: SyntaxNode): void {
  if (accessor === NO_ACCESSOR) return;
  if (!isMany) found[accessor] = child;
  else if (found[accessor] === undefined) found[accessor] = [child];
  else (found[accessor] as SyntaxNode[]).push(child);
}

/** Returns the one move for a child after which the next child fits too, or else null. */
function lookAhead(child: SyntaxNode, state: number, { movesOn, isEnd }: Table): Move | null {
  let next = own(child.nextSibling);
  while (next && kindOf(next.type).isSkipped && !movesOn[kindOf(next.type).index]) next = own(next.nextSibling);
  const following = next && (movesOn[kindOf(next.type).index] ?? []);
  let chosen: Move | null = null;
  for (const move of movesOn[kindOf(child.type).index] ?? []) {
    if (move.from !== state || !(following ? following.some(({ from }) => from === move.to) : isEnd[move.to])) continue;
    if (chosen) return null;
    chosen = move;
  }
  return chosen;
}

/** Reads the children in one pass. Returns null unless exactly one move fits each child, as is usual. */
function readPlainly(node: SyntaxNode, table: Table): Found | null {
  const found: Found = new Array(table.isMany.length);
  let state = 0;
  for (let child = node.firstChild; child !== null; child = child.nextSibling) {
    const { type } = child;
    const kind = seenTypes[type.id] === type ? seenKinds[type.id]! : kindOf((child = own(child)!).type);
    const move: Move | null = table.onlyMove[state]![kind.index] ?? lookAhead(child, state, table);
    if (move === null) return null;
    addChild(found, move, child);
    state = move.to;
  }
  return table.isEnd[state] ? found : null;
}

/** Returns the moves by which an error node stands for any number of missing children. */
function gapsFrom(states: Set<number>, ahead: Table["ahead"]): Move[] {
  const gaps: Move[] = [];
  for (const from of states) for (const to of ahead[from]!) gaps.push({ from, to, accessor: NO_ACCESSOR, isMany: false });
  return gaps;
}

/**
 * Tries every way to read the children. A child goes to an accessor only if all the ways agree on that accessor.
 */
function readCarefully({ name, node, treeIsValid }: NodeView, { movesOn, ahead, isEnd, isMany }: Table): Found {
  const children: SyntaxNode[] = [];
  /** For each child, the moves that can read it after the children before it. */
  const options: Move[][] = [];
  let states = new Set([0]);
  for (let child = own(node.firstChild); child !== null; child = own(child.nextSibling)) {
    const kind = kindOf(child.type);
    let moves = movesOn[kind.index]?.filter(({ from }) => states.has(from));
    if (!moves && kind.isSkipped) continue;
    if (!moves) moves = treeIsValid ? [] : gapsFrom(states, ahead);
    children.push(child);
    options.push(moves);
    states = new Set(moves.map(({ to }) => to));
  }
  states = new Set([...states].filter((state) => isEnd[state]));
  const fits = states.size > 0;
  if (!fits && treeIsValid)
    throw new RangeError(\`The \${name} at offset \${node.from} has other children than its rule allows. \${ADVICE}\`);

  for (let i = children.length - 1; i >= 0; i--) {
    // If no way fits, as after the parser has given up and started again, only the child's name can decide.
    const byName = movesOn[kindOf(children[i]!.type).index] ?? [];
    options[i] = fits ? options[i]!.filter(({ to }) => states.has(to)) : byName.slice();
    states = new Set(options[i]!.map(({ from }) => from));
  }
  const found: Found = new Array(isMany.length);
  const contested: number[] = [];
  options.forEach(([first, ...others], i) => {
    if (!first || others.some(({ accessor }) => accessor !== first.accessor)) return;
    if (!first.isMany && found[first.accessor]) contested.push(first.accessor);
    addChild(found, first, children[i]!);
  });
  for (const accessor of contested) found[accessor] = undefined;
  return found;
}

/** All views are instances of this one class, which keeps them cheap. The types above say which accessors each has. */
class NodeView {
  declare readonly node: SyntaxNode;
  declare readonly treeIsValid: boolean;
  declare readonly _kind: Kind;
  declare _found: Found | null;

  constructor(node: SyntaxNode, kind: Kind, treeIsValid: boolean) {
    this.node = node;
    this.treeIsValid = treeIsValid;
    this._kind = kind;
    this._found = null;
  }

  get name(): NodeName {
    return this._kind.name;
  }

  get from(): number {
    return this.node.from;
  }

  get to(): number {
    return this.node.to;
  }

  get parent(): NodeView | null {
    const parent = this.node.type.isTop ? null : this.node.parent;
    return parent && viewOf(parent, this.treeIsValid);
  }

  get firstChild(): NodeView | null {
    return childView(this.node.firstChild, this.treeIsValid);
  }

  get nextSibling(): NodeView | null {
    return this._kind.isTop ? null : childView(this.node.nextSibling, this.treeIsValid);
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
    const { node } = this;
    const mount = node.tree?.prop(NodeProp.mounted);
    if (!mount) return null;
    if (!mount.overlay) return node.parent ? reenter(node, 0 as IterMode) : mount.tree.topNode;
    const range = mount.overlay.find(({ from, to }) => from < to);
    return range ? node.enter(node.from + range.from, 1) : null;
  }

  text(source: string | { sliceString(from: number, to: number): string }): string {
    const { from, to } = this.node;
    return typeof source === "string" ? source.slice(from, to) : source.sliceString(from, to);
  }
}

function read(view: NodeView): Found {
  const table = (view._kind.table ??= tableOf(view._kind.shape));
  return (view._found = readPlainly(view.node, table) ?? readCarefully(view, table));
}

/** A view keeps the nodes of its children, but not their views. So a walk leaves no second tree behind. */
function access(view: NodeView, accessorNumber: number): NodeView | readonly NodeView[] | null | undefined {
  const all = view._found ?? read(view);
  const { accessorIndexes, isMany } = view._kind.table!;
  const accessor = accessorIndexes[accessorNumber]!;
  if (accessor === NO_ACCESSOR) return undefined;
  const found = all[accessor];
  if (found === undefined) return isMany[accessor] ? [] : null;
  if (!isMany[accessor]) return childView(found as SyntaxNode, view.treeIsValid);
  const children = found as SyntaxNode[];
  const views: NodeView[] = new Array(children.length);
  for (let i = 0; i < children.length; i++) views[i] = childView(children[i]!, view.treeIsValid)!;
  return views;
}

ACCESSOR_NUMBERS.forEach((accessorNumber, name) =>
  Object.defineProperty(NodeView.prototype, name, {
    get(this: NodeView) {
      return access(this, accessorNumber);
    },
  }),
);

const isOurTop = ({ type }: SyntaxNode): boolean => type.isTop && UNIONS.TopNode.includes(type.name as NodeName);

function topView({ topNode }: Tree, treeIsValid: boolean): unknown {
  if (isOurTop(topNode)) return viewOf(topNode, treeIsValid);
  throw new RangeError(\`The grammar has no top rule \${JSON.stringify(topNode.name)}. \${ADVICE}\`);
}

/** Looks for an error node. It reads the buffers directly, which takes a small part of the time of a walk. */
function hasError(root: Tree): boolean {
  // A buffer has four numbers for each node. The first is the id of its type, which is 0 for an error in an LR parser.
  for (const pending = [root]; pending.length; ) {
    const tree = pending.pop()!;
    if (tree.type.isError) return true;
    for (const child of tree.children)
      if ("buffer" in child) {
        const { buffer } = child;
        for (let i = 0; i < buffer.length; i += 4) if (buffer[i] === 0) return true;
      } else pending.push(child);
  }
  return false;
}

/** Returns the view of a tree without errors, in which no required child is missing. Returns null if it has errors. */
export function validView(tree: Tree): TopNode | null {
  const top = topView(tree, true) as TopNode;
  return hasError(tree) ? null : top;
}

/** Returns the view of a tree that may have errors. */
export function view(tree: Tree): TopNode<Broken>;
/** Returns the view of a node in a tree that may have errors, or null for a node of another language. */
export function view(node: SyntaxNode | null): AnyNode<Broken> | null;
export function view(target: Tree | SyntaxNode | null): unknown {
  if (target && "topNode" in target) return topView(target, false);
  let top = target;
  while (top && !top.type.isTop) top = top.parent;
  return top && isOurTop(top) && KINDS.has(target!.name) ? viewOf(target!, false) : null;
}

/** Whether a node is in a union, as in \`is(node, "SkippedNode")\`. */
export function is<V extends AnyNode<Broken>, Name extends keyof Unions>(
  node: V | null | undefined,
  union: Name,
): node is V & { readonly name: Unions[Name]["name"] } {
  return !!node && UNIONS[union].includes(node.name);
}

type Handler = (node: NodeView) => unknown;

/** Returns a visitor's function for a kind. \`known\` is a cache by the kind's index. */
function handlerOf(visitor: object, { name, index }: Kind, known: (Handler | null | undefined)[]): Handler | null {
  const handler = known[index];
  if (handler !== undefined) return handler;
  const isInherited = name in Object.prototype && !Object.prototype.hasOwnProperty.call(visitor, name);
  return (known[index] = isInherited ? null : ((visitor as Record<string, Handler>)[name] ?? null));
}

/**
 * Visits a node and all the nodes in it, in the order of the text. It calls a function of \`enter\` before a node's
 * children, and a function of \`leave\` after them. If the first returns false, the children and the second are left out.
 */
export function walk<V extends AnyNode<Broken>>(root: V, enter: Visitor<ModeOf<V>>, leave?: Visitor<ModeOf<V>>): void {
  const [onEnter, onLeave] = [new Array(SHAPES.length), new Array(leave ? SHAPES.length : 0)];
  const { treeIsValid } = root;
  for (let node = root.node, depth = 0; ; ) {
    const { type } = node;
    const isKnown = seenTypes[type.id] === type;
    if (!isKnown && depth > 0) node = own(node)!;
    const kind = isKnown ? seenKinds[type.id]! : kindOf(node.type);
    const handler = handlerOf(enter, kind, onEnter);
    let isEntered = handler === null || handler.call(enter, new NodeView(node, kind, treeIsValid)) !== false;
    let next = isEntered ? node.firstChild : null;
    if (next !== null) depth++;
    while (next === null) {
      if (leave && isEntered) handlerOf(leave, kindOf(node.type), onLeave)?.call(leave, viewOf(node, treeIsValid));
      if (depth === 0) return;
      next = node.nextSibling;
      if (next === null) {
        node = node.parent!;
        depth--;
      }
      isEntered = true;
    }
    node = next;
  }
}`;
