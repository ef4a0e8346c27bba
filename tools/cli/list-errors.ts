import { printSentence } from "../../src/automaton/grammar.js";
import type { State, Token } from "../../src/automaton/tables.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import type { Example } from "../../src/errors/examples.js";
import { tokenText } from "../../src/errors/spell.js";
import { analyse } from "../../src/messages/analysis.js";
import type { Claim } from "../../src/messages/analysis.js";
import { printMessages } from "../../src/messages/file.js";
import { updateMessages } from "../../src/messages/update.js";
import { errorStatesOf, loadProject } from "../project/project.js";
import type { Project } from "../project/project.js";
import { printFile, printJson, tell } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { command, formatOption, projectArgs } from "./options.js";

function explainRest(
  { grammar, analysis }: Project,
  states: readonly ErrorState[],
  examples: ReadonlyMap<State, Example>,
): string {
  const lacksText = (token: Token): boolean => tokenText(grammar, analysis.examples, token) === undefined;
  const unspelled = states.flatMap(({ state, sentence }) =>
    examples.has(state) ? [] : [sentence.tokens.slice(0, -1).filter(lacksText)],
  );
  const names = [...new Set(unspelled.flat())].map((token) => grammar.names[token]);
  const blocked = unspelled.filter((tokens) => tokens.length).length;
  const others = unspelled.length - blocked;
  return (
    (blocked
      ? ` The way to ${blocked} has external tokens, for which an @example line may help: ${names.join(" ")}.`
      : "") +
    (others ? ` In ${others}, the tokenizers may never let the parser fail, as where any text is valid.` : "")
  );
}

async function searchExamples(project: Project, states: readonly ErrorState[]): Promise<Map<State, Example>> {
  const total = states.length;
  const { examplesOf, loadLanguage } = await import("../project/language.js");
  const language = await loadLanguage(project);
  const progress = showProgress("Looking for examples");
  const examples = examplesOf(project, language, (found) => progress.update(`${found} of ${total}`));
  progress.done();
  if (examples.size < total)
    tell(
      `Found text for ${examples.size} of ${total} error states.${explainRest(project, states, examples)}`,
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
    const examples = args.examples ? await searchExamples(project, states) : null;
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
