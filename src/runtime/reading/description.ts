// What a token, a rule or a piece of text is to a reader, as data. Two with the same kind and text read the same.

import { isBlank } from "../../core/text/characters.js";
import { excerpt } from "../../core/text/printable.js";

export interface Description {
  /** `code` is shown as it is written. The `text` of a `noun` has no article, and that of an `invisible` is the character. */
  readonly kind: "code" | "noun" | "blank" | "invisible" | "end";
  readonly text: string;
  /** The grammar's author's own words for it. */
  readonly label?: string;
}

export const noun = (text: string): Description => ({ kind: "noun", text });

export const END: Description = { kind: "end", text: "" };
export const LINE_BREAK = noun("line break");
export const INDENTED_LINE = noun("indented line");

export const keyOf = ({ kind, text }: Description): string => `${kind} ${text}`;

export const isSame = (a: Description, b: Description): boolean => a.kind === b.kind && a.text === b.text;

/** Whether it is code, and `test` holds for that code. */
export function isCode({ kind, text }: Description, test: (text: string) => boolean = () => true): boolean {
  return kind === "code" && test(text);
}

const isBlankWithLineBreak = (text: string): boolean => /^[^\S\n]*\n\s*$/.test(text);
/** A control, an odd space or an accent on its own. */
const isInvisible = (text: string): boolean => /^[\p{C}\p{Z}\p{M}]$/u.test(text);

/** Of a long text, `keep` characters at each end are kept. */
export function describeText(text: string, keep?: number): Description {
  if (isBlankWithLineBreak(text)) return LINE_BREAK;
  if (isBlank(text)) return { kind: "blank", text: "" };
  if (isInvisible(text)) return { kind: "invisible", text };
  // Code is shown between backticks.
  return text === "`" ? noun("backtick") : { kind: "code", text: excerpt(text, keep) };
}

/** The label "a number" is the same thing as any other number, and "`)`" as any other `)`. */
export function describeLabel(label: string): Description {
  return label.startsWith("`")
    ? { kind: "code", text: label.replace(/^`|`$/g, ""), label }
    : { kind: "noun", text: label.replace(/^an? /, ""), label };
}
