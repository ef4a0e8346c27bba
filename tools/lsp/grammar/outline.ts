// Builds the outline (the document symbols) of a `.grammar` file.

import type { SyntaxNode } from "@lezer/common";
import { SymbolKind } from "vscode-languageserver/node";
import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver/node";
import { isCapitalised } from "../../../src/core/text/characters.js";
import type { Source } from "../source.js";
import { ancestorOf } from "./names.js";
import type { GrammarNames, GrammarName } from "./names.js";

/** Matches the nodes that contain other declarations, such as `@tokens { … }`. */
const BLOCKS =
  /^(Precedence|Tokens|LocalTokens|ExternalTokens|ExternalSpecialize|Dialects)Declaration$|^SkipScope$/;

function kindOf(names: GrammarNames, { space, key, text }: GrammarName): SymbolKind {
  if (space !== "term") return space === "precedence" ? SymbolKind.Operator : SymbolKind.Boolean;
  if (names.isToken(key)) return SymbolKind.Constant;
  return isCapitalised(text) ? SymbolKind.Class : SymbolKind.Function;
}

/** Returns a tree in which a rule contains its inline rules, and a block contains what it declares. */
export function outlineOf(source: Source, names: GrammarNames): DocumentSymbol[] {
  const roots: DocumentSymbol[] = [];
  const symbols = new Map<string, DocumentSymbol>();
  const idOf = ({ name, from }: SyntaxNode): string => `${name} ${from}`;

  function add(node: SyntaxNode, name: string, kind: SymbolKind, selected: SyntaxNode): void {
    const outer = ancestorOf(node.parent, (each) => symbols.has(idOf(each)) || BLOCKS.test(each.name));
    if (outer && !symbols.has(idOf(outer))) {
      const heading = names
        .textOf({ from: outer.from, to: outer.lastChild!.from })
        .replace(/\s+/g, " ")
        .trim();
      add(outer, heading || outer.name, SymbolKind.Namespace, outer.firstChild!);
    }
    const symbol = {
      name,
      kind,
      range: source.rangeOf(node),
      selectionRange: source.rangeOf(selected),
      children: [],
    };
    symbols.set(idOf(node), symbol);
    (outer ? symbols.get(idOf(outer))!.children! : roots).push(symbol);
  }

  for (const name of names.all) {
    const { role, space, node, text } = name;
    if (role === "use" || role === "alias" || space === "parameter" || space === "literal") continue;
    add(space === "dialect" ? node : node.parent!, text, kindOf(names, name), node);
  }
  return roots;
}

/** Flattens the outline, for an editor that cannot show a tree. */
export function flattened(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}
