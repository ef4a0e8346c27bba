// The shapes of text that the runtime's rules of thumb go by. `marks.ts` has the punctuation.

/** An ASCII letter, a digit or `_`: two of them in a row would be one token. */
export const startsAsWord = (text: string): boolean => /^\w/.test(text);
export const hasWordCharacter = (text: string): boolean => /\w/.test(text);
export const startsWithLetter = (text: string): boolean => /^\p{L}/u.test(text);
/** As Lezer's nodes are. */
export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
/** As `=>` or a line break. */
export const isSymbols = (text: string): boolean => /^\W+$/.test(text);

/** Spaces and tabs only. */
export const isBlank = (text: string): boolean => /^[ \t]+$/.test(text);
export const hasInk = (text: string): boolean => /\S/.test(text);
export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text);
/** Whether `rest` starts with a line break, or is the end of the input. */
export const isAtLineEnd = (rest: string): boolean => /^([\r\n]|$)/.test(rest);

/** The only kind of link that is safe to follow. */
export const isWebAddress = (text: string): boolean => /^https?:\/\/\S+$/i.test(text);
