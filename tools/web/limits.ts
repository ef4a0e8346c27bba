// Limits the size of the texts that the page may send.

import { UserError } from "../user-error.js";

const MAX_MEGABYTES = 4;
const MAX_TEXT_BYTES = MAX_MEGABYTES * 2 ** 20;
/** JSON writes a control character as six bytes, such as `\u0000`. */
const LONGEST_ESCAPE = 6;
const ROOM_FOR_OTHER_FIELDS = 2 ** 16;

/** A request can exceed this size only if its text is over the limit. */
export const MAX_BODY_BYTES = MAX_TEXT_BYTES * LONGEST_ESCAPE + ROOM_FOR_OTHER_FIELDS;

export function tooLarge(): UserError {
  return new UserError(
    `This text is larger than the page's limit of ${MAX_MEGABYTES} MB. Use the parse command for it.`,
  );
}

/** Throws if the text, as UTF-8, is over the limit. */
export function expectWithinLimit(text: string): void {
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw tooLarge();
}
