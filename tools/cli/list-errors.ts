import { printSentence } from "../../src/automaton/grammar.js";
import type { State } from "../../src/automaton/tables.js";
import type { Example } from "../../src/errors/examples.js";
import { analyse } from "../../src/messages/analysis.js";
import type { Claim } from "../../src/messages/analysis.js";
import { printMessages } from "../../src/messages/file.js";
import { updateMessages } from "../../src/messages/update.js";
import { errorStatesOf, loadProject } from "../load/project.js";
import type { Project } from "../load/project.js";
import { printFile, printJson, tell } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { command, formatOption, projectArgs } from "./options.js";

async function searchExamples(project: Project, total: number): Promise<Map<State, Example>> {
  const { examplesOf, loadLanguage } = await import("../load/language.js");
  const language = await loadLanguage(project);
  const progress = showProgress("Looking for examples");
  const examples = examplesOf(project, language, (found) => progress.update(`${found} of ${total}`));
  progress.done();
  if (examples.size < total)
    tell(
      `Found text for ${examples.size} of ${total} error states. The others need an external token that no text brought out. If it has no @example line, one may help.`,
    );
  return examples;
}

function describeExample(examples: ReadonlyMap<State, Example>, { closed, sentence }: Claim): string {
  const [example] = [...closed.keys()].flatMap((state) => examples.get(state) ?? []);
  if (!example) return "No example was found that the real parser confirms.";
  const options = [
    example.top === sentence.top.name ? [] : `--top ${example.top}`,
    example.dialect ? `--dialect "${example.dialect}"` : [],
  ].flat();
  return `Example${options.length ? ` (with ${options.join(" ")})` : ""}: ${example.text || "(no text at all)"}`;
}

export const listErrors = command(
  "list-errors <grammar>",
  "Print every error state, as a messages file",
  (yargs) =>
    projectArgs(yargs).option("format", formatOption("text", "json")).option("examples", {
      type: "boolean",
      describe: "Give each state a text that the real parser confirms. Runs the grammar's code",
    }),
  async (args) => {
    const project = await loadProject(args);
    const { grammar, analysis } = project;
    const states = errorStatesOf(project);
    const examples = args.examples ? await searchExamples(project, states.length) : null;
    if (args.format === "json")
      return printJson({
        states: states.map(({ state, sentence }) => {
          const example = examples?.get(state);
          const fields = examples && {
            example: example?.text ?? null,
            top: example?.top,
            dialect: example?.dialect || undefined,
          };
          return { state, sentence: printSentence(grammar, sentence), ...fields };
        }),
      });
    // The directives decide what the error states are, so the output is whole only with them.
    const directives = analysis.file.filter(({ kind }) => kind === "directive");
    const example = examples ? (claim: Claim) => describeExample(examples, claim) : undefined;
    printFile(printMessages(updateMessages(analyse(grammar, directives), states, example).file));
  },
);
