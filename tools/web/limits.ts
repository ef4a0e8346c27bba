// How much text the page may send.

import { UserError } from "../user-error.js";

const MAX_MEGABYTES = 4;
const MAX_TEXT_BYTES = MAX_MEGABYTES * 2 ** 20;
/** JSON spells a control character as `\u0000`. */
const LONGEST_ESCAPE = 6;
const ROOM_FOR_OTHER_FIELDS = 2 ** 16;

/** No request is longer unless its text is over the limit. */
export const MAX_BODY_BYTES = MAX_TEXT_BYTES * LONGEST_ESCAPE + ROOM_FOR_OTHER_FIELDS;

export function tooLarge(): UserError {
  return new UserError(
    `This text is larger than the page's limit of ${MAX_MEGABYTES} MB. Use the parse command for it.`,
  );
}

/** The size is that of the text as a UTF-8 file. */
export function expectWithinLimit(text: string): void {
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw tooLarge();
}
