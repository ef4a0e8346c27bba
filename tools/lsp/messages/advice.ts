// Adapts the advice of `check-errors` to an editor, where a quick fix does the work of the `update-errors` command.

const RUN_UPDATE = /\b(run) update-errors( --accept \w+)?/gi;

/** "Run update-errors to add one." becomes "Use the quick fix to add one." */
export function withEditorAdvice(message: string): string {
  return message.replace(
    RUN_UPDATE,
    (_, verb: string, accept?: string) =>
      `${verb === "Run" ? "Use" : "use"} the quick fix${accept ? " that accepts the entry" : ""}`,
  );
}
