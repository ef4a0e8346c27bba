// Rules that the grammar cannot express, such as that `break` must be inside a loop. Each check gets a text without
// syntax errors, and returns its mistakes.

import type { Tree } from "@lezer/common";

type Check = (tree: Tree, text: string) => { from: number; to: number; message: string }[];

const checks: Check[] = [];

export default checks;
