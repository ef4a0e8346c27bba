// Rules that the grammar cannot express. Each check gets a text without syntax errors, and returns its mistakes.

import type { Tree } from "@lezer/common";
import { validView, walk } from "./generated/tree.js";

interface Finding {
  from: number;
  to: number;
  message: string;
}

function noDivisionByZero(tree: Tree, text: string): Finding[] {
  const findings: Finding[] = [];
  walk(validView(tree)!, {
    BinaryExpression({ operator, secondExpression: divisor }) {
      const isZero = divisor.name === "Number" && Number(divisor.text(text)) === 0;
      if (isZero && operator.name === "/")
        findings.push({ from: divisor.from, to: divisor.to, message: "This divides by zero." });
    },
  });
  return findings;
}

export default [noDivisionByZero];
