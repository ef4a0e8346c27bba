import { isMissingMessage } from "../../src/messages/file/check.js";
import { printMessages } from "../../src/messages/file/file.js";
import type { Entry, MessagesFile } from "../../src/messages/file/file.js";
import { isOnlyFilled } from "../../src/messages/file/review.js";
import { pendingReview, pendingReviewWarnings } from "../../src/messages/carry-over/review-warnings.js";
import { describeCarryOver, hasRewrites } from "../project/describe-carry-over.js";
import { Project } from "../project/project.js";
import { fullUpdate } from "../project/full-update.js";
import type { FullUpdate } from "../project/full-update.js";
import type { FilledFile } from "../project/fill.js";
import { counted, print, printFile, tell } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { fail } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { command, projectArgs } from "./options.js";
import { describeCoverage, describeProblem, describeWarning } from "./problems.js";

/** Reads the values of `--accept`. Each is "all", or the number of a line in an entry that awaits review. */
function readAccepted(project: Project, choices: readonly string[]): (entry: Entry) => boolean {
  const waiting = project.carrying.entries.filter(pendingReview).map(({ before }) => before);
  const entries = choices.flatMap((choice) => {
    if (choice === "all") return waiting;
    if (!/^\d+$/.test(choice))
      throw new UserError(`--accept takes a line of an entry, or "all", not "${choice}".`);
    const entry = waiting.find(({ lines }) => lines.some(({ number }) => number === +choice));
    if (entry) return entry;
    throw new UserError(
      `${project.messagesPath}:${choice}: No entry here needs a second look. check-errors gives the lines.`,
    );
  });
  return (entry) => entries.includes(entry);
}

function describeChanges(
  { carrying }: Project,
  { added, removed, pruned, isReordered, acceptedCount }: FullUpdate,
  filledCount: number,
): string {
  const moved = carrying.entries.filter(hasRewrites).length;
  const left = carrying.entries.flatMap((entry) => entry.notCarried).length;
  const changes = [
    moved && `${counted(moved, "message")} carried over`,
    left && `${counted(left, "sentence")} not carried over`,
    acceptedCount && `${counted(acceptedCount, "entry", "entries")} accepted`,
    added && `${counted(added, "entry", "entries")} added`,
    filledCount && `${counted(filledCount, "placeholder")} filled`,
    removed && `${counted(removed, "needless placeholder")} removed`,
    pruned?.sentences && `${counted(pruned.sentences, "stale sentence")} removed`,
    isReordered && "sorted",
  ];
  return changes.filter(Boolean).join(", ") || "comments refreshed";
}

/** Fills the placeholders. This is the only step of the command that runs the grammar's code. */
async function fill(project: Project): Promise<FilledFile> {
  const { fillPlaceholders } = await import("../project/fill.js");
  const progress = showProgress("Filling placeholders");
  try {
    return await fillPlaceholders(project, (step) => progress.update(step));
  } finally {
    progress.done();
  }
}

/** Prints a warning for each entry that awaits review. Filled entries can be hundreds, so they share one line. */
function tellReviews({ carrying, messagesPath }: Project): void {
  const filled = carrying.entries.filter((carried) => isOnlyFilled(pendingReview(carried)));
  for (const carried of carrying.entries.filter((each) => !filled.includes(each)))
    for (const warning of pendingReviewWarnings(carried)) tell(describeWarning(messagesPath, warning));
  if (filled.length)
    tell(
      `${counted(filled.length, "filled message")} ${filled.length === 1 ? "is" : "are"} marked ## REVIEW. ` +
        "To clear a mark, delete its line, or run update-errors --accept with its line number or with all.",
    );
}

/** The output is the only copy of the removed messages, so it must be written in full before the file is saved. */
function printRemoved(removed: MessagesFile, path: string): Promise<boolean> {
  printFile(`${printMessages(removed)}\n`);
  return new Promise((resolve) =>
    process.stdout.write("", (error) => {
      // The program exits on a broken output before a rejected promise could be reported.
      if (error) fail(new UserError(`The stale entries could not be printed, so ${path} is unchanged.`));
      resolve(!error);
    }),
  );
}

export const updateErrors = command(
  "update-errors <grammar>",
  "Create the messages file, or carry it over to the grammar as it is now",
  (yargs) =>
    projectArgs(yargs)
      .option("sort", { type: "boolean", describe: "Put the entries in the order of the grammar's rules" })
      .option("prune", {
        type: "boolean",
        describe: "Remove stale sentences and their entries, and print them",
      })
      .option("accept", {
        type: "string",
        requiresArg: true,
        coerce: (value: string | string[]) => [value].flat().flatMap((each) => `${each}`.split(",")),
        describe: 'End the second look at the entry on this line, or at "all"',
      })
      .option("fill", {
        type: "boolean",
        describe: "Put the automatic message in each placeholder, marked for review. Runs the grammar's code",
      })
      .option("dry-run", { type: "boolean", describe: "Say what would move, and write nothing" }),
  async (args) => {
    const project = await Project.open({ ...args, create: true });
    const { messagesPath: path, stored } = project;
    const tidying = fullUpdate(project, { ...args, accepts: readAccepted(project, args.accept ?? []) });
    const { added, pruned } = tidying;
    const filling = args.fill ? await fill(project.withFile(tidying.file)) : undefined;
    const { file, filledCount = 0 } = filling ?? { file: tidying.file };
    const text = printMessages(file);
    if (pruned?.sentences && !(await printRemoved(pruned.removed, path))) return;
    const { saved, changed } = args.dryRun
      ? { saved: project.withText(text), changed: text !== printMessages(project.file) }
      : project.save(file);
    for (const line of describeCarryOver(project.carrying, args.dryRun ? path : undefined)) print(line);
    const report = saved.check();

    // A dry run leaves the file as it is, so its line numbers must refer to the old text.
    for (const problem of args.dryRun ? [] : report.problems)
      if (!isMissingMessage(problem) || filling) tell(describeProblem(path, problem));
    tellReviews(args.dryRun ? project : saved);
    const [created, updated] = args.dryRun ? ["Would create", "Would update"] : ["Created", "Updated"];
    const allFilled = filledCount ? ", filled with automatic messages" : "";
    if (!stored) print(`${created} ${path} with ${counted(added, "entry", "entries")}${allFilled}.`);
    else if (!changed) print(`${path} is up to date.`);
    else print(`${updated} ${path}: ${describeChanges(project, tidying, filledCount)}.`);
    print(describeCoverage(report));
  },
);
