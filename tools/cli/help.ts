// yargs prints all commands as one list. This divides the list into the groups of commands.ts.

import { COMMAND_GROUPS } from "./commands.js";

/** The text that stands above each row of the list. Rows are counted, because a narrow terminal splits the names. */
const ABOVE_ROW = Object.entries(COMMAND_GROUPS).flatMap(([heading, commands]) =>
  commands.map((_, index) => (index === 0 ? `\n${heading}:\n` : "")),
);

/** Returns the help with a heading above each group. Any other output of yargs is returned as it is. */
export function withCommandGroups(output: string): string {
  return output.replace(/\nCommands:\n((?:.+\n)+)/, (_, list: string) =>
    list
      .split(/^(?= {2}lezer-)/m)
      .map((row, index) => (ABOVE_ROW[index] ?? "") + row)
      .join(""),
  );
}
