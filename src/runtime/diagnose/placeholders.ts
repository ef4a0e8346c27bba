// The `placeholders` option. An application may fill in placeholders such as `$step` before it parses a text. To check
// such a text, we replace each placeholder by a stand-in that the grammar accepts.

import { applyChanges } from "../../core/text/change.js";
import type { Change } from "../../core/text/change.js";
import { View } from "../../core/text/view.js";

/** A kind of placeholder, such as `$step`, that your application fills in before it parses the text. */
export interface Placeholder {
  /** The pattern that finds the placeholders. Every match counts, with or without the `g` flag. */
  match: RegExp;
  /**
   * The text to parse in place of a placeholder, such as `5m` for a duration. It can also be a function, which gets the
   * placeholder's text and returns the text to parse.
   */
  as: string | ((text: string) => string);
}

/**
 * Returns the changes that replace each placeholder by its stand-in. If two matches overlap, the match that starts
 * first wins. If they start together, the earlier placeholder in the list wins.
 */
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

/** A view of the document in which each placeholder is replaced by its stand-in. */
export class FilledView extends View {
  constructor(
    document: string,
    private readonly placeholders: readonly Placeholder[] = [],
  ) {
    super(document, swapsIn(document, placeholders));
  }

  /**
   * Rejects a change that would alter what the placeholders match. For example, an `m` inserted after `$step` would
   * become a part of that placeholder, and the parser has not confirmed the text that results.
   */
  protected override changeInBase(change: Change): Change | undefined {
    const inBase = super.changeInBase(change);
    if (!inBase || !this.swaps.length) return inBase;
    const after = new FilledView(applyChanges(this.document, [inBase]), this.placeholders);
    return after.text === applyChanges(this.text, [change]) ? inBase : undefined;
  }
}
