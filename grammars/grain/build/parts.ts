// The types and helpers that all AST builders share. A *builder* is a function for one kind of node in the Lezer tree.
// It gets the node's *parts*, which are the results of the builders of its children, and returns one new part. Most
// parts are AST nodes. The others only carry information to the parent's builder.

import type * as ast from "../ast/index.js";

/** The part for a keyword or operator whose text the parent's builder needs. */
export interface TextPart extends ast.Node<"Text"> {
  text: string;
}

/** The part for a node that only gathers its children for the parent's builder. */
export interface GroupPart<Item> extends ast.Node<"Group"> {
  items: Item[];
}

export type AstPart = ast.Node<string>;

/**
 * The grammar decides which parts a node has. `parts` has the type `never` so that each builder can declare its own.
 * The array is new, so the builder may change it and keep it. The builders of common nodes do so, to save a copy.
 */
export type AstBuilder = (parts: never, from: number, to: number, source: string) => AstPart;

/** Builders by the name of a node in the Lezer tree. A node without a builder makes no part of its own. */
export type AstBuilders = Readonly<Record<string, AstBuilder>>;

export function textPart(_: AstPart[], from: number, to: number, source: string): TextPart {
  return { kind: "Text", from, to, text: source.slice(from, to) };
}

export function group(items: AstPart[], from: number, to: number): GroupPart<AstPart> {
  return { kind: "Group", from, to, items };
}

export function isTextPart(part: AstPart, text: string): boolean {
  return part.kind === "Text" && (part as TextPart).text === text;
}

/** Separates the items of a list, or of a list pattern, from the `...rest` at its end. */
export function withSpread<Item extends AstPart>(
  parts: (Item | GroupPart<Item>)[],
): { items: Item[]; spread: Item | null } {
  const spread = parts.at(-1)?.kind === "Group" ? (parts.pop() as GroupPart<Item>).items[0] : null;
  return { items: parts as Item[], spread };
}
