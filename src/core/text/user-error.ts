/** A fault in the input or the surroundings. It is shown as its message alone, which names the cure. */
export class UserError extends Error {}
