// The syntax tree of a relaxation expression. It has four forms: a name, a sequence, a choice and an optional item.

/** A name, and where it stands in the text. */
export interface One {
  kind: "One";
  name: string;
  from: number;
  to: number;
}

/** A sequence: all of its items, one after the other. */
export interface Seq {
  kind: "Seq";
  items: RelaxTree[];
}

/** A choice: any one of its items. */
export interface Choice {
  kind: "Choice";
  items: RelaxTree[];
}

/** An optional item: either nothing, or the item. */
export interface Opt {
  kind: "Opt";
  item: RelaxTree;
}

export type RelaxTree = One | Seq | Choice | Opt;

/**
 * Makes a sequence or a choice. A list of one item is just that item, so needless brackets leave no trace in the tree.
 */
export function listOf(kind: "Seq" | "Choice", items: RelaxTree[]): RelaxTree {
  return items.length === 1 ? items[0] : { kind, items };
}

export function childrenOf(tree: RelaxTree): readonly RelaxTree[] {
  return tree.kind === "One" ? [] : tree.kind === "Opt" ? [tree.item] : tree.items;
}

/**
 * Lists all nodes from left to right, each after its children. It does not recurse, because a tree can be very deep.
 */
export function bottomUp(tree: RelaxTree): RelaxTree[] {
  const order = [];
  for (const pending = [tree]; pending.length;) {
    const next = pending.pop()!;
    order.push(next);
    for (const child of childrenOf(next)) pending.push(child);
  }
  return order.reverse();
}

export function namesIn(tree: RelaxTree): One[] {
  return bottomUp(tree).filter((form) => form.kind === "One");
}
