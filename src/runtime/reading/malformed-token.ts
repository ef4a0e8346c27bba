// A malformed token is a mistake in how one token is written, such as an unclosed string or a stray character. A list
// of expected tokens would explain such a mistake badly, so each kind has a message of its own. find-malformed-token.ts
// detects them.

import type { Change } from "../../core/text/change.js";

export type MalformedToken = {
  /** The offset at which the string, comment or conflict marker starts. It may be absent if that is at the error. */
  readonly start?: number;
  /**
   * Whether the token would be right here if it were well formed. A written message for the error state would then be
   * false, so it is not used.
   */
  readonly fitsIfWhole?: boolean;
  /** Edits that may fix the token, the simplest first. The real parser has not confirmed them yet. */
  readonly candidateEdits?: readonly Change[];
  /** Whether this is only a guess, which is reported only if the best repair agrees with it. */
  readonly isGuess?: boolean;
} & (
  | {
      /** The token is never closed. */
      readonly kind: "unclosed";
      /** The noun for the token, such as "string" or "comment". */
      readonly within: string;
      /** The text that would close the token, if it is known. */
      readonly closer?: string;
    }
  | {
      /** The token holds a character or an escape that is not allowed in it. */
      readonly kind: "forbidden";
      /** The noun for the token, such as "string" or "comment". */
      readonly within: string;
      /** The character or the escape. */
      readonly text: string;
    }
  | {
      /** The text has a marker of a Git merge conflict. */
      readonly kind: "conflict";
      /**
       * The deletion that lets the parse continue. For `<<<<<<<` it deletes the marker's line. For a later marker it
       * deletes the rest of the conflict.
       */
      readonly skip: Change;
      /** Whether the marker is `<<<<<<<`, which opens the conflict. */
      readonly opens: boolean;
    }
  | { readonly kind: "keyword as name" | "stray character" | "indentation" }
);
