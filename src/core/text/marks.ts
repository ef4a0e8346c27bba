// What counts as a bracket, quote, separator or terminator. The tables do not say, but languages mostly agree.

const OPENERS = "([{";
const CLOSERS = ")]}";
/** The brackets that hold a part of one statement, where braces may hold several. */
const INLINE = { openers: "([", closers: ")]" };
/** A backtick quotes in some languages, and is an operator or a fence in others. */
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
/** Also the `>` of `Map<K, V>`. */
export const closesList = oneOf(`${CLOSERS}>`);
/** What can follow a value at the end of a line, as in `f("a");` or `if a == "b":`. */
export const trailsValue = oneOf(`${CLOSERS}${SEPARATOR}${TERMINATOR}:`);
/** What people forget at the end of a line: the `;` of `a = 1;`, the `:` of `if a:`, the `.` of a clause. */
export const endsLine = oneOf(`${INLINE.closers}${SEPARATOR}${TERMINATOR}:.`);
/** As in `-a` and `!a`. */
export const isSign = oneOf("-+!~&");

/** The end of the input, which has no text, ends every construct. */
export function isCloserOrEnd(text: string): boolean {
  return !text || isCloser(text);
}

export function closerOf(opener: string): string {
  return CLOSERS[OPENERS.indexOf(opener)];
}

/** Whether `text` has characters, and all are such: `"""` consists of quotes. */
export function consistsOf(text: string, test: (char: string) => boolean): boolean {
  return text !== "" && [...text].every(test);
}

export function contains(text: string, test: (char: string) => boolean): boolean {
  return [...text].some(test);
}
