// Describes a sentence of a messages file for hovers, definitions and completion: its example text, the nodes that can
// enclose it (its places), its LR items, and the message that a user of the language (a reader) gets.

import type { Position } from "vscode-languageserver/node";
import { stemOf } from "../../../src/core/automaton/sentence.js";
import { rankItems } from "../../../src/core/automaton/item-ranking.js";
import { writeOutSentence } from "../../../src/messages/error-states/write-out.js";
import type { CompiledMessages } from "../../../src/index.js";
import { scopeOf } from "../../../src/messages/file/analysis.js";
import { entriesOf, isWritten, messageOf } from "../../../src/messages/file/file.js";
import { wordsOf } from "../../../src/messages/file/sentence-text.js";
import type { WrittenSentence } from "../../../src/messages/file/sentence-text.js";
import { variantsOf } from "../../../src/messages/file/variants.js";
import type { State } from "../../../src/core/automaton/tables.js";
import { oneLine } from "../../../src/core/text/printable.js";
import { ownerOfSource } from "../../code/attribution.js";
import type { Attributed, TextToParse } from "../../code/attribution.js";
import { exampleTextOf } from "../../project/sentence-message.js";
import type { Project } from "../../project/project.js";
import type { HoverSection } from "../hover.js";
import type { EditorProject } from "./editor-project.js";
import { rulesOf } from "./rule-states.js";

const MAX_PLACES = 8;

interface FailingSentence {
  readonly sentence: WrittenSentence;
  readonly states: readonly State[];
}

/** Reads a sentence and finds its error states. Returns undefined unless the sentence fails on its last token. */
function readErrorSentence(project: Project, text: string): FailingSentence | undefined {
  const sentence = project.readSentence(text);
  if ("fault" in sentence) return undefined;
  // The sentence's `@in` is ignored, because the list of places is most useful when that `@in` is wrong.
  const scope = scopeOf(project.grammar, project.analysis.automaton, { ...sentence, place: undefined });
  return "closed" in scope ? { sentence, states: [...scope.closed.keys()] } : undefined;
}

/** If the line has several last tokens, separated by `|`, the one at the cursor is used. */
function errorSentenceAt({ project, lines }: EditorProject, at: Position): FailingSentence | undefined {
  const text = lines[at.line] ?? "";
  const word = wordsOf(text).findLast(({ from }) => from <= at.character)?.text;
  const all = variantsOf(text).flatMap((variant) => readErrorSentence(project, variant) ?? []);
  return all.find(({ sentence }) => sentence.words.at(-1)!.text === word) ?? all[0];
}

export interface SentenceFacts {
  readonly example: HoverSection;
  readonly details: readonly HoverSection[];
  /** The names of the rules that the parser is in the middle of, the most informative first. */
  readonly rules: readonly string[];
  /** A text and messages for the sandbox to diagnose. The result shows the message that a reader really gets. */
  readonly trial?: { readonly messages: CompiledMessages; readonly run: TextToParse };
}

export function sentenceFacts(editorProject: EditorProject, at: Position): SentenceFacts | undefined {
  const { project } = editorProject;
  const { grammar, analysis, survey } = project;
  const found = errorSentenceAt(editorProject, at);
  if (!found) return undefined;
  const { sentence, states } = found;
  const places = states.flatMap((state) => survey.placesOf(state));
  const placeLines = places
    .slice(0, MAX_PLACES)
    .map(
      (place) =>
        `${place.rule}: ${oneLine(writeOutSentence(grammar, analysis.examples, stemOf(place.sentence)))} …`,
    );
  if (places.length > MAX_PLACES) placeLines.push(`… and ${places.length - MAX_PLACES} more`);
  const run = exampleTextOf(project, sentence);
  return {
    example: { title: "Example:", lines: [project.spell(sentence) || "(no text at all)"] },
    details: [
      ...(places.length ? [{ title: places.length > 1 ? "Places:" : "Place:", lines: placeLines }] : []),
      { title: "Items:", lines: states.flatMap((state) => rankItems(grammar, state).leading) },
    ],
    rules: rulesOf(project, states[0]),
    trial: run && { messages: project.compiled, run },
  };
}

/** Describes the message that a reader gets. `got` is the real parser's first diagnostic for `trial`, if it has one. */
export function readerSection(editorProject: EditorProject, at: Position, got?: Attributed): HoverSection {
  const { project } = editorProject;
  const entry = entriesOf(project.file).find(({ lines }) =>
    lines.some(({ number }) => number === at.line + 1),
  );
  const example = exampleTextOf(project, errorSentenceAt(editorProject, at)!.sentence);
  if (!got || got.from !== example?.at)
    return entry && isWritten(entry)
      ? {
          title: "The example could not be tried, so here is the message with its variables:",
          lines: [messageOf(entry)],
          areMessages: true,
        }
      : { title: "A reader gets an automatic message." };
  const winner = ownerOfSource(project.analysis, got.source);
  const whose = !winner
    ? " the automatic message"
    : winner.entry === entry
      ? ""
      : ` the message of line ${winner.line.number}`;
  const lines = [
    got.message,
    got.hint && `hint: ${got.hint}`,
    got.repairs[0] && `fix: ${got.repairs[0].label}`,
  ];
  return {
    title: `For this text, a reader gets${whose}:`,
    lines: lines.filter((each): each is string => !!each),
    areMessages: true,
  };
}

/** Returns the names that can follow `@in` after a sentence. */
export function placesFor(project: Project, text: string): string[] {
  const states = variantsOf(text).flatMap((variant) => readErrorSentence(project, variant)?.states ?? []);
  return [...new Set(states.flatMap((state) => project.survey.placesOf(state).map(({ rule }) => rule)))];
}
