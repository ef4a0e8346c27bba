// Turns the Lezer tree of a valid text into Grain's AST, by calling the builder of each node after those of its children
// (see parts.ts). It keeps its own stack, so a deep tree cannot overflow the call stack.

import { IterMode } from "@lezer/common";
import type { Tree } from "@lezer/common";
import type * as ast from "../ast/index.js";
import { parser } from "../generated/parser.js";
import { BlockComment, LineComment } from "../generated/parser.terms.js";
import { expressionBuilders } from "./expressions.js";
import { literalBuilders } from "./literals.js";
import type { AstBuilder, AstPart } from "./parts.js";
import { patternBuilders, typeBuilders } from "./patterns.js";
import { statementBuilders } from "./statements.js";

/**
 * Deeper than this, Lezer's `Tree.build` keeps only the tokens, and gives no sign that it has dropped their structure.
 */
export const MAX_TREE_DEPTH = 2500;

export interface TooDeep {
  kind: "TooDeep";
  at: number;
}

const BY_NAME = new Map(
  [literalBuilders, expressionBuilders, patternBuilders, typeBuilders, statementBuilders].flatMap(
    Object.entries<AstBuilder>,
  ),
);
const BY_ID = parser.nodeSet.types.map(({ name }) => BY_NAME.get(name));
const NO_PARTS: readonly AstPart[] = Object.freeze([]);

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
  const comments: ast.Comment[] = [];
  const parts: AstPart[] = [];
  /** For each node that the cursor is inside, the index in `parts` at which the parts of its children begin. */
  const starts: number[] = [];
  // The anonymous nodes of repeats are visited too, because they count towards Lezer's depth. They have no builder, so
  // their parts pass on to their parent.
  const cursor = tree.cursor(IterMode.IncludeAnonymous);
  for (;;) {
    while (cursor.firstChild())
      if (starts.push(parts.length) > MAX_TREE_DEPTH) return { kind: "TooDeep", at: cursor.from };
    const { id } = cursor.type;
    // If a valid text's tree overflows the call stack, `diagnose` gives Lezer's own tree, which cuts long chains.
    if (cursor.type.isError) return { kind: "TooDeep", at: cursor.from };
    const leaf = BY_ID[id];
    if (leaf) parts.push(leaf(NO_PARTS as never, cursor.from, cursor.to, source));
    else if (id === LineComment || id === BlockComment)
      comments.push(comment(cursor.from, cursor.to, source));

    while (!cursor.nextSibling()) {
      if (!cursor.parent())
        return {
          kind: "Program",
          from: 0,
          to: source.length,
          statements: parts as ast.TopStatement[],
          comments,
        };
      if (cursor.type.isError) return { kind: "TooDeep", at: cursor.from };
      const start = starts.pop()!;
      const build = BY_ID[cursor.type.id];
      if (build) parts.push(build(parts.splice(start) as never, cursor.from, cursor.to, source));
    }
  }
}
