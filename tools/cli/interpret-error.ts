import { allClosedSteps, runSentence } from "../../src/core/automaton/sentence.js";
import { printWrittenSentence } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageOf, newLine, PLACEHOLDER, printMessages } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import { wordsOf } from "../../src/messages/file/sentence-text.js";
import { commentRegenerator } from "../../src/messages/file/update.js";
import { variantsOf } from "../../src/messages/file/variants.js";
import { messageOnOneLine } from "../../src/core/text/printable.js";
import { STDIN, stdinLines } from "../files/read.js";
import { messageForSentence } from "../project/sentence-message.js";
import type { SentenceMessage } from "../project/sentence-message.js";
import { Project } from "../project/project.js";
import { asMessage, printFile, tell } from "../terminal/output.js";
import { fail, FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { command, projectArgs } from "./options.js";

const shownMessage = (entry: Entry): string => asMessage(messageOnOneLine(messageOf(entry)));

/** Names the other messages that the error can get. It uses standard error, so that the output stays a valid entry. */
function tellOthers(
  { messagesPath }: Project,
  { others, known, example }: SentenceMessage,
  place: string,
): void {
  if (known) {
    const { line, entry } = known.mistake;
    tell(`${place}: The text ${JSON.stringify(known.text)} gets the message of a known mistake instead:`);
    tell(`  ${messagesPath}:${line.number}: ${shownMessage(entry)}`);
  }
  if (!others.length) return;
  const choice = example
    ? `The text ${JSON.stringify(example.text)} gets state ${example.state}.`
    : "No text of it could be tried.";
  tell(`${place}: This sentence ends in several error states. ${choice} Another text may get:`);
  for (const { entry, line } of others) tell(`  ${messagesPath}:${line.number}: ${shownMessage(entry)}`);
}

async function printEntry(project: Project, text: string, place: string): Promise<void> {
  const sentence = project.readSentence(text);
  if ("fault" in sentence)
    return fail(new UserError(`${place}:${sentence.word.from + 1}: ${sentence.fault}`));

  const line = newLine("sentence", printWrittenSentence(project.grammar, sentence));
  const blank = newEntry([line], [newLine("message", PLACEHOLDER)]);
  const alone = project.withEntries([blank]).analysis;
  const [claim] = alone.claims;
  if (!claim) {
    const advice = sentence.place
      ? ""
      : " An error sentence fails on its last token, which may be @eof or @invalid.";
    tell(`${place}: ${alone.stale[0].reason}${advice}`);
    process.exitCode ||= FINDINGS;
    return;
  }
  const outcome = await messageForSentence(
    project,
    sentence,
    allClosedSteps(alone.automaton, runSentence(alone.automaton, sentence)),
  );
  const { owner } = outcome;
  const entry = owner
    ? newEntry(
        [line, ...owner.entry.lines.filter(({ kind }) => kind === "code")],
        owner.entry.lines.filter(({ kind }) => kind === "message"),
      )
    : blank;
  printFile(`${printMessages([commentRegenerator(alone)(entry)])}\n`);
  tellOthers(project, outcome, place);
}

async function printEntries(project: Project, line: string, place: string): Promise<void> {
  for (const text of variantsOf(line)) await printEntry(project, text, place);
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
    if (args.sentence?.length) return printEntries(project, args.sentence.join(" "), "<sentence>:1");
    if (process.stdin.isTTY) tell("Type sentences, one a line. Ctrl-D ends.");
    let number = 0;
    for await (const line of stdinLines()) {
      number++;
      if (wordsOf(line).length) await printEntries(project, line, `${STDIN}:${number}`);
    }
  },
);
