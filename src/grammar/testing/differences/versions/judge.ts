// Parses texts with two versions of a grammar, and sorts them by how the results differ.

import { catchUserError, UserError } from "../../../../core/text/user-error.js";
import { treeOf } from "../../tested-grammar.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { Crashes } from "../parses.js";
import type { GrammarVersion } from "./edits.js";
import { flatNodesOf, treeComparer } from "./trees.js";
import type { FlatNode, Renaming, TreeComparer } from "./trees.js";

/**
 * `refused` and `accepted` say what only the new version does. With `same` and `tree`, both versions accept the text.
 * With `other`, neither does, or a parse throws.
 */
export type VersionOutcome = "same" | "tree" | "refused" | "accepted" | "other";

interface VersionVerdict {
  readonly outcome: VersionOutcome;
  readonly renamings: readonly Renaming[];
  /** What the parse of the new version threw. An error that the old version has too is not caused by the edit. */
  readonly newError?: UserError;
}

export class VersionJudge {
  readonly texts: Record<VersionOutcome, string[]> = {
    same: [],
    tree: [],
    refused: [],
    accepted: [],
    other: [],
  };
  readonly renamings = new Map<string, Renaming & { texts: string[] }>();
  readonly crashes: Crashes;
  private readonly compareTrees: TreeComparer;

  constructor(readonly versions: Readonly<Record<GrammarVersion, TestedGrammar>>) {
    this.crashes = new Crashes(versions.new);
    this.compareTrees = treeComparer(versions.old, versions.new);
  }

  /** Returns the nodes of a valid text, or else null. */
  nodesOf(version: GrammarVersion, text: string): FlatNode[] | null {
    const tree = treeOf(this.versions[version].parser, text);
    return tree && flatNodesOf(tree);
  }

  compare(text: string): VersionVerdict {
    const before = catchUserError(() => this.nodesOf("old", text));
    if (before instanceof UserError) return { outcome: "other", renamings: [] };
    const after = catchUserError(() => this.nodesOf("new", text));
    if (after instanceof UserError) return { outcome: "other", renamings: [], newError: after };
    if (!before || !after)
      return { outcome: before ? "refused" : after ? "accepted" : "other", renamings: [] };
    const { renamings, differs } = this.compareTrees(before, after);
    return { outcome: differs ? "tree" : "same", renamings };
  }

  /** Compares a text, and keeps the result for the findings. */
  record(text: string): VersionOutcome {
    const { outcome, renamings, newError } = this.compare(text);
    if (newError) this.crashes.add(text, newError);
    if (outcome !== "other") this.texts[outcome].push(text);
    for (const renaming of renamings) {
      const key = JSON.stringify(renaming);
      if (!this.renamings.has(key)) this.renamings.set(key, { ...renaming, texts: [] });
      this.renamings.get(key)!.texts.push(text);
    }
    return outcome;
  }
}
