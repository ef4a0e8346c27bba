// A candidate for a repair, as data.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { Change } from "../text/change.js";

/** What an edit does, as its writer would see it. `earlier` and `before` are for one that is not at the blamed token. */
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
  | { readonly kind: "indent" | "reindent" }
);

export interface Edit {
  readonly change: Change;
  readonly effect: Effect;
  /** Lower is better: what invents comes last, then what edits more tokens, then what is odder. */
  readonly cost: number;
  readonly oddness: number;
}

/** How many characters at each end of a long text an effect keeps. */
const KEEP = 12;

export const brief = (text: string): Description => describeText(text, KEEP);

/** `earlier` is the token at the edit, if that is not the blamed one. */
export function effectOf(removed: Description | undefined, text: string, earlier?: Description): Effect {
  const inserted = brief(text);
  if (removed)
    return text
      ? { kind: "replace", removed, earlier: !!earlier, inserted }
      : { kind: "delete", removed, earlier: !!earlier };
  if (inserted.kind === "blank") return { kind: "indent" };
  return { kind: "insert", inserted, before: earlier?.kind === "blank" ? undefined : earlier };
}

/** Whether a reader could not tell two effects apart. */
export function lookAlike(a: Effect, b: Effect): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
