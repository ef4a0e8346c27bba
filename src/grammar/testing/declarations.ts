// Finds declarations in a grammar's text that leave no trace of their place in the tables, such as `@context`.

import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/lezer";
import type { Range } from "../../core/text/change.js";

const NODE_NAMES = {
  context: "ContextDeclaration",
  tokenizer: "ExternalTokensDeclaration",
  specializer: "ExternalSpecializeDeclaration",
  propSource: "ExternalPropSourceDeclaration",
} as const;

/** A declaration that imports some of the grammar's code. Its range is that of the imported name. */
export interface CodeDeclaration extends Range {
  readonly name: string;
}

/** Returns the declarations of one kind of code, in the order of the text. */
export function codeDeclarations(text: string, kind: keyof typeof NODE_NAMES): CodeDeclaration[] {
  const declarations = parser.parse(text).topNode.getChildren(NODE_NAMES[kind]);
  return declarations.map((declaration) => {
    const { from, to } = declaration.getChild("Name") ?? declaration;
    return { from, to, name: text.slice(from, to) };
  });
}

/** Returns the range of each use of a node prop, such as `closedBy=")"`. */
export function propRanges(text: string, prop: string): Range[] {
  const ranges: Range[] = [];
  const textOf = (node: SyntaxNode | null): string => (node ? text.slice(node.from, node.to) : "");
  parser.parse(text).iterate({
    enter({ name, node, from, to }) {
      if (name === "Prop" && textOf(node.firstChild) === prop) ranges.push({ from, to });
    },
  });
  return ranges;
}
