// The text of the functions that every generated module exports.

export const FIXED_FUNCTIONS = `const isOurTop = ({ type }: SyntaxNode): boolean => type.isTop && UNIONS.TopNode.includes(type.name as NodeName);

function topView({ topNode }: Tree, treeIsValid: boolean): unknown {
  if (isOurTop(topNode)) return rootView(topNode, treeIsValid);
  throw new RangeError(\`The grammar has no top rule \${JSON.stringify(topNode.name)}. \${ADVICE}\`);
}

/** Looks for an error node. It reads the buffers directly, which takes a small part of the time of a walk. */
function hasError(root: Tree): boolean {
  // In an LR parser, the type of an error node has the id 0.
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
  const path: SyntaxNode[] = [];
  let top = target;
  for (; top && !top.type.isTop; top = top.parent) path.push(top);
  if (!top || !isOurTop(top) || !KINDS.has(target!.name)) return null;
  return path.reduceRight(viewOfChild, rootView(top, false));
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
  const start = root as unknown as NodeView;
  for (let node = start; ; ) {
    const handler = handlerOf(enter, node._kind, onEnter);
    let isEntered = handler === null || handler.call(enter, node) !== false;
    let next = isEntered ? node.firstChild : null;
    while (next === null) {
      if (leave && isEntered) handlerOf(leave, node._kind, onLeave)?.call(leave, node);
      if (node === start) return;
      next = node.nextSibling;
      if (next === null) node = node._parent!;
      isEntered = true;
    }
    node = next;
  }
}`;
