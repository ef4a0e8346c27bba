// Small tests of what a text looks like, for the runtime's rules of thumb. `punctuation.ts` has the tests for
// punctuation.

/** Whether a text starts with an ASCII letter, a digit or `_`. Two such characters in a row would form one token. */
export const startsAsWord = (text: string): boolean => /^\w/.test(text);
export const hasWordCharacter = (text: string): boolean => /\w/.test(text);
export const hasLetter = (text: string): boolean => /\p{L}/u.test(text);
export const startsWithLetter = (text: string): boolean => /^\p{L}/u.test(text);
/** Whether a name starts with a capital letter, as the names of Lezer's nodes do. */
export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
/** Whether a text is not empty and has no ASCII letter, digit or `_`. Examples are `=>` and a line break. */
export const isSymbols = (text: string): boolean => /^\W+$/.test(text);

/** Whether a text is one or more spaces and tabs. */
export const isBlank = (text: string): boolean => /^[ \t]+$/.test(text);
export const hasNonSpace = (text: string): boolean => /\S/.test(text);
export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);
/** Whether `rest` starts with a line break, or is the end of the input. */
export const isAtLineEnd = (rest: string): boolean => /^([\r\n]|$)/.test(rest);

/** Whether a text is an HTTP or HTTPS address, which is the only kind of link that is safe to follow. */
export const isWebAddress = (text: string): boolean => /^https?:\/\/\S+$/i.test(text);
