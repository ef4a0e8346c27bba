// Warns of each selector that no tree can match. Lezer ignores such a selector silently, so the node just has no
// colour, or does not fold.

import { NodeProp } from "@lezer/common";
import { oneLine } from "../../../core/text/printable.js";
import { nearest } from "../../../core/text/suggest.js";
import { propRanges } from "../declarations.js";
import { placeIn } from "../finding.js";
import type { FilePlace, Finding } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { SelectorJudge } from "./mismatch.js";
import { NodeNesting } from "./nesting.js";
import { selectorsIn } from "./selector.js";
import type { SelectorSet } from "./selector-sets.js";

/** The values of these props are names of nodes. CodeMirror compares them with names only, and not with groups. */
const DELIMITER_PROPS = ["closedBy", "openedBy"] as const;

function warning(place: FilePlace, message: string): Finding {
  return { kind: "selector", severity: "warning", place, message, count: 1, notes: [] };
}

function checkSet({ grammar }: TestedGrammar, nesting: NodeNesting, set: SelectorSet): Finding[] {
  const selectors = new Set(set.keys.flatMap(selectorsIn));
  const judge = new SelectorJudge(grammar, nesting, set.syntax, selectors);
  return [...selectors].flatMap((selector) => {
    const message = judge.mismatchOf(selector);
    return message ? warning(set.placeOf(selector), message) : [];
  });
}

/** Finds the prop that has the name in its value. A template can compute the value, and then its node must do. */
function placeOfDelimiter(
  { path, source }: TestedGrammar,
  prop: string,
  name: string,
  owner: number,
): FilePlace {
  const node = source.ofTerm(owner) ?? { from: 0, to: 0 };
  const hasName = (written: string): boolean => written.split(/[\s"']|(?<=^\w+)=/).includes(name);
  const ranges = propRanges(source.text, prop).filter(({ from, to }) => hasName(source.text.slice(from, to)));
  return placeIn(path, source.text, ranges[0] ?? node);
}

function checkDelimiters(
  tested: TestedGrammar,
  nesting: NodeNesting,
  prop: "closedBy" | "openedBy",
): Finding[] {
  const names = new Set(nesting.types.map(({ name }) => name));
  const findings = new Map<string, Finding>();
  for (const type of nesting.types)
    for (const name of type.prop(NodeProp[prop]) ?? []) {
      if (!name || names.has(name) || findings.has(name)) continue;
      let advice = "";
      const near = /\w/.test(name) && nearest(name, names);
      if (nesting.matching(name).length) advice = " A group does not work here.";
      else if (tested.grammar.findToken(JSON.stringify(name)) !== undefined)
        advice = " The token with that text makes no node of that name.";
      else if (near) advice = ` Did you mean \`${near}\`?`;
      const message = `The \`${prop}\` of \`${type.name}\` names \`${name}\`, but the grammar has no such node.${advice}`;
      findings.set(name, warning(placeOfDelimiter(tested, prop, name, type.id), oneLine(message)));
    }
  return [...findings.values()];
}

/** Checks the given selectors, and the names in the grammar's own `closedBy` and `openedBy` props. */
export function findSelectorFaults(tested: TestedGrammar, sets: readonly SelectorSet[]): Finding[] {
  const nesting = new NodeNesting(tested.grammar, tested.parser.nodeSet.types);
  return [
    ...DELIMITER_PROPS.flatMap((prop) => checkDelimiters(tested, nesting, prop)),
    ...sets.flatMap((set) => checkSet(tested, nesting, set)),
  ];
}
