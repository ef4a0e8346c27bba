import type { Change } from "../../core/text/change.js";

export type Slip = {
  /** Where the string, comment or marker starts, if not at the error. */
  readonly start?: number;
  /** Whether it is a token that would be right if it were whole. Then no message about the state is true of it. */
  readonly fitsIfWhole?: boolean;
  /** Edits that may mend it, the plainest first. */
  readonly cures?: readonly Change[];
  /** Whether it holds only if one of those is the best repair. */
  readonly isGuess?: boolean;
} & (
  | { readonly kind: "unclosed"; readonly within: string; readonly closer?: string }
  /** A character or an escape that cannot stand there. */
  | { readonly kind: "forbidden"; readonly within: string; readonly text: string }
  /** `skip` leaves out the marker, or from the middle of a conflict on, its second half. */
  | { readonly kind: "conflict"; readonly skip: Change; readonly opens: boolean }
  | { readonly kind: "keyword as name" | "stray character" | "indentation" }
);
