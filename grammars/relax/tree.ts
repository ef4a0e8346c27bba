/** A name, and where it stands in the text. */
export interface One {
  kind: "One";
  name: string;
  from: number;
  to: number;
}

/** Its items, one after the other. */
export interface Seq {
  kind: "Seq";
  items: RelaxTree[];
}

/** Any one of its items. */
export interface Choice {
  kind: "Choice";
  items: RelaxTree[];
}

/** Nothing, or its item. */
export interface Opt {
  kind: "Opt";
  item: RelaxTree;
}

export type RelaxTree = One | Seq | Choice | Opt;

/** A list of one item is that item, so that idle brackets leave no trace. */
export function listOf(kind: "Seq" | "Choice", items: RelaxTree[]): RelaxTree {
  return items.length === 1 ? items[0] : { kind, items };
}

export function childrenOf(tree: RelaxTree): readonly RelaxTree[] {
  return tree.kind === "One" ? [] : tree.kind === "Opt" ? [tree.item] : tree.items;
}

/** Every form after its children, from left to right. A tree can be deeper than the call stack. */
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
