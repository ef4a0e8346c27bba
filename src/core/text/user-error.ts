// The error class for problems that the user can fix. They are not bugs of ours.

/** A problem with the input or the environment. Only its message is shown, so the message must say how to fix it. */
export class UserError extends Error {}

/** Returns what `run` returns, or the `UserError` that it throws. Any other error is a bug, and is thrown again. */
export function catchUserError<T>(run: () => T): T | UserError {
  try {
    return run();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
