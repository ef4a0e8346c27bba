// The interpreter's answers about a sentence, which is a list of token names.

import { parserMovesOf } from "../../src/core/automaton/derivation.js";
import { allClosedSteps, closedSteps } from "../../src/core/automaton/sentence.js";
import type { SentenceRun, Sentence } from "../../src/core/automaton/sentence.js";
import type { Step } from "../../src/core/automaton/interpreter.js";
import { stateAndPlaceOf } from "../../src/messages/file/analysis.js";
import type { SlotClaim } from "../../src/messages/file/analysis.js";
import { closedRules, itemLines, namesLine } from "../../src/messages/file/comments.js";
import { messageOf } from "../../src/messages/file/file.js";
import { messageForSentence } from "../project/sentence-message.js";
import type { Project } from "../project/project.js";
import { asMessage, paint } from "../terminal/output.js";
import { showDerivation, showFields } from "./views.js";

export function verdictLine({ grammar, automaton }: Project, { tokens }: Sentence, run: SentenceRun): string {
  if (run.verdict !== "reject") return run.verdict.toUpperCase();
  const states = [...closedSteps(automaton, run).keys()].join(" and ");
  return `REJECT at token ${run.read + 1}, ${grammar.names[tokens[run.read]]}, in error state ${states}`;
}

/** Names the place, which is the node that encloses the error. A state with only one place shows nothing. */
function showPlace({ analysis, survey }: Project, step: Step): string[] {
  const { state, place } = stateAndPlaceOf(analysis.automaton, step);
  const others = survey.placesOf(state).flatMap(({ rule }) => (rule === place ? [] : rule));
  return namesLine(`${place}. The state's other places`, others);
}

export async function showVerdict(project: Project, sentence: Sentence, run: SentenceRun): Promise<string> {
  const { grammar, automaton, messagesPath } = project;
  if (run.verdict === "accept")
    return `${paint("green", "ACCEPT")}\n${showDerivation(project, sentence, parserMovesOf(automaton, sentence, run).at(-1)!.top)}`;
  const expected = ["expected", [project.expectedAfter(run).join(" ") || "(nothing)"]] as const;
  if (run.verdict === "overshoot")
    return `${paint("yellow", "OVERSHOOT")} Valid so far, but incomplete.\n${showFields([expected])}`;

  const words = sentence.tokens.map((token) => grammar.names[token]);
  const before = `  ${words
    .slice(0, run.read)
    .map((word) => `${word} `)
    .join("")}`.replace(/^ {2}.{12,}(.{60})$/, "  …$1");
  const bad = words[run.read];
  const closed = closedSteps(automaton, run);
  const failing = { ...sentence, tokens: sentence.tokens.slice(0, run.read + 1) };
  const { owner, others, known, example } = await messageForSentence(
    project,
    failing,
    allClosedSteps(automaton, run),
  );
  const showEntry = ({ entry, line }: Pick<SlotClaim, "entry" | "line">): string[] => [
    ...asMessage(messageOf(entry)).split("\n"),
    `(${[project.analysis.codes.get(entry) ?? [], `${messagesPath}:${line.number}`].flat().join(", ")})`,
  ];
  return [
    verdictLine(project, sentence, run).replace("REJECT", paint("red", "REJECT")),
    `${before}${paint("red", bad)} ${paint("dim", words.slice(run.read + 1, run.read + 4).join(" "))}`,
    " ".repeat(before.length) + paint("red", "^".repeat(bad.length)),
    showFields([
      ...[...closed].flatMap(([state, step]) => [
        [`state ${state}`, itemLines(grammar, state)] as const,
        ["closed", [closedRules(grammar.names, step).join(", ")]] as const,
        ["place", showPlace(project, step)] as const,
      ]),
      ["example", example ? [`${JSON.stringify(example.text)} gets state ${example.state}.`] : []],
      [
        "message",
        owner ? showEntry(owner) : ["None is written yet. :text shows the automatic one on real text."],
      ],
      [
        "mistake",
        known ? [`${JSON.stringify(known.text)} gets this instead:`, ...showEntry(known.mistake)] : [],
      ],
      ["or else", others.flatMap(showEntry)],
      expected,
    ]),
  ].join("\n");
}
