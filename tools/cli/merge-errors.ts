import { linesOf, printMessages } from "../../src/messages/file/file.js";
import type { Line, MessagesFile } from "../../src/messages/file/file.js";
import { mergeMessages } from "../../src/messages/file/merge.js";
import type { Project } from "../project/project.js";
import { printFile, warn } from "../terminal/output.js";
import { command } from "./options.js";
import { openBoth, twoFilesArgs } from "./two-files.js";

const closingDirectives = ({ carrying }: Project): Line[] =>
  linesOf(carrying.file).filter(({ kind, text }) => kind === "directive" && /^\s*@(close|keep)\s/.test(text));

/**
 * The merge regenerates the comments, which are the only record of an earlier grammar, so each file is carried over first.
 * The other file's `@close` and `@keep` lines count as a part of the change, since they too decide what the error states are.
 */
function carried(project: Project, other: Project): MessagesFile {
  const own = new Set(closingDirectives(project).map(({ text }) => text));
  const added = closingDirectives(other).filter(({ text }) => !own.has(text));
  const { file, entries } = (added.length ? project.withFile([...project.file, ...added]) : project).carrying;
  for (const { line, reason } of entries.flatMap(({ notCarried }) => notCarried))
    warn(`${project.messagesPath}:${line.number}: This sentence is not carried over. ${reason}`);
  return file.slice(0, project.file.length);
}

export const mergeErrors = command(
  "merge-errors <grammar> <a> <b>",
  "Print B with the messages of A added",
  twoFilesArgs,
  async (args) => {
    const [a, b] = await openBoth(args);
    const { file, conflicts } = mergeMessages(b.grammar, carried(a, b), carried(b, a));
    for (const line of conflicts)
      warn(
        `${args.a}:${line}: ${args.b} words this differently, and wins. This wording is kept as a # CONFLICT comment.`,
      );
    printFile(printMessages(file));
  },
);
