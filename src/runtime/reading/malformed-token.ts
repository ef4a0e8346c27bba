// A malformed token is a mistake in the characters of the text, rather than in the order of its tokens. Most are in one
// token, such as an unclosed string or a stray character. We also count wrong indentation, a keyword that is used as a
// name, a comment in a language that has none, and the marker of a Git merge conflict.
//
// A list of expected tokens would explain such a mistake badly, so each kind has a message of its own.
// find-malformed-token.ts detects them.

import type { Change } from "../../core/text/change.js";

export type MalformedToken = {
  /**
   * The offset at which the string, comment or merge conflict marker starts. If it is absent, the malformed token
   * starts where the parser has failed.
   */
  readonly start?: number;
  /**
   * Whether to ignore the message that the author has written for the error state. This is set if the token would be
   * right here if it were well formed, because a message that asks for that token would be false. It is also set for a
   * merge conflict marker, which is never right, but which that message would not explain.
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
      /** What the mistake lies within, as a noun for the message, such as "string" or "comment". */
      readonly within: string;
      /** The text that would close the token, if it is known. */
      readonly closer?: string;
    }
  | {
      /** The token holds a character or an escape that is not allowed in it. */
      readonly kind: "forbidden";
      /** What the mistake lies within, as a noun for the message, such as "string" or "comment". */
      readonly within: string;
      /** The character or the escape. */
      readonly text: string;
    }
  | {
      /** The text has a marker of a Git merge conflict. This has nothing to do with the conflicts of a grammar. */
      readonly kind: "conflict";
      /**
       * The deletion that lets the parse continue. For `<<<<<<<` it deletes the marker's line. For a later marker it
       * deletes the rest of the conflict.
       */
      readonly skip: Change;
      /** Whether the marker is `<<<<<<<`, which opens the conflict. */
      readonly opens: boolean;
    }
  | { readonly kind: "keyword as name" | "stray character" | "indentation" | "comment" }
);
