// Rules that the grammar cannot express. Each check gets a text without syntax errors, and returns its mistakes.

import type { Tree } from "@lezer/common";

interface Finding {
  from: number;
  to: number;
  message: string;
}

function noDivisionByZero(tree: Tree, text: string): Finding[] {
  const findings: Finding[] = [];
  tree.iterate({
    enter({ name, from, to, node }) {
      const operator = node.parent?.getChild("Operator");
      const isDivisor = operator && operator.to <= from && text[operator.from] === "/";
      if (name === "Number" && isDivisor && Number(text.slice(from, to)) === 0)
        findings.push({ from, to, message: "This divides by zero." });
    },
  });
  return findings;
}

export default [noDivisionByZero];
