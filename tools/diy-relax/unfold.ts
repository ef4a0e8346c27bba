// The steps that the tools share: from arguments to trees of known names, and from a tree to edges.

import { expandWith } from "../../grammars/relax/expand.js";
import { parseRelax } from "../../grammars/relax/index.js";
import type { EntryPoint, RelaxTree } from "../../grammars/relax/index.js";
import { TooLarge } from "../../grammars/relax/size.js";
import { namesIn } from "../../grammars/relax/tree.js";
import type { Argument } from "./argument.js";
import { findingAbout, RelaxRefusal } from "./findings.js";
import type { RelaxFinding } from "./findings.js";
import { explainUnknown } from "./unknown-name.js";
import type { Vocabulary } from "./vocabulary.js";
import type { Edge } from "./words.js";

/** What is wrong with a name, if anything. */
export type NameCheck = (name: string) => string | undefined;

const MAX_FINDINGS = 10;

export const knownTo =
  (vocabulary: Vocabulary): NameCheck =>
  (name) =>
    vocabulary.find(name) ? undefined : explainUnknown(vocabulary, name);

/** Parses each argument. Reports the first syntax error of each argument, and the first use of each bad name. */
export function parseArguments(
  args: readonly Argument[],
  entryPoint: EntryPoint,
  check: NameCheck,
): RelaxTree[] {
  const trees = [];
  const findings: RelaxFinding[] = [];
  const checked = new Set<string>();
  for (const argument of args) {
    if (findings.length === MAX_FINDINGS) break;
    const { tree, diagnostics } = parseRelax(argument.text, entryPoint);
    if (!tree) {
      findings.push({ argument, diagnostic: diagnostics[0] });
      continue;
    }
    trees.push(tree);
    for (const { name, from, to } of namesIn(tree)) {
      if (checked.has(name) || findings.length === MAX_FINDINGS) continue;
      checked.add(name);
      const message = check(name);
      if (message) findings.push({ argument, from, to, message });
    }
  }
  if (findings.length) throw new RelaxRefusal(findings);
  return trees;
}

/**
 * Expands a tree of known names, and their wildcards with it.
 * `subject` is what a refusal calls the tree, and `culprit` finds the argument at which it is shown.
 */
export function unfold(
  vocabulary: Vocabulary,
  tree: RelaxTree,
  subject: string,
  culprit?: () => Argument,
): Edge[][] {
  try {
    return expandWith(tree, (name) => vocabulary.find(name)!.edges);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const message = `Cannot unfold ${subject}. ${error.message} Use fewer wildcards, \`?\` and \`|\` in a row.`;
    throw new RelaxRefusal([findingAbout(culprit?.(), message)]);
  }
}

export const namesOf = (edges: readonly Edge[]): string[] => edges.map(({ name }) => name);
