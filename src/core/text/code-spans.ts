// The quoted code can itself start or end with a backtick, as a template string does.
const CODE = /`(`?[^`]+`?)`/;

/**
 * Splits a message into prose and code in turn, so the code is at the odd indexes. The enclosing backticks are removed.
 */
export function splitAtCode(message: string): string[] {
  return message.split(CODE);
}
