// The quoted code can itself start or end with a backtick, as a template string does.
const CODE = /`(`?[^`]+`?)`/;

/**
 * Splits a message at its backticks. The result has prose at the even indexes, and code at the odd indexes.
 */
export function splitAtCode(message: string): string[] {
  return message.split(CODE);
}
