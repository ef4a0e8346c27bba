// What the tests of `check-grammar --fix` share.

import assert from "node:assert/strict";
import { check, plainParser, treeOf } from "../../../support/checking.js";

export const fix = (text, mode = "safe") => check(text, { fix: mode }).fix;
export const firstLabels = (text) => check(text).problems.flatMap(({ cures }) => cures[0]?.label ?? []);

/** The trees that the plain generator's parser gives after the fix, which must have cured everything. */
export function treesAfterFix(grammar, ...texts) {
  const { text, withheld } = fix(grammar);
  assert.deepEqual(withheld, []);
  const parser = plainParser(text);
  assert.ok(parser, text);
  return texts.map((own) => treeOf(parser, own));
}
