// The highlighting tags of the grammar's nodes. An editor's theme gives each tag a colour.

import { styleTags, tags } from "@lezer/highlight";

export const highlighting = styleTags({
  let: tags.definitionKeyword,
  print: tags.keyword,
  Identifier: tags.variableName,
  "Call/Identifier": tags.function(tags.variableName),
  Number: tags.number,
  '+ - "*" "/"': tags.arithmeticOperator,
  Comment: tags.lineComment,
  "( )": tags.paren,
  "{ }": tags.brace,
});
