// The text of the accessors of a view. They run the automaton over a node's children, to learn which child is which.

export const FIXED_ACCESSORS = `/** A child of a node in a buffer is known by its index there. Any other child is known by a view of it. */
type Child = number | NodeView;

/** For each accessor of a node, its children. */
type Found = (Child | Child[] | undefined)[];

/** What the accessors of one kind of node need. */
interface Reader {
  readonly table: Table;
  /** By the number of an accessor's name, its index in the shape. */
  readonly accessorIndexes: readonly number[];
  /** For each accessor, whether it returns an array. */
  readonly isMany: readonly boolean[];
}

const ACCESSOR_NUMBERS = new Map<string, number>();
for (const shape of SHAPES)
  for (const [accessor] of shape.accessors ?? [])
    if (!ACCESSOR_NUMBERS.has(accessor)) ACCESSOR_NUMBERS.set(accessor, ACCESSOR_NUMBERS.size);

function firstChildOf(view: NodeView): Child | null {
  const index = view._index;
  if (index === NOT_IN_BUFFER) return view.firstChild;
  return index + 4 < view._piece.numbers[index + 3]! ? index + 4 : null;
}

function childAfter(view: NodeView, child: Child): Child | null {
  if (typeof child !== "number") return child.nextSibling;
  const { numbers } = view._piece;
  return numbers[child + 3]! < numbers[view._index + 3]! ? numbers[child + 3]! : null;
}

function kindOfChild(view: NodeView, child: Child): Kind {
  return typeof child === "number" ? kindInBuffer(view._piece, child) : child._kind;
}

/** Always returns a new view. A parent that kept the views of its children would hold a copy of the tree after a walk. */
function newViewOf(view: NodeView, child: Child): NodeView {
  if (typeof child === "number") return viewInBuffer(view._piece, child, view);
  return new NodeView(child._kind, child._piece, child._index, view);
}

function addChild(found: Found, accessor: number, isMany: boolean, child: Child): void {
  if (!isMany) found[accessor] = child;
  else if (found[accessor] === undefined) found[accessor] = [child];
  else (found[accessor] as Child[]).push(child);
}

/** Reads the children in one pass. Returns null unless the children before each child decide its accessor, as is usual. */
function readPlainly(view: NodeView, { table, isMany }: Reader): Found | null {
  const found: Found = new Array(isMany.length);
  let states = table.start;
  for (let child = firstChildOf(view); child !== null; child = childAfter(view, child)) {
    const kind = kindOfChild(view, child);
    const { accessor, isGap, to } = states.transitions[kind.index] ?? table.addTransition(states, kind);
    if (accessor >= 0) addChild(found, accessor, isMany[accessor]!, child);
    else if (accessor === UNSURE || isGap) return null;
    states = to;
  }
  return states.hasEnd ? found : null;
}

/** Reads the children forwards and then backwards. A child goes to an accessor only if all the readings agree on it. */
function readCarefully(view: NodeView, { table, isMany }: Reader): Found {
  const children: Child[] = [];
  const transitions: Transition[] = [];
  let states = table.start;
  for (let child = firstChildOf(view); child !== null; child = childAfter(view, child)) {
    const kind = kindOfChild(view, child);
    const transition = states.transitions[kind.index] ?? table.addTransition(states, kind);
    children.push(child);
    transitions.push(transition);
    states = transition.to;
  }
  const fits = states.hasEnd;
  if (view.treeIsValid && (!fits || transitions.some(({ isGap }) => isGap)))
    throw new RangeError(\`The \${view.name} at offset \${view.from} has other children than its rule allows. \${ADVICE}\`);

  states = table.ends;
  for (let i = children.length - 1; i >= 0; i--) {
    // If no reading fits, as after the parser has given up and started again, only the child's name can decide.
    transitions[i] = fits
      ? table.narrow(transitions[i]!, states)
      : table.transitionOf(table.movesOn[kindOfChild(view, children[i]!).index] ?? [], false);
    states = transitions[i]!.from;
  }
  const found: Found = new Array(isMany.length);
  const contested: number[] = [];
  transitions.forEach(({ accessor }, i) => {
    if (accessor < 0) return;
    if (!isMany[accessor] && found[accessor] !== undefined) contested.push(accessor);
    addChild(found, accessor, isMany[accessor]!, children[i]!);
  });
  for (const accessor of contested) found[accessor] = undefined;
  return found;
}

function readerOf(shape: Shape): Reader {
  const { accessors = [] } = shape;
  const accessorIndexes = Array.from(ACCESSOR_NUMBERS, () => NO_ACCESSOR);
  accessors.forEach(([name], index) => (accessorIndexes[ACCESSOR_NUMBERS.get(name)!] = index));
  return { table: new Table(shape), accessorIndexes, isMany: accessors.map(([, count]) => count === "many") };
}

function read(view: NodeView): Found {
  const reader = (view._kind.reader ??= readerOf(view._kind.shape));
  return (view._found = readPlainly(view, reader) ?? readCarefully(view, reader));
}

function access(view: NodeView, accessorNumber: number): NodeView | readonly NodeView[] | null | undefined {
  const all = view._found ?? read(view);
  const { accessorIndexes, isMany } = view._kind.reader!;
  const accessor = accessorIndexes[accessorNumber]!;
  if (accessor === NO_ACCESSOR) return undefined;
  const found = all[accessor];
  if (found === undefined) return isMany[accessor] ? [] : null;
  if (!isMany[accessor]) return newViewOf(view, found as Child);
  const children = found as Child[];
  const views: NodeView[] = new Array(children.length);
  for (let i = 0; i < children.length; i++) views[i] = newViewOf(view, children[i]!);
  return views;
}

ACCESSOR_NUMBERS.forEach((accessorNumber, name) =>
  Object.defineProperty(NodeView.prototype, name, {
    get(this: NodeView) {
      return access(this, accessorNumber);
    },
  }),
);`;
