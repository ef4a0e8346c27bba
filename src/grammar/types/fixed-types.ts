// The imports and types that are the same in every generated module. The `fixed-*.ts` files hold text, because a module
// depends only on `@lezer/common`. A type or a member of a view that is added to them must also be reserved in names.ts.

export const IMPORTS = `import { IterMode, NodeProp } from "@lezer/common";
import type { NodeSet, NodeType, SyntaxNode, Tree, TreeBuffer } from "@lezer/common";`;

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
