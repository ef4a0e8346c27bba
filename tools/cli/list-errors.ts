import type { State, Token } from "../../src/core/automaton/tables.js";
import type { ErrorExample } from "../../src/messages/error-states/examples.js";
import { tokenText } from "../../src/messages/error-states/write-out.js";
import type { SlotClaim } from "../../src/messages/file/analysis.js";
import { NO_TEXT } from "../../src/messages/file/comments.js";
import { printMessages } from "../../src/messages/file/file.js";
import { Project } from "../project/project.js";
import { printFile, printJson, tell } from "../terminal/output.js";
import { showProgress } from "../terminal/progress.js";
import { command, formatOption, projectArgs } from "./options.js";

function explainRest(
  { grammar, analysis, errorStates }: Project,
  examples: ReadonlyMap<State, ErrorExample>,
): string {
  const lacksText = (token: Token): boolean => tokenText(grammar, analysis.examples, token) === undefined;
  const unspelled = errorStates.flatMap(({ state, sentence }) =>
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

async function searchExamples(project: Project): Promise<Map<State, ErrorExample>> {
  const total = project.errorStates.length;
  const { examplesOf, loadLanguage } = await import("../project/language.js");
  const language = await loadLanguage(project);
  const progress = showProgress("Looking for examples");
  const examples = examplesOf(project, language, (found) => progress.update(`${found} of ${total}`));
  progress.done();
  if (examples.size < total)
    tell(`Found text for ${examples.size} of ${total} error states.${explainRest(project, examples)}`);
  return examples;
}

function describeExample(
  examples: ReadonlyMap<State, ErrorExample>,
  { closed, sentence }: SlotClaim,
): string {
  const [example] = [...closed.keys()].flatMap((state) => examples.get(state) ?? []);
  if (!example) return "No example was found that the real parser confirms.";
  const options = [
    example.top === sentence.top.name ? [] : `--top ${example.top}`,
    example.dialect ? `--dialect "${example.dialect}"` : [],
  ].flat();
  return `Example${options.length ? ` (with ${options.join(" ")})` : ""}: ${example.text || NO_TEXT}`;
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
    const project = await Project.open(args);
    const states = project.errorStates;
    const examples = args.examples ? await searchExamples(project) : null;
    if (args.format === "json")
      return printJson({
        states: states.map(({ state, sentence }) => {
          const example = examples?.get(state);
          const fields = examples && {
            example: example?.text ?? null,
            top: example?.top,
            dialect: example?.dialect || undefined,
          };
          const places = project.survey
            .placesOf(state)
            .map((place) => ({ rule: place.rule, sentence: project.printSentence(place.sentence) }));
          return { state, sentence: project.printSentence(sentence), ...fields, places };
        }),
      });
    const example = examples ? (claim: SlotClaim) => describeExample(examples, claim) : undefined;
    printFile(printMessages(project.withEntries([]).update(example).file));
  },
);
