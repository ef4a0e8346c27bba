// Between backticks. Quoted source text can start or end with one of its own, as a template string does.
const CODE = /`(`?[^`]+`?)`/;

/** The words of a message and its pieces of code in turn, without their backticks. */
export function splitAtCode(message: string): string[] {
  return message.split(CODE);
}
