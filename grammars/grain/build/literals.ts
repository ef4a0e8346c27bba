// Builds the AST nodes of names and literals. Each key is the name of a node in the Lezer tree (see parts.ts).

import type * as ast from "../ast/index.js";
import type { AstBuilders, AstPart, TextPart } from "./parts.js";

const LETTER_ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const ESCAPE = /\\(?:([0-7]{1,3})|(?:x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{(\w+)\})|(\r?\n)|(.))/g;

function decodeEscape(
  _: string,
  ...[octal, byte, unit, point, lineEnd, letter]: (string | undefined)[]
): string {
  if (letter) return LETTER_ESCAPES[letter] ?? letter;
  if (lineEnd) return "";
  return String.fromCodePoint(octal ? parseInt(octal, 8) : parseInt((byte ?? unit ?? point)!, 16));
}

function unquote(from: number, to: number, source: string): string {
  const text = source.slice(from + 1, to - 1);
  return text.includes("\\") ? text.replace(ESCAPE, decodeEscape) : text;
}

/** Whether an integer has no prefix such as `0x`, no leading zero and no underscore. */
function isPlainDecimal(digits: string): boolean {
  return digits.length === 1 || (digits[0] !== "0" && !digits.includes("_"));
}

function integer(from: number, to: number, digits: string, suffix: string | null): ast.IntegerLiteral {
  // Most integers are already written as `exact` must be, and `BigInt` is slow.
  const exact = isPlainDecimal(digits) ? digits : BigInt(digits.replaceAll("_", "")).toString();
  return {
    kind: "IntegerLiteral",
    from,
    to,
    value: Number(exact),
    exact,
    suffix: suffix as ast.IntegerLiteral["suffix"],
  };
}

function named(from: number, to: number, name: string): ast.Name {
  return { kind: "Name", from, to, modules: [], name };
}

function word(_: AstPart[], from: number, to: number, source: string): ast.Name {
  return named(from, to, source.slice(from, to));
}

export const literalBuilders: AstBuilders = {
  LowerName: word,
  UpperName: word,
  KeywordName: word,
  // `!` is not a binary operator and has no builder, so the name `(!)` has no parts.
  OperatorName: ([operator]: [TextPart?], from, to) => named(from, to, operator?.text ?? "!"),
  EmptyListName: (_, from, to) => named(from, to, "[]"),
  ListName: (_, from, to) => named(from, to, "[...]"),
  Qualified(names: ast.Name[], from, to): ast.Name {
    const { name } = names.pop()!;
    return { kind: "Name", from, to, modules: names.map((module) => module.name), name };
  },

  Integer: (_, from, to, source) => integer(from, to, source.slice(from, to), null),
  SizedInteger: (_, from, to, source) => integer(from, to, source.slice(from, to - 1), source[to - 1]),
  Float(_, from, to, source): ast.FloatLiteral {
    const text = source.slice(from, to).replaceAll("_", "");
    const suffix = (/[fdwW]$/.exec(text)?.[0] ?? null) as ast.FloatLiteral["suffix"];
    return { kind: "FloatLiteral", from, to, value: parseFloat(text), suffix };
  },
  Negative([number]: [ast.IntegerLiteral | ast.FloatLiteral], from): ast.IntegerLiteral | ast.FloatLiteral {
    if (number.kind === "FloatLiteral") return { ...number, from, value: -number.value };
    return number.value
      ? { ...number, from, value: -number.value, exact: `-${number.exact}` }
      : { ...number, from };
  },
  String: (_, from, to, source): ast.StringLiteral => ({
    kind: "StringLiteral",
    from,
    to,
    value: unquote(from, to, source),
  }),
  Char: (_, from, to, source): ast.CharLiteral => ({
    kind: "CharLiteral",
    from,
    to,
    value: unquote(from, to, source),
  }),
  true: (_, from, to): ast.BooleanLiteral => ({ kind: "BooleanLiteral", from, to, value: true }),
  false: (_, from, to): ast.BooleanLiteral => ({ kind: "BooleanLiteral", from, to, value: false }),
  void: (_, from, to): ast.VoidLiteral => ({ kind: "VoidLiteral", from, to }),
};
