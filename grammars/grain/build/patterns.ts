// Builds the AST nodes of patterns and types. Each key is the name of a node in the Lezer tree (see parts.ts).

import type * as ast from "../ast/index.js";
import { group, withSpread } from "./parts.js";
import type { AstBuilders, GroupPart } from "./parts.js";

export const patternBuilders: AstBuilders = {
  _: (_, from, to): ast.WildcardPattern => ({ kind: "WildcardPattern", from, to }),
  VariablePattern: ([{ name }]: [ast.Name], from, to): ast.VariablePattern => ({
    kind: "VariablePattern",
    from,
    to,
    name,
  }),
  LiteralPattern: ([literal]: [ast.Literal], from, to): ast.LiteralPattern => ({
    kind: "LiteralPattern",
    from,
    to,
    literal,
  }),
  RatioPattern: ([numerator, denominator]: ast.IntegerLiteral[], from, to): ast.RatioPattern => ({
    kind: "RatioPattern",
    from,
    to,
    numerator,
    denominator,
  }),
  ConstructorPattern(parts: (ast.Name | ast.Pattern)[], from, to): ast.ConstructorPattern {
    const name = parts.shift() as ast.Name;
    return { kind: "ConstructorPattern", from, to, name, arguments: parts as ast.Pattern[] };
  },
  ParenthesizedPattern: ([pattern]: [ast.Pattern], from, to): ast.ParenthesizedPattern => ({
    kind: "ParenthesizedPattern",
    from,
    to,
    pattern,
  }),
  TuplePattern: (items: ast.Pattern[], from, to): ast.TuplePattern => ({
    kind: "TuplePattern",
    from,
    to,
    items,
  }),
  ListPattern: (parts: ast.Pattern[], from, to): ast.ListPattern => ({
    kind: "ListPattern",
    from,
    to,
    ...withSpread(parts),
  }),
  ArrayPattern: (items: ast.Pattern[], from, to): ast.ArrayPattern => ({
    kind: "ArrayPattern",
    from,
    to,
    items,
  }),
  RecordPattern(parts: (ast.FieldPattern | ast.WildcardPattern)[], from, to): ast.RecordPattern {
    const fields = parts.filter((part) => part.kind === "FieldPattern");
    return { kind: "RecordPattern", from, to, fields, open: fields.length < parts.length };
  },
  FieldPattern: ([name, pattern]: [ast.Name, ast.Pattern?], from, to): ast.FieldPattern => ({
    kind: "FieldPattern",
    from,
    to,
    name,
    pattern: pattern ?? null,
  }),
  AnnotatedPattern: ([pattern, type]: [ast.Pattern, ast.Type], from, to): ast.AnnotatedPattern => ({
    kind: "AnnotatedPattern",
    from,
    to,
    pattern,
    type,
  }),
};

export const typeBuilders: AstBuilders = {
  ParameterTypes: group,
  TypeVariable: ([{ name }]: [ast.Name], from, to): ast.TypeVariable => ({
    kind: "TypeVariable",
    from,
    to,
    name,
  }),
  NamedType(parts: (ast.Name | ast.Type)[], from, to): ast.NamedType {
    const name = parts.shift() as ast.Name;
    return { kind: "NamedType", from, to, name, arguments: parts as ast.Type[] };
  },
  FunctionType: ([head, result]: [ast.Type | GroupPart<ast.Type>, ast.Type], from, to): ast.FunctionType => ({
    kind: "FunctionType",
    from,
    to,
    parameters: head.kind === "Group" ? head.items : [head],
    result,
  }),
  ParenthesizedType: ([type]: [ast.Type], from, to): ast.ParenthesizedType => ({
    kind: "ParenthesizedType",
    from,
    to,
    type,
  }),
  TupleType: (items: ast.Type[], from, to): ast.TupleType => ({ kind: "TupleType", from, to, items }),
};
