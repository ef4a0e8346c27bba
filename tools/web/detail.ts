// All that the page shows about one row of its list.

import { slotOf, readSlot } from "../../src/runtime/diagnose/compiled.js";
import { stemOf } from "../../src/core/automaton/sentence.js";
import { tellingItems } from "../../src/core/automaton/telling.js";
import type { State } from "../../src/core/automaton/tables.js";
import type { ErrorState } from "../../src/messages/error-states/enumerate.js";
import { spellSentence } from "../../src/messages/error-states/spell.js";
import { printWritten } from "../../src/messages/file/analysis.js";
import { sureDepths } from "../../src/messages/file/variables.js";
import { printMistake } from "../../src/messages/file/heads.js";
import { tokenNames } from "../../src/messages/file/sentence-text.js";
import type { WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { isSteady } from "../../src/messages/warnings/cells.js";
import { Witnesses } from "../../src/messages/warnings/witnesses.js";
import { isSlot } from "../code/attribution.js";
import type { TextToParse } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import type { PlaceView, StateDetail } from "./api.js";
import { entryAt, isNarrow } from "./row-ids.js";
import { startingPoint, trueEverywhere } from "./starting-point.js";
import type { Current, Workspace } from "./workspace.js";

const UNCONFIRMED = {
  example: null,
  automatic: null,
  template: null,
  found: "‹found›",
  offers: "‹expected›",
};
const STATELESS = {
  ...UNCONFIRMED,
  items: [],
  folded: [],
  expected: [],
  cells: [],
  places: [],
  stem: "",
  refused: [],
  accepted: [],
};

export function errorState({ project }: Current, number: unknown): ErrorState {
  const found = project.errorStates.find(({ state }) => state === number);
  if (!found) throw new UserError(`State ${number} is not an error state of this grammar.`);
  return found;
}

/** The sentence of a slot, and a text that may reach it. */
function sampleFor(
  workspace: Workspace,
  slot: string,
): { sentence: ErrorState["sentence"] & Partial<WrittenSentence>; example?: TextToParse } {
  const current = workspace.need();
  const { state } = readSlot(slot);
  const general = workspace.examples.get(state);
  if (!isNarrow(slot)) return { sentence: errorState(current, state).sentence, example: general };
  entryAt(current.project, slot);
  const { grammar, analysis, dialects } = current.project;
  const { sentence } = analysis.owners.get(slot)!;
  const text = spellSentence(grammar, analysis.examples, sentence);
  const dialect = general?.dialect ?? dialects?.join(" ") ?? "";
  // Code that failed to load can confirm nothing.
  return {
    sentence,
    example: workspace.errors.has("code") ? undefined : { text, top: sentence.top.name, dialect },
  };
}

function placesOf(project: Project, state: State): PlaceView[] {
  const { grammar, analysis, survey } = project;
  return survey.placesOf(state).map(({ rule, sentence }) => {
    const slot = slotOf(state, undefined, rule);
    return {
      rule,
      example: `${spellSentence(grammar, analysis.examples, stemOf(sentence))} …`,
      line: printWritten(grammar, { ...sentence, place: rule }),
      source: analysis.owners.has(slot) ? slot : undefined,
    };
  });
}

export async function detailOf(workspace: Workspace, source: string): Promise<StateDetail> {
  const { project } = workspace.need();
  const { grammar, analysis } = project;
  if (!isSlot(source)) {
    const { text, cure } = analysis.mistakes.find(({ known }) => printMistake(known) === source)?.known ?? {};
    return { ...STATELESS, ...(text && { found: `\`${text.trim()}\`` }), cure };
  }
  const { state, token } = readSlot(source);
  const { sentence, example } = sampleFor(workspace, source);
  const { leading: items, folded } = tellingItems(grammar, state);
  const expected = project.expectedAfter(project.run(sentence));
  const facts = {
    items,
    folded,
    places: placesOf(project, state),
    stem: project.printSentence(stemOf(sentence)),
    refused: tokenNames(grammar).filter((name) => !expected.includes(name)),
    accepted: expected,
  };
  const depth = sureDepths(project.automaton).get(state) ?? 0;
  const confirmed =
    example && (await workspace.sandbox.run("example", project.compiled, example, state, depth, token));
  const witnesses = new Witnesses(analysis, project.survey);
  const claim = isNarrow(source) ? analysis.owners.get(source) : undefined;
  const cells = Array.from({ length: depth }, (_, i) =>
    isSteady(witnesses, state, i, claim) ? (confirmed?.cells[i] ?? `‹$${i}›`) : null,
  );
  const shown = confirmed
    ? { ...confirmed, template: startingPoint(confirmed.automatic, confirmed) }
    : { ...UNCONFIRMED, expected };
  return { ...facts, ...shown, template: trueEverywhere(project, sentence, shown), cells };
}
