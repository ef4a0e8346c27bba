// What the builders have in common. Each makes one node from the parts that its children became.

import type * as ast from "../ast/index.js";

/** A keyword or mark that a builder needs to see. */
export interface Mark extends ast.Node<"Mark"> {
  text: string;
}

/** A node of the Lezer tree that only gathers children for its parent. */
export interface Group<Item> extends ast.Node<"Group"> {
  items: Item[];
}

export type Part = ast.Node<string>;

/** The grammar settles what the parts are, so each builder declares the ones that it is given. */
export type Builder = (parts: never, from: number, to: number, source: string) => Part;

/** By the name of a node in the Lezer tree. Nodes without a builder are dropped. */
export type Builders = Readonly<Record<string, Builder>>;

export function mark(_: Part[], from: number, to: number, source: string): Mark {
  return { kind: "Mark", from, to, text: source.slice(from, to) };
}

export function group(items: Part[], from: number, to: number): Group<Part> {
  return { kind: "Group", from, to, items };
}

export function isMark(part: Part, text: string): boolean {
  return part.kind === "Mark" && (part as Mark).text === text;
}

/** Parts the items of a list, or of a list pattern, from its spread. */
export function withSpread<Item extends Part>(
  parts: (Item | Group<Item>)[],
): { items: Item[]; spread: Item | null } {
  const spread = parts.at(-1)?.kind === "Group" ? (parts.pop() as Group<Item>).items[0] : null;
  return { items: parts as Item[], spread };
}
