// Lays the parts of an old item over the stack of a sentence in the new grammar, from right to left.

import type { Derivation } from "../../core/automaton/derivation.js";
import { pop } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Witness } from "../warnings/witnesses.js";
import { isQuoted } from "./name-map.js";
import type { Names } from "./name-map.js";
import type { NamedItem } from "./recorded-state.js";

export interface OldCell {
  readonly name: string;
  /** In tokens. A part that cannot be found has none. */
  readonly span?: { readonly from: number; readonly to: number };
}

/** The cells of an item, the last one first, and where the item starts. */
export interface Laid {
  readonly cells: readonly OldCell[];
  readonly from: number;
}

const descendantsOf = (value: Derivation): Derivation[] => [
  value,
  ...(value.children ?? []).flatMap(descendantsOf),
];

/** For each of `olds`, its index in `news` when each takes the first that it can. */
function firstMatches(olds: readonly string[], news: readonly string[]): number[] {
  let next = 0;
  return olds.map((name) => {
    const at = news.indexOf(name, next);
    if (at >= 0) next = at + 1;
    return at;
  });
}

export class Overlay {
  /** The cells of the stack that have text, the top one first. */
  readonly values: readonly Derivation[];
  private readonly nodes: readonly Derivation[];
  private readonly stack: Stack;

  /** `index` chooses among the stacks of an ambiguous parse. */
  constructor(
    private readonly names: Names,
    witness: Witness,
    index = 0,
  ) {
    this.values = witness.values[index].filter((value) => value !== null);
    this.nodes = this.values.flatMap(descendantsOf);
    this.stack = witness.closed[index].stack;
  }

  get end(): number {
    return this.values[0]?.to ?? 0;
  }

  /** `parts` as cells that end at `to`. A rule that has been inlined can have any length. */
  lay(parts: readonly string[], to = this.end): Laid | undefined {
    const name = parts.at(-1);
    if (name === undefined) return { cells: [], from: to };
    const terms = this.names.termsLike(name);
    const own = this.nodes
      .filter((node) => node.to === to && terms.includes(node.term))
      .map(({ from }) => from);
    const any = terms.length ? [] : [...Array(to).keys()].reverse();
    for (const from of [...own, ...any]) {
      const rest = this.lay(parts.slice(0, -1), from);
      if (rest) return { ...rest, cells: [{ name, span: { from, to } }, ...rest.cells] };
    }
    return undefined;
  }

  /**
   * For an item whose rule has gained, lost or changed parts: its parts beside those that the rule now has before `to`.
   * A part is found only if it has the same match from the left as from the right.
   */
  align({ rule, before }: NamedItem, to = this.end): Laid | undefined {
    const { names, items } = this.names.grammar;
    const depth = this.values.findIndex((value) => value.to === to);
    const own =
      depth < 0 ? [] : items.of(pop(this.stack, depth)!.state).filter((item) => names[item.rule] === rule);
    const values = this.values.slice(depth, depth + Math.max(0, ...own.map(({ dot }) => dot)));
    if (!values.length) return undefined;
    const [olds, news] = [before.toReversed(), values.map(({ term }) => names[term])];
    const fromLeft = firstMatches(before, news.toReversed()).reverse();
    const cells = firstMatches(olds, news).map((at, i) => {
      // Where the parts differ, a rule that was taken for renamed may be a new rule for only some of the old one.
      const isGuess = this.names.isTaken(olds[i]) && this.names.tokenFor(olds[i]) === undefined;
      const isSure = at >= 0 && !isGuess && at === news.length - 1 - fromLeft[i];
      const isInPlace =
        olds.length === news.length && (olds[i] === news[i] || (isQuoted(olds[i]) && isQuoted(news[i])));
      return { name: olds[i], span: isInPlace ? values[i] : isSure ? values[at] : undefined };
    });
    return { cells, from: values.at(-1)!.from };
  }
}
