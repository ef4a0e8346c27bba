// A description says how a message should refer to a token, a rule or a piece of text: for example as the code `)`, or
// by the noun "number". It is plain data, which wording/ turns into words.

import { isBlank } from "../../core/text/characters.js";
import { excerpt } from "../../core/text/printable.js";

export interface Description {
  /**
   * The kind says what `text` holds.
   *
   * - `code`: source text, which a message shows as it is written.
   * - `noun`: a noun without its article.
   * - `invisible`: one character that a reader could not see.
   * - `blank` (spaces and tabs) and `end` (the end of the input): an empty string.
   */
  readonly kind: "code" | "noun" | "blank" | "invisible" | "end";
  readonly text: string;
  /** The words that the grammar's author has chosen with `@label`, if there are any. */
  readonly label?: string;
}

export const noun = (text: string): Description => ({ kind: "noun", text });

export const END_OF_INPUT: Description = { kind: "end", text: "" };
export const LINE_BREAK = noun("line break");
export const INDENTED_LINE = noun("indented line");

/** Whether two descriptions mean the same to a reader. Their labels do not count. */
export const sameDescription = (a: Description, b: Description): boolean =>
  a.kind === b.kind && a.text === b.text;

/** Returns a key that two descriptions share exactly if `sameDescription` holds for them. */
export const descriptionKey = ({ kind, text }: Description): string => `${kind} ${text}`;

export const isNoun = ({ kind }: Description): boolean => kind === "noun";

/** Whether a description is code whose text passes `test`. */
export function isCode({ kind, text }: Description, test: (text: string) => boolean = () => true): boolean {
  return kind === "code" && test(text);
}

const isWhiteSpaceWithLineBreak = (text: string): boolean => /^[^\S\n]*\n\s*$/.test(text);
/** Whether `text` is a single control character, unusual space or combining accent. */
const isInvisible = (text: string): boolean => /^[\p{C}\p{Z}\p{M}]$/u.test(text);

/** Describes a piece of source text. A long text is shortened to `excerptLength` characters at each end. */
export function describeText(text: string, excerptLength?: number): Description {
  if (isWhiteSpaceWithLineBreak(text)) return LINE_BREAK;
  if (isBlank(text)) return { kind: "blank", text: "" };
  if (isInvisible(text)) return { kind: "invisible", text };
  // A message shows code between backticks, so a backtick itself needs a name.
  if (text === "```") return noun("three backticks");
  return text === "`" ? noun("backtick") : { kind: "code", text: excerpt(text, excerptLength) };
}

/**
 * Describes a term by its `@label`. The description's text has no article and no backticks, so that the label
 * "a number" counts as the same thing as any other number, and "`)`" as any other `)`.
 */
export function describeLabel(label: string): Description {
  return label.startsWith("`")
    ? { kind: "code", text: label.replace(/^`|`$/g, ""), label }
    : { kind: "noun", text: label.replace(/^an? /, ""), label };
}
