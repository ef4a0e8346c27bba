// Turns the Lezer tree of a valid text into Grain's AST. It joins the builders (see parts.ts) into one table, which
// walk.ts applies to the tree.

import type { Tree } from "@lezer/common";
import type * as ast from "../ast/index.js";
import { parser } from "../generated/parser.js";
import { expressionBuilders } from "./expressions.js";
import { literalBuilders } from "./literals.js";
import type { AstBuilder } from "./parts.js";
import { patternBuilders, typeBuilders } from "./patterns.js";
import { statementBuilders } from "./statements.js";
import { walkTree } from "./walk.js";
import type { TooDeep } from "./walk.js";

const BY_NAME = new Map(
  [literalBuilders, expressionBuilders, patternBuilders, typeBuilders, statementBuilders].flatMap(
    Object.entries<AstBuilder>,
  ),
);
const BY_ID = parser.nodeSet.types.map(({ name }) => BY_NAME.get(name));

function comment(from: number, to: number, source: string): ast.Comment {
  if (source[from + 1] === "*") {
    const isDoc = source[from + 2] === "*" && to - from > "/**/".length;
    return {
      kind: "Comment",
      from,
      to,
      style: isDoc ? "doc" : "block",
      text: source.slice(from + (isDoc ? 3 : 2), to - 2),
    };
  }
  if (source.startsWith("\r\n", to - 1)) to--;
  return {
    kind: "Comment",
    from,
    to,
    style: source[from] === "#" ? "shebang" : "line",
    text: source.slice(from + 2, to),
  };
}

export function buildProgram(tree: Tree, source: string): ast.Program | TooDeep {
  const walked = walkTree(tree, source, BY_ID);
  if (walked.kind === "TooDeep") return walked;
  return {
    kind: "Program",
    from: 0,
    to: source.length,
    statements: walked.parts as ast.TopStatement[],
    comments: walked.comments.map(({ from, to }) => comment(from, to, source)),
  };
}
