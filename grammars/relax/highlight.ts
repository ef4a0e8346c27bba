// The highlighting tags for the nodes of relax.grammar.

import type { NodePropSource } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";

export const highlighting: NodePropSource = styleTags({
  Name: tags.name,
  "| ?": tags.operator,
  "[ ]": tags.squareBracket,
  ",": tags.separator,
});
