// The highlighting tags for the nodes of grain.grammar.

import type { NodePropSource } from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";

export const highlighting: NodePropSource = styleTags({
  "let type enum record exception primitive": tags.definitionKeyword,
  "rec mut foreign wasm": tags.modifier,
  "import export from as except": tags.moduleKeyword,
  "if else while for match when break continue throw assert fail": tags.controlKeyword,
  "is isnt": tags.operatorKeyword,
  "true false": tags.bool,
  void: tags.null,
  _: tags.special(tags.variableName),
  LowerName: tags.variableName,
  "VariablePattern/LowerName KeywordName!": tags.definition(tags.variableName),
  "FieldAccess/LowerName": tags.propertyName,
  "FieldDeclaration/LowerName": tags.definition(tags.propertyName),
  "Attribute/LowerName @": tags.annotation,
  UpperName: tags.className,
  "Qualified/UpperName ImportModule/UpperName": tags.namespace,
  "NamedType/UpperName TypeVariable/LowerName TypeParameters/LowerName": tags.typeName,
  "AliasDeclaration/UpperName EnumDeclaration/UpperName RecordDeclaration/UpperName": tags.definition(
    tags.typeName,
  ),
  "Integer SizedInteger": tags.integer,
  Float: tags.float,
  String: tags.string,
  Char: tags.character,
  "StringEscape CharEscape": tags.escape,
  LineComment: tags.lineComment,
  BlockComment: tags.blockComment,
  'Operator Operator/< Operator/> "*" "!" "..."': tags.operator,
  "= := UpdateOperator": tags.updateOperator,
  "Binding/= AliasDeclaration/= Primitive/=": tags.definitionOperator,
  "=> ->": tags.function(tags.punctuation),
  ".": tags.derefOperator,
  "( )": tags.paren,
  "[ [> ]": tags.squareBracket,
  "{ }": tags.brace,
  "< >": tags.angleBracket,
  ", ; :": tags.separator,
});
