// Finds the warnings about each entry's message, and the entries that need a review after a change of the grammar.

import { setImmediate as pause } from "node:timers/promises";
import { pendingReview } from "../../src/messages/carry-over/review-warnings.js";
import { rankItems } from "../../src/core/automaton/item-ranking.js";
import type { Entry } from "../../src/messages/file/file.js";
import { canComeLine } from "../../src/messages/file/can-come.js";
import { statelessLinesOf } from "../../src/messages/file/tags.js";
import type { Project } from "../project/project.js";
import type { ReviewDetails } from "./api.js";

const keyOf = ({ lines }: Entry): string => lines.map(({ text }) => text).join("\n");

export class EntryWarnings {
  /** The key is an entry's text, so that its warnings stay visible while a newer file is being checked. */
  private warnings = new Map<string, string[]>();

  /** Returns whether the warnings have changed. It pauses after each entry, so that requests need not wait. */
  async find(project: Project, skip: AbortSignal): Promise<boolean> {
    const found = new Map<string, string[]>();
    await pause();
    skip.throwIfAborted();
    for (const [entry, warnings] of project.warnings()) {
      const messages = warnings.flatMap(({ kind, message }) =>
        kind === "review" ? [] : `${kind}: ${message}`,
      );
      if (messages.length) found.set(keyOf(entry), messages);
      await pause();
      skip.throwIfAborted();
    }
    const hasChanged = JSON.stringify([...found]) !== JSON.stringify([...this.warnings]);
    this.warnings = found;
    return hasChanged;
  }

  warningsOf(entry: Entry): string[] {
    return this.warnings.get(keyOf(entry)) ?? [];
  }
}

/** Returns the pending reviews. An entry that is not in use is left out, because it must be carried over first. */
export function reviewsOf({ carrying, analysis, grammar }: Project): Map<Entry, ReviewDetails> {
  return new Map(
    carrying.entries.flatMap((carried) => {
      const review = pendingReview(carried);
      const claims = review ? analysis.claims.filter(({ entry }) => entry === carried.before) : [];
      const now = claims.flatMap(({ closed }) =>
        [...closed.keys()].flatMap((state) => [
          ...rankItems(grammar, state).leading,
          ...canComeLine(analysis, state),
        ]),
      );
      const isInUse =
        claims.length > 0 || statelessLinesOf(analysis).some(({ entry }) => entry === carried.before);
      return review && isInUse ? [[carried.before, { ...review, now: [...new Set(now)] }] as const] : [];
    }),
  );
}
