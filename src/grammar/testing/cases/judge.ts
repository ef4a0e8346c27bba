// Decides whether a case passes, as the `run` of Lezer's `fileTests` does. Lezer's own `testTree` compares the trees.
// The only difference is that a parse which would never end is stopped.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { startWatchedParse } from "../../../core/automaton/lezer/watchdog.js";
import type { CompiledMessages } from "../../../runtime/diagnose/compiled.js";
import type { TreeCase } from "./case-file.js";
import { parserFor } from "./options.js";

export interface CaseJudge {
  /** The options of each case apply on top of this parser's top rule and dialects. */
  readonly parser: LRParser;
  /** They word the syntax errors in a case. */
  readonly messages?: CompiledMessages;
  /**
   * The function of this name in `@lezer/generator/test`, which `src/` may not import. It throws if the trees differ.
   */
  readonly testTree: (tree: Tree, expected: string) => void;
}

/** Lezer allows syntax errors in a case only if its tree has `⚠` or `...` anywhere, even in a quoted name. */
export const allowsErrors = (expected: string): boolean => expected.includes("⚠") || expected.includes("...");

/** Throws if the options are bad, if the parse is endless, if the grammar's code throws, or if a strict parse fails. */
export function parseCase(parser: LRParser, treeCase: TreeCase, strict: boolean): Tree {
  const parse = startWatchedParse(parserFor(parser, treeCase, strict), treeCase.input.text);
  for (;;) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

/** Whether a case passes, or would pass with the tree `expected`. This never throws. */
export function casePasses(
  { parser, testTree }: CaseJudge,
  treeCase: TreeCase,
  expected = treeCase.expected?.text,
): boolean {
  if (expected === undefined) return false;
  try {
    testTree(parseCase(parser, treeCase, !allowsErrors(expected)), expected);
    return true;
  } catch {
    return false;
  }
}
