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
}

/** A shape in the form that is quick to run. */
interface Table {
  /** By the index of a child's kind, the moves that read it. */
  readonly movesOn: readonly (readonly Move[] | undefined)[];
  /** For each state, the states that it leads to, and itself. */
  readonly ahead: readonly Set<number>[];
  readonly ends: readonly number[];
  /** By the number of an accessor's name, its index in the shape. */
  readonly accessorIndexes: readonly (number | undefined)[];
}

interface Kind {
  readonly name: NodeName;
  readonly index: number;
  readonly isSkipped: boolean;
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
  KINDS.set(name, { name, index: KINDS.size, isSkipped: UNIONS.SkippedNode.includes(name), shape, table: null });
  for (const [accessor] of shape.accessors ?? [])
    if (!ACCESSOR_NUMBERS.has(accessor)) ACCESSOR_NUMBERS.set(accessor, ACCESSOR_NUMBERS.size);
}

// Nodes are known by their names, so any parser for the grammar will do. These two arrays are a cache by type id.
const seenTypes: (NodeType | undefined)[] = [];
const seenKinds: Kind[] = [];

function kindOf(type: NodeType): Kind {
  return seenTypes[type.id] === type ? seenKinds[type.id]! : findKind(type);
}

function findKind(type: NodeType): Kind {
  const kind = KINDS.get(type.name);
  if (!kind) throw new RangeError(\`The grammar has no node \${JSON.stringify(type.name)}. \${ADVICE}\`);
  while (seenTypes.length <= type.id) {
    seenTypes.push(undefined);
    seenKinds.push(kind);
  }
  seenTypes[type.id] = type;
  return (seenKinds[type.id] = kind);
}

function tableOf({ accessors = [], steps = [], moves = [], ends = [0] }: Shape): Table {
  const movesOn = SHAPES.map((): Move[] | undefined => undefined);
  const ahead = [new Set([0])];
  for (const [from, step, to] of moves) {
    const [accessor, names] = steps[step]!;
    for (const name of names) (movesOn[KINDS.get(name)!.index] ??= []).push({ from, to, accessor });
    ahead[to] ??= new Set([to]);
    (ahead[from] ??= new Set([from])).add(to);
  }
  for (const states of ahead) states.forEach((state) => ahead[state]!.forEach((next) => states.add(next)));
  const accessorIndexes = Array.from(ACCESSOR_NUMBERS, (): number | undefined => undefined);
  accessors.forEach(([name], index) => (accessorIndexes[ACCESSOR_NUMBERS.get(name)!] = index));
  return { movesOn, ahead, ends, accessorIndexes };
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

function addChild(found: Found, { accessors }: Shape, accessor: number, child: SyntaxNode): void {
  if (accessor === NO_ACCESSOR) return;
  if (accessors![accessor]![1] !== "many") found[accessor] = child;
  else if (found[accessor]) (found[accessor] as SyntaxNode[]).push(child);
  else found[accessor] = [child];
}

/** Reads the children in one pass. Returns null unless exactly one move fits each child, as is usual. */
function readPlainly(node: SyntaxNode, shape: Shape, { movesOn, ends }: Table): Found | null {
  const found: Found = new Array(shape.accessors!.length);
  let state = 0;
  for (let child = own(node.firstChild); child !== null; child = own(child.nextSibling)) {
    const kind = kindOf(child.type);
    const moves = movesOn[kind.index];
    if (moves === undefined) {
      if (kind.isSkipped) continue;
      return null;
    }
    let chosen: Move | null = null;
    for (let i = 0; i < moves.length; i++) {
      if (moves[i]!.from !== state) continue;
      if (chosen !== null) return null;
      chosen = moves[i]!;
    }
    if (chosen === null) return null;
    addChild(found, shape, chosen.accessor, child);
    state = chosen.to;
  }
  return ends.includes(state) ? found : null;
}

/**
 * Tries every way to read the children. An error node stands for any number of missing children. A child goes to an
 * accessor only if all the ways agree on that accessor.
 */
function readCarefully(node: SyntaxNode, shape: Shape, table: Table, treeIsValid: boolean): Found {
  const { movesOn, ahead, ends } = table;
  const children: SyntaxNode[] = [];
  /** For each child, the moves that can read it after the children before it. */
  const options: Move[][] = [];
  let states = new Set([0]);
  for (let child = own(node.firstChild); child !== null; child = own(child.nextSibling)) {
    const kind = kindOf(child.type);
    let moves = movesOn[kind.index]?.filter(({ from }) => states.has(from));
    if (!moves && kind.isSkipped) continue;
    if (!moves) {
      const gaps: Move[] = (moves = []);
      if (!treeIsValid)
        states.forEach((from) => ahead[from]!.forEach((to) => gaps.push({ from, to, accessor: NO_ACCESSOR })));
    }
    children.push(child);
    options.push(moves);
    states = new Set(moves.map(({ to }) => to));
  }
  const fits = ends.some((end) => states.has(end));
  if (!fits && treeIsValid)
    throw new RangeError(\`The \${shape.name} at offset \${node.from} has other children than expected. \${ADVICE}\`);

  states = new Set(ends);
  for (let i = children.length - 1; i >= 0; i--) {
    // If no way fits, as after the parser has given up and started again, only the child's name can decide.
    const byName = movesOn[kindOf(children[i]!.type).index] ?? [];
    options[i] = fits ? options[i]!.filter(({ to }) => states.has(to)) : byName.slice();
    states = new Set(options[i]!.map(({ from }) => from));
  }
  const found: Found = new Array(shape.accessors!.length);
  const contested: number[] = [];
  options.forEach(([first, ...others], i) => {
    if (!first || others.some(({ accessor }) => accessor !== first.accessor)) return;
    const earlier = found[first.accessor];
    if (earlier && !Array.isArray(earlier)) contested.push(first.accessor);
    addChild(found, shape, first.accessor, children[i]!);
  });
  for (const accessor of contested) found[accessor] = undefined;
  return found;
}

/** All views are instances of this one class, which keeps them cheap. The types above say which accessors each has. */
class NodeView {
  declare readonly name: NodeName;
  declare readonly node: SyntaxNode;
  declare readonly treeIsValid: boolean;
  declare readonly _kind: Kind;
  declare _found: Found | null;

  constructor(node: SyntaxNode, treeIsValid: boolean) {
    const kind = kindOf(node.type);
    this.name = kind.name;
    this.node = node;
    this.treeIsValid = treeIsValid;
    this._kind = kind;
    this._found = null;
  }

  get from(): number {
    return this.node.from;
  }

  get to(): number {
    return this.node.to;
  }

  get parent(): NodeView | null {
    return this.node.type.isTop ? null : viewOf(this.node.parent, this.treeIsValid);
  }

  get firstChild(): NodeView | null {
    return viewOf(own(this.node.firstChild), this.treeIsValid);
  }

  get nextSibling(): NodeView | null {
    return this.node.type.isTop ? null : viewOf(own(this.node.nextSibling), this.treeIsValid);
  }

  get children(): NodeView[] {
    const children: NodeView[] = [];
    for (let child = own(this.node.firstChild); child !== null; child = own(child.nextSibling))
      children.push(new NodeView(child, this.treeIsValid));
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

function viewOf(node: SyntaxNode | null, treeIsValid: boolean): NodeView | null {
  return node === null ? null : new NodeView(node, treeIsValid);
}

function access(view: NodeView, accessorNumber: number): NodeView | NodeView[] | null | undefined {
  const { node, treeIsValid, _kind: kind } = view;
  const { shape } = kind;
  const table = (kind.table ??= tableOf(shape));
  const accessor = table.accessorIndexes[accessorNumber];
  if (accessor === undefined) return undefined;
  view._found ??= readPlainly(node, shape, table) ?? readCarefully(node, shape, table, treeIsValid);
  const found = view._found[accessor];
  if (found === undefined) return shape.accessors![accessor]![1] === "many" ? [] : null;
  if (!Array.isArray(found)) return new NodeView(found, treeIsValid);
  return found.map((child) => new NodeView(child, treeIsValid));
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
  if (isOurTop(topNode)) return new NodeView(topNode, treeIsValid);
  throw new RangeError(\`The grammar has no top rule \${JSON.stringify(topNode.name)}. \${ADVICE}\`);
}

/** Looks for an error node. It reads the buffers directly, which takes a small part of the time of a walk. */
function hasError(root: Tree): boolean {
  const RECORD_SIZE = 4;
  for (const pending = [root]; pending.length; ) {
    const tree = pending.pop()!;
    if (tree.type.isError) return true;
    for (const child of tree.children)
      if ("buffer" in child) {
        const { buffer, set } = child;
        for (let i = 0; i < buffer.length; i += RECORD_SIZE) if (set.types[buffer[i]!]!.isError) return true;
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
  return top && isOurTop(top) && KINDS.has(target!.name) ? viewOf(target, false) : null;
}

/** Whether a node is in a union, as in \`is(node, "SkippedNode")\`. */
export function is<V extends AnyNode<Broken>, Name extends keyof Unions>(
  node: V | null | undefined,
  union: Name,
): node is V & { readonly name: Unions[Name]["name"] } {
  return !!node && UNIONS[union].includes(node.name);
}

/** Lists a visitor's functions by the index of their kind. */
function handlersOf(visitor: object): (((node: NodeView) => unknown) | undefined)[] {
  return SHAPES.map(({ name }) => {
    const isInherited = name in Object.prototype && !Object.prototype.hasOwnProperty.call(visitor, name);
    return isInherited ? undefined : (visitor as Record<string, (node: NodeView) => unknown>)[name];
  });
}

/**
 * Visits a node and all the nodes in it, in the order of the text. It calls a function of \`enter\` before a node's
 * children, and a function of \`leave\` after them. If the first returns false, the children and the second are left out.
 */
export function walk<V extends AnyNode<Broken>>(root: V, enter: Visitor<ModeOf<V>>, leave?: Visitor<ModeOf<V>>): void {
  const onEnter = handlersOf(enter);
  const onLeave = leave && handlersOf(leave);
  const { treeIsValid } = root;
  const parents: SyntaxNode[] = [];
  for (let node = root.node; ; ) {
    const handler = onEnter[kindOf(node.type).index];
    let isEntered = !handler || handler.call(enter, new NodeView(node, treeIsValid)) !== false;
    let next = isEntered ? own(node.firstChild) : null;
    if (next !== null) parents.push(node);
    while (next === null) {
      if (onLeave && isEntered) onLeave[kindOf(node.type).index]?.call(leave, new NodeView(node, treeIsValid));
      if (!parents.length) return;
      next = own(node.nextSibling);
      if (next === null) node = parents.pop()!;
      isEntered = true;
    }
    node = next;
  }
}`;
