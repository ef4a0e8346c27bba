// The highlighting tags for the nodes of calc.grammar.

import type { NodePropSource } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";

export const highlighting: NodePropSource = styleTags({
  let: tags.definitionKeyword,
  Identifier: tags.variableName,
  "Definition/Identifier": tags.definition(tags.variableName),
  "Call/Identifier": tags.function(tags.variableName),
  Number: tags.number,
  String: tags.string,
  LineComment: tags.lineComment,
  BlockComment: tags.blockComment,
  '+ - "*" "/" ^ =': tags.operator,
  "( )": tags.paren,
  ", ;": tags.separator,
});
