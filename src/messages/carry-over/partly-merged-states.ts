// Lezer merges states that act alike, so a change can move only some texts of one error state into another. No sentence
// of the file shows that. A text of the new state does: it fits the other's old items, and not its own.

import type { Witness } from "../warnings/witnesses.js";
import { isSame } from "./similarity.js";
import type { Move } from "./carried-sentence.js";
import { Overlay } from "./stack-overlay.js";
import { printItem } from "./recorded-state.js";
import type { NamedItem } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

/** Whether the state of `move` has texts that were in the state of one of `others`. */
export function hasStrays(
  { names, likeness, witnesses }: Translation,
  move: Move,
  others: readonly Move[],
): boolean {
  const itemsOf = ({ old }: Move): NamedItem[] => names.recordNow(old.record).items as NamedItem[];
  const without = (items: readonly NamedItem[], rest: readonly NamedItem[]): NamedItem[] =>
    items.filter((item) => !rest.map(printItem).includes(printItem(item)));
  const fits = (items: readonly NamedItem[], text: Witness): boolean =>
    text.closed.some((_, i) => items.some(({ before }) => new Overlay(names, text, i).lay(before)));
  const own = itemsOf(move);
  const cells = Math.max(0, ...own.map(({ before }) => before.length));
  const news = move.states.flatMap((state) => likeness.itemsOf(state));
  const mayBeHere = (old: NamedItem): boolean =>
    news.some(({ after }) => !after.length === !old.after.length);
  let texts: Witness[] | undefined;

  return others.some((other) => {
    const theirs = itemsOf(other);
    const [onlyOwn, onlyTheirs] = [without(own, theirs), without(theirs, own).filter(mayBeHere)];
    const areKin =
      onlyOwn.length < own.length ||
      onlyOwn.some(({ rule }) => onlyTheirs.some((item) => item.rule === rule));
    if (isSame(other.fit) || !areKin || !fits(onlyOwn, witnesses.for(move.stem))) return false;
    texts ??= move.states.flatMap((state) => witnesses.inPlacesAndCells(state, cells));
    // An inlined rule fits any text, so where there are more items than before, a fit with one proves nothing.
    const isVague =
      news.length > own.length &&
      onlyOwn.some(({ before }) => before.some((name) => !names.termsLike(name).length));
    return texts.some((text) => fits(onlyTheirs, text) && (isVague || !fits(onlyOwn, text)));
  });
}
