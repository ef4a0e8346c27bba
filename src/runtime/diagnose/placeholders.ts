// Reads a host's placeholders, such as `$step`, as text of the language.

import { applyChanges } from "../../core/text/change.js";
import type { Change } from "../../core/text/change.js";
import { View } from "../../core/text/view.js";

/** Text that a host fills in before the parser sees it. */
export interface Placeholder {
  match: RegExp;
  /** What to read in its place, such as `5m` for a duration. A function gets the placeholder's text. */
  as: string | ((text: string) => string);
}

const isPlaceholder = (value: Placeholder | undefined): boolean =>
  typeof value?.match?.source === "string" && ["string", "function"].includes(typeof value.as);

export function checkPlaceholders(placeholders: readonly Placeholder[] = []): void {
  if (!Array.isArray(placeholders) || !placeholders.every(isPlaceholder))
    throw new TypeError('placeholders takes a list such as [{ match: /\\$\\w+/, as: "5m" }].');
}

/** Of two that overlap, the one that starts first counts, and then the first of the list. */
function swapsIn(text: string, placeholders: readonly Placeholder[]): Change[] {
  const matches = placeholders.flatMap(({ match, as }) => {
    const everywhere = new RegExp(match.source, `${match.flags.replace(/[gy]/g, "")}g`);
    return [...text.matchAll(everywhere)].map(({ 0: found, index }) => ({ found, from: index, as }));
  });
  const swaps: Change[] = [];
  for (const { found, from, as } of matches.sort((a, b) => a.from - b.from))
    if (found && from >= (swaps.at(-1)?.to ?? 0))
      swaps.push({ from, to: from + found.length, insert: typeof as === "string" ? as : `${as(found)}` });
  return swaps;
}

export class FilledView extends View {
  constructor(
    document: string,
    private readonly placeholders: readonly Placeholder[] = [],
  ) {
    super(document, swapsIn(document, placeholders));
  }

  /** An `m` after `$step` would become a part of it, and the parser has confirmed no such text. */
  protected override changeInBase(change: Change): Change | undefined {
    const inBase = super.changeInBase(change);
    if (!inBase || !this.swaps.length) return inBase;
    const after = new FilledView(applyChanges(this.document, [inBase]), this.placeholders);
    return after.text === applyChanges(this.text, [change]) ? inBase : undefined;
  }
}
