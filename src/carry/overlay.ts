// Lays the parts of an old item over the tree of a sentence in the new grammar, from right to left.

import type { Derivation } from "../automaton/derivation.js";
import type { Names } from "./names.js";

export interface OldCell {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

const descendantsOf = (value: Derivation): Derivation[] => [
  value,
  ...(value.children ?? []).flatMap(descendantsOf),
];

export class Overlay {
  /** The cells of the stack that have text, the top one first. */
  readonly values: readonly Derivation[];
  private readonly nodes: readonly Derivation[];

  constructor(
    private readonly names: Names,
    values: readonly (Derivation | null)[],
  ) {
    this.values = values.filter((value) => value !== null);
    this.nodes = this.values.flatMap(descendantsOf);
  }

  /** `parts` as cells that end at `to`, the last one first. A rule that has been inlined can have any length. */
  lay(parts: readonly string[], to = this.values[0]?.to ?? 0): OldCell[] | undefined {
    const name = parts.at(-1);
    if (name === undefined) return [];
    const terms = this.names.termsLike(name);
    const own = this.nodes
      .filter((node) => node.to === to && terms.includes(node.term))
      .map(({ from }) => from);
    const any = terms.length ? [] : [...Array(to).keys()].reverse();
    for (const from of [...own, ...any]) {
      const rest = this.lay(parts.slice(0, -1), from);
      if (rest) return [{ name, from, to }, ...rest];
    }
    return undefined;
  }
}
