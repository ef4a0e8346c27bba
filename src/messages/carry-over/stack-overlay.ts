// Finds the parts of an item of the old grammar on a parse stack of the new grammar. For the old item
// `Let -> "let" Name · "="`, it finds which tokens of a text are the `"let"` and which are the `Name`, even if the new
// grammar has wrapped both in another rule. It works from right to left, because the dot is at the end of the text.
//
// All positions are token indexes. The known renames must have been applied to the old item.

import type { Derivation } from "../../core/automaton/derivation.js";
import { pop } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Witness } from "../warnings/witnesses.js";
import { isQuotedName } from "./name-map.js";
import type { NameMap } from "./name-map.js";
import type { NamedItem } from "./recorded-state.js";

/** A part of an old item, which was one cell of the stack in the old grammar. */
export interface OldCell {
  readonly name: string;
  /** The tokens that the part covers. It is missing if the part cannot be found. */
  readonly span?: { readonly from: number; readonly to: number };
}

/** Where the parts before an item's dot are in a text. */
export interface LocatedParts {
  /** One cell for each part, the last part first. */
  readonly cells: readonly OldCell[];
  /** The token at which the item starts. */
  readonly from: number;
}

const withDescendants = (node: Derivation): Derivation[] => [
  node,
  ...(node.children ?? []).flatMap(withDescendants),
];

/**
 * Matches two lists greedily and in order. Returns the index in `newNames` of each old name, or -1 if it has no match.
 */
function matchGreedily(oldNames: readonly string[], newNames: readonly string[]): number[] {
  let searchFrom = 0;
  return oldNames.map((name) => {
    const index = newNames.indexOf(name, searchFrom);
    if (index >= 0) searchFrom = index + 1;
    return index;
  });
}

export class StackOverlay {
  /** The parse tree in each cell of the stack, the top cell first. Cells without text are left out. */
  readonly cells: readonly Derivation[];
  /** Every node of those trees. */
  private readonly nodes: readonly Derivation[];
  private readonly stack: Stack;

  /**
   * Uses the stack of `witness` after its closing reductions. `stackIndex` chooses among those of an ambiguous parse.
   */
  constructor(
    private readonly nameMap: NameMap,
    witness: Witness,
    stackIndex = 0,
  ) {
    this.cells = witness.values[stackIndex].filter((value) => value !== null);
    this.nodes = this.cells.flatMap(withDescendants);
    this.stack = witness.closed[stackIndex].stack;
  }

  /** The position at which the text ends. */
  get end(): number {
    return this.cells[0]?.to ?? 0;
  }

  /**
   * Finds all of `parts` next to each other, so that the last part ends at `to`. Each part must be a node of the trees,
   * at any depth. A part that the grammar no longer has may have been inlined, so it can cover any tokens.
   */
  locate(parts: readonly string[], to = this.end): LocatedParts | undefined {
    const name = parts.at(-1);
    if (name === undefined) return { cells: [], from: to };
    const terms = this.nameMap.termsMatching(name);
    const possibleStarts = terms.length
      ? this.nodes.filter((node) => node.to === to && terms.includes(node.term)).map(({ from }) => from)
      : [...Array(to).keys()].reverse();
    for (const from of possibleStarts) {
      const earlier = this.locate(parts.slice(0, -1), from);
      if (earlier) return { from: earlier.from, cells: [{ name, span: { from, to } }, ...earlier.cells] };
    }
    return undefined;
  }

  /**
   * Like `locate`, for an item whose rule has gained, lost or changed parts. It aligns the old parts with the parts
   * that the same rule now has before `to`. An old part gets no span unless it is clear which new part it is.
   */
  locateInChangedRule({ rule, before }: NamedItem, to = this.end): LocatedParts | undefined {
    const { nameMap } = this;
    const { names, items } = nameMap.grammar;
    const depth = this.cells.findIndex((cell) => cell.to === to);
    if (depth < 0) return undefined;
    const itemsOfRule = items.of(pop(this.stack, depth)!.state).filter((item) => names[item.rule] === rule);
    const partCount = Math.max(0, ...itemsOfRule.map(({ dot }) => dot));
    const newCells = this.cells.slice(depth, depth + partCount);
    if (!newCells.length) return undefined;

    // All of these lists have the last part first.
    const oldParts = before.toReversed();
    const newParts = newCells.map(({ term }) => names[term]);
    const matchesFromRight = matchGreedily(oldParts, newParts);
    const matchesFromLeft = matchGreedily(before, newParts.toReversed())
      .reverse()
      .map((index) => newParts.length - 1 - index);
    const cells = oldParts.map((name, i): OldCell => {
      const isSameOrBothQuoted = (): boolean =>
        name === newParts[i] || (isQuotedName(name) && isQuotedName(newParts[i]));
      if (oldParts.length === newParts.length && isSameOrBothQuoted()) return { name, span: newCells[i] };
      // Where the parts differ, a rule that seems renamed may really be a new rule for only some of the old rule's
      // text.
      const isRenamedRule = nameMap.isRenameTarget(name) && nameMap.tokenFor(name) === undefined;
      const index = matchesFromRight[i];
      const isClear = index >= 0 && index === matchesFromLeft[i] && !isRenamedRule;
      return { name, span: isClear ? newCells[index] : undefined };
    });
    return { cells, from: newCells.at(-1)!.from };
  }
}
