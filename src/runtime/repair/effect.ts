// What an edit does, as its writer would see it. This is data: `wording/` has the words.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import { hasInk } from "../../core/text/characters.js";
import type { Edit } from "./edit.js";
import type { Scene } from "./scene.js";

/** `earlier` and `before` are for an edit that is not at the blamed token. */
export type Effect = {
  /** What kind of text it makes up, such as "name". */
  readonly placeholder?: string;
} & (
  | { readonly kind: "insert"; readonly inserted: Description; readonly before?: Description }
  | { readonly kind: "delete"; readonly removed: Description; readonly earlier: boolean }
  | {
      readonly kind: "replace";
      readonly removed: Description;
      readonly earlier: boolean;
      readonly inserted: Description;
    }
  | { readonly kind: "surround"; readonly inserted: Description; readonly around: Description }
  | { readonly kind: "indent" | "reindent" }
);

/** How many characters at each end of a long text an effect keeps. */
const KEEP = 12;

/** Blanks and line breaks count only where there is nothing else. */
const brief = (text: string): Description => describeText(hasInk(text) ? text.trim() : text, KEEP);

export function effectOf(scene: Scene, { change, placeholder, cost }: Edit): Effect {
  if (cost.has("reindented")) return { kind: "reindent" };
  const { found, previousEnd, reading } = scene.site;
  const { from, to, insert } = change;
  const old = reading.quotable(from, to);
  const [removed, inserted] = [brief(old), brief(insert)];
  if (cost.has("two separators")) return { kind: "surround", inserted: brief(insert[0]), around: removed };
  if (old && removed.kind !== "blank") {
    const earlier = to <= found.from;
    const onlyDeletes = !insert || (inserted.kind === "blank" && !cost.has("look-alike"));
    return onlyDeletes
      ? { kind: "delete", removed, earlier }
      : { kind: "replace", removed, earlier, inserted, placeholder };
  }
  if (inserted.kind === "blank") return { kind: "indent" };
  const isApart = hasInk(scene.read(Math.min(to, previousEnd), previousEnd) + scene.read(found.from, to));
  // The word or mark that follows it.
  const [piece] = /^[ \t]*(\w+|\S)/u.exec(scene.read(to, to + 2 * KEEP)) ?? [];
  const next = piece ? reading.quotable(to, to + piece.length) : "\n";
  const before = isApart ? brief(scene.placeOf(to, to).last ? "\n" : next) : undefined;
  return { kind: "insert", inserted, before, placeholder };
}
