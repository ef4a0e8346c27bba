// Chooses the syntax colours of a `.grammar` file.

import { isCapitalised } from "../../../src/core/text/characters.js";
import type { Colour } from "../colours.js";
import { termKey } from "./names.js";
import type { GrammarNames, GrammarName } from "./names.js";

const BY_NODE: readonly [RegExp, Colour["type"]][] = [
  [/Comment$/, "comment"],
  [/^Literal$/, "string"],
  [/CharSet$|^AnyChar$|^CharClass$/, "regexp"],
  [/^@|^AtName$|^[a-z]/, "keyword"],
  [/^Name$|^RuleName$/, "property"],
  [/^[|!~*+?]$/, "operator"],
];

/** Returns the colour of a rule or token, which is the same in a grammar and in its messages files. */
export function termColour(names: GrammarNames | undefined, name: string): Colour["type"] {
  return names?.isToken(termKey(name)) ? "enumMember" : isCapitalised(name) ? "type" : "function";
}

function colourOf(names: GrammarNames, { space, text }: GrammarName): Colour["type"] {
  if (space === "term") return termColour(names, text);
  return space === "literal" ? "string" : space === "parameter" ? "parameter" : "variable";
}

export function grammarColours(names: GrammarNames): Colour[] {
  const byStart = new Map(names.all.map((name) => [name.from, name]));
  const colours: Colour[] = [];
  names.tree.iterate({
    enter({ from, to, node }) {
      if (node.firstChild) return;
      const name = byStart.get(from);
      const type =
        name?.to === to ? colourOf(names, name) : BY_NODE.find(([pattern]) => pattern.test(node.name))?.[1];
      if (type)
        colours.push({
          from,
          to,
          type,
          isDeclaration: name?.role === "declaration" || name?.role === "inline",
        });
    },
  });
  return colours;
}
