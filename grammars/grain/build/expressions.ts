// Builds the AST nodes of expressions. Each key is the name of a node in the Lezer tree (see parts.ts).

import type * as ast from "../ast/index.js";
import { groupOperators } from "./operators.js";
import { group, textPart, withSpread } from "./parts.js";
import type { AstBuilders, GroupPart, TextPart } from "./parts.js";

type Expression = ast.Expression;

const KEYWORD_KINDS = { throw: "Throw", assert: "Assert", fail: "Fail" } as const;

export const expressionBuilders: AstBuilders = {
  Spread: group,
  Parameters: group,
  ForStart: group,
  ForTest: group,
  Guard: group,
  UpdateOperator: textPart,
  ":=": textPart,
  throw: textPart,
  assert: textPart,
  fail: textPart,
  Operator(_, from, to, source): TextPart {
    const text = source.slice(from, to);
    // White space and comments may stand between the `>` signs of a right shift, so they are removed.
    return { kind: "Text", from, to, text: text[0] === ">" ? text.replace(/\/\*[^]*?\*\/|\s/g, "") : text };
  },
  Operation: groupOperators,
  Parenthesized: ([expression]: [Expression], from, to): ast.Parenthesized => ({
    kind: "Parenthesized",
    from,
    to,
    expression,
  }),
  Tuple: (items: Expression[], from, to): ast.Tuple => ({ kind: "Tuple", from, to, items }),
  List: (parts: Expression[], from, to): ast.List => ({ kind: "List", from, to, ...withSpread(parts) }),
  Array: (items: Expression[], from, to): ast.ArrayExpression => ({ kind: "Array", from, to, items }),
  Record: (fields: ast.Field[], from, to): ast.RecordExpression => ({ kind: "Record", from, to, fields }),
  Field: ([name, value]: [ast.Name, Expression], from, to): ast.Field => ({
    kind: "Field",
    from,
    to,
    name,
    value,
  }),
  ShortField: ([name]: [ast.Name], from, to): ast.Field => ({ kind: "Field", from, to, name, value: null }),
  Block: (statements: ast.Statement[], from, to): ast.Block => ({ kind: "Block", from, to, statements }),
  Call(parts: Expression[], from, to): ast.Call {
    const callee = parts.shift()!;
    return { kind: "Call", from, to, callee, arguments: parts };
  },
  FieldAccess: ([record, field]: [Expression, ast.Name], from, to): ast.FieldAccess => ({
    kind: "FieldAccess",
    from,
    to,
    record,
    field,
  }),
  Index: ([array, index]: [Expression, Expression], from, to): ast.Index => ({
    kind: "Index",
    from,
    to,
    array,
    index,
  }),
  Not: ([operand]: [Expression], from, to): ast.Not => ({ kind: "Not", from, to, operand }),
  Annotation: ([expression, type]: [Expression, ast.Type], from, to): ast.Annotation => ({
    kind: "Annotation",
    from,
    to,
    expression,
    type,
  }),
  Assignment(parts: [Expression, Expression] | [Expression, TextPart, Expression], from, to): ast.Assignment {
    const [operator, value] = parts.length === 2 ? ["=", parts[1]] : [parts[1].text, parts[2]];
    return {
      kind: "Assignment",
      from,
      to,
      operator: operator as ast.Assignment["operator"],
      target: parts[0],
      value,
    };
  },
  Function([head, body]: [ast.Name | GroupPart<ast.Pattern>, Expression], from, to): ast.FunctionExpression {
    const parameters: ast.Pattern[] =
      head.kind === "Group" ? head.items : [{ kind: "VariablePattern", from, to: head.to, name: head.name }];
    return { kind: "Function", from, to, parameters, body };
  },
  If: ([condition, consequent, alternative]: [Expression, Expression, Expression?], from, to): ast.If => ({
    kind: "If",
    from,
    to,
    condition,
    consequent,
    alternative: alternative ?? null,
  }),
  While: ([condition, body]: [Expression, ast.Block], from, to): ast.While => ({
    kind: "While",
    from,
    to,
    condition,
    body,
  }),
  For: (
    [start, test, ...rest]: [GroupPart<ast.Statement>, GroupPart<Expression>, ...Expression[]],
    from,
    to,
  ): ast.For => ({
    kind: "For",
    from,
    to,
    start: start.items[0] ?? null,
    condition: test.items[0] ?? null,
    step: rest.length > 1 ? rest[0] : null,
    body: rest.at(-1) as ast.Block,
  }),
  Match(parts: (Expression | ast.Branch)[], from, to): ast.Match {
    const value = parts.shift() as Expression;
    return { kind: "Match", from, to, value, branches: parts as ast.Branch[] };
  },
  Branch(
    parts: [ast.Pattern, Expression] | [ast.Pattern, GroupPart<Expression>, Expression],
    from,
    to,
  ): ast.Branch {
    const [guard, body] = parts.length === 2 ? [null, parts[1]] : [parts[1].items[0], parts[2]];
    return { kind: "Branch", from, to, pattern: parts[0], guard, body };
  },
  Keyworded: ([{ text }, value]: [TextPart, Expression], from, to): ast.Keyworded => ({
    kind: KEYWORD_KINDS[text as keyof typeof KEYWORD_KINDS],
    from,
    to,
    value,
  }),
  Jump: (_, from, to, source): ast.Jump => ({
    kind: source.startsWith("break", from) ? "Break" : "Continue",
    from,
    to,
  }),
};
