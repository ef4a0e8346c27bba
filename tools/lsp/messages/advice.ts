// The findings are worded for `check-errors`, and so advise a command. In an editor a quick fix does the same.

const RUN_UPDATE = /\b(run) update-errors( --accept \w+)?/gi;

/** "Run update-errors to add one." becomes "Use the quick fix to add one." */
export function withEditorAdvice(message: string): string {
  return message.replace(
    RUN_UPDATE,
    (_, verb: string, accept?: string) =>
      `${verb === "Run" ? "Use" : "use"} the quick fix${accept ? " that accepts the entry" : ""}`,
  );
}
