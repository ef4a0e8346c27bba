import { ownerOf } from "../../src/messages/analysis.js";
import { newEntry, newLine, PLACEHOLDER, printMessages } from "../../src/messages/file.js";
import { wordsOf } from "../../src/messages/sentence-text.js";
import { commenter } from "../../src/messages/update.js";
import { STDIN, stdinLines } from "../files/read.js";
import { Project } from "../project/project.js";
import { printFile, tell } from "../terminal/output.js";
import { fail, FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { command, projectArgs } from "./options.js";

function printEntry(project: Project, text: string, place: string): void {
  const sentence = project.readSentence(text);
  if ("fault" in sentence)
    return fail(new UserError(`${place}:${sentence.word.from + 1}: ${sentence.fault}`));

  const line = newLine("sentence", project.printSentence(sentence) + (sentence.only ? " @only" : ""));
  const blank = newEntry([line], [newLine("message", PLACEHOLDER)]);
  const alone = project.withEntries([blank]).analysis;
  const [claim] = alone.claims;
  if (!claim) {
    tell(
      `${place}: ${alone.stale[0].reason} An error sentence fails on its last token, which may be @eof or @invalid.`,
    );
    process.exitCode ||= FINDINGS;
    return;
  }
  const owner = ownerOf(project.analysis, [...claim.closed.keys()], sentence.tokens.at(-1)!);
  const entry = owner
    ? newEntry(
        [line],
        owner.entry.lines.filter(({ kind }) => kind === "message"),
      )
    : blank;
  printFile(`${printMessages([commenter(alone)(entry)])}\n`);
}

export const interpretError = command(
  "interpret-error <grammar> [sentence..]",
  "Print the entry for a sentence that fails on its last token",
  (yargs) =>
    projectArgs(yargs).positional("sentence", {
      type: "string",
      array: true,
      describe: "The sentence. Without one, sentences are read from standard input, one a line",
    }),
  async (args) => {
    const project = await Project.open(args);
    if (args.sentence?.length) return printEntry(project, args.sentence.join(" "), "<sentence>:1");
    if (process.stdin.isTTY) tell("Type sentences, one a line. Ctrl-D ends.");
    let number = 0;
    for await (const line of stdinLines()) {
      number++;
      if (wordsOf(line).length) printEntry(project, line, `${STDIN}:${number}`);
    }
  },
);
