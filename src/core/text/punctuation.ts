// What counts as a bracket, quote, separator or terminator. The tables do not say, but languages mostly agree.

const OPENERS = "([{";
const CLOSERS = ")]}";
/** The brackets that enclose a part of one statement. Braces are not among them, because they may enclose several. */
const INLINE = { openers: "([", closers: ")]" };
/**
 * These characters are quotes in nearly every language. A backtick is not, since it can also be an operator or a fence.
 */
const SURE_QUOTES = "\"'";
const QUOTES = `${SURE_QUOTES}\``;
const SEPARATOR = ",";
const TERMINATOR = ";";

const oneOf =
  (chars: string) =>
  (text: string | undefined): boolean =>
    text?.length === 1 && chars.includes(text);

export const isOpener = oneOf(OPENERS);
export const isCloser = oneOf(CLOSERS);
export const isInlineOpener = oneOf(INLINE.openers);
export const isInlineCloser = oneOf(INLINE.closers);
export const isQuote = oneOf(QUOTES);
export const isSureQuote = oneOf(SURE_QUOTES);
export const isSeparator = oneOf(SEPARATOR);
export const isTerminator = oneOf(TERMINATOR);
export const isSeparatorOrTerminator = oneOf(SEPARATOR + TERMINATOR);
/** Whether a character can close a list: a closing bracket, or the `>` of `Map<K, V>`. */
export const closesList = oneOf(`${CLOSERS}>`);
/** Whether a character can follow a value at the end of a line, as in `f("a");` or `if a == "b":`. */
export const trailsValue = oneOf(`${CLOSERS}${SEPARATOR}${TERMINATOR}:`);
/**
 * Whether people often forget this character at the end of a line, like the `;` of `a = 1;`, the `:` of `if a:` or the
 * `.` of a clause.
 */
export const endsLine = oneOf(`${INLINE.closers}${SEPARATOR}${TERMINATOR}:.`);
/** Whether a character is a common prefix operator, as in `-a` and `!a`. */
export const isSign = oneOf("-+!~&");

/** Whether a token's text is a closing bracket or the end of the input, which has no text and ends every construct. */
export function isCloserOrEnd(text: string): boolean {
  return !text || isCloser(text);
}

export function closerOf(opener: string): string {
  return CLOSERS[OPENERS.indexOf(opener)];
}

/** Returns the mirror image of some opening punctuation: `-}` for `{-`, and `>` for `<`. */
export function mirrored(opening: string): string {
  return [...opening].reduce((text, char) => (char === "<" ? ">" : (closerOf(char) ?? char)) + text, "");
}

/** Whether `text` is not empty and all its characters pass the test. For example, `"""` consists of quotes. */
export function consistsOf(text: string, test: (char: string) => boolean): boolean {
  return text !== "" && [...text].every(test);
}

export function contains(text: string, test: (char: string) => boolean): boolean {
  return [...text].some(test);
}
