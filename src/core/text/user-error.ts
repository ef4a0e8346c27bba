// The error class for problems that the user can fix. They are not bugs of ours.

/** A problem with the input or the environment. Only its message is shown, so the message must say how to fix it. */
export class UserError extends Error {}
