// Collects what the page shows about the selected row: its items, places, example and automatic message.

import { slotOf, readSlot } from "../../src/runtime/diagnose/compiled.js";
import { isTokenMistake } from "../../src/runtime/reading/known-mistakes.js";
import { stemOf } from "../../src/core/automaton/sentence.js";
import { rankItems } from "../../src/core/automaton/item-ranking.js";
import type { State } from "../../src/core/automaton/tables.js";
import type { ErrorState } from "../../src/messages/error-states/enumerate.js";
import { writeOutSentence } from "../../src/messages/error-states/write-out.js";
import { printWrittenSentence } from "../../src/messages/file/analysis.js";
import { contextsOf, minimumStackDepths } from "../../src/messages/file/variables.js";
import { tokenNames } from "../../src/messages/file/sentence-text.js";
import type { WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { isAlwaysOneKind } from "../../src/messages/warnings/variable-kinds.js";
import { Witnesses } from "../../src/messages/warnings/witnesses.js";
import { isSlot } from "../code/attribution.js";
import type { TextToParse } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { templateFrom, withoutFalseClaims } from "../project/starting-point.js";
import { UserError } from "../user-error.js";
import type { PlaceSummary, RowId, StateDetail } from "./api.js";
import { entriesById, requireEntry, isNarrow } from "./row-ids.js";
import type { Workspace } from "./workspace.js";

/** The fields of a row for which the real parser has confirmed no example. */
const WITHOUT_EXAMPLE = {
  example: null,
  automatic: null,
  template: null,
  found: "‹found›",
  offers: "‹expected›",
};
/** The fields of a known mistake or an unused entry. */
const WITHOUT_STATE = {
  ...WITHOUT_EXAMPLE,
  items: [],
  folded: [],
  expected: [],
  cells: [],
  places: [],
  stem: "",
  refused: [],
  accepted: [],
};

export function requireErrorState(project: Project, number: unknown): ErrorState {
  const found = project.errorStates.find(({ state }) => state === number);
  if (!found) throw new UserError(`State ${number} is not an error state of this grammar.`);
  return found;
}

/** Returns the sentence of a slot, and a text that may reach the slot. The real parser has yet to confirm that text. */
function sampleFor(
  workspace: Workspace,
  slot: string,
): { sentence: ErrorState["sentence"] & Partial<WrittenSentence>; example?: TextToParse } {
  const { project } = workspace.requireCurrent();
  const { state } = readSlot(slot);
  const general = workspace.examples.get(state);
  if (!isNarrow(slot)) return { sentence: requireErrorState(project, state).sentence, example: general };
  requireEntry(project, slot); // Throws if the entry is gone.
  const { grammar, analysis, dialects } = project;
  const { sentence } = analysis.owners.get(slot)!;
  const text = writeOutSentence(grammar, analysis.examples, sentence);
  const dialect = general?.dialect ?? dialects?.join(" ") ?? "";
  // An example cannot be confirmed if the grammar's code failed to load.
  return {
    sentence,
    example: workspace.errors.has("code") ? undefined : { text, top: sentence.top.name, dialect },
  };
}

function placesOf(project: Project, state: State): PlaceSummary[] {
  const { grammar, analysis, survey } = project;
  return survey.placesOf(state).map(({ rule, sentence }) => {
    const slot = slotOf(state, undefined, rule);
    return {
      rule,
      example: `${writeOutSentence(grammar, analysis.examples, stemOf(sentence))} …`,
      line: printWrittenSentence(grammar, { ...sentence, place: rule }),
      source: analysis.owners.has(slot) ? slot : undefined,
    };
  });
}

/** Returns the detail of a `@mistake`, a `@node` or an unused entry. */
function detailWithoutState({ analysis }: Project, id: RowId): StateDetail {
  const known = analysis.mistakes.find(({ key }) => key === id)?.known;
  const text = known && !isTokenMistake(known) && known.text;
  const entry = entriesById(analysis).get(id);
  const isNode = entry && contextsOf(analysis).get(entry)?.isNode;
  return {
    ...WITHOUT_STATE,
    ...(text && { found: `\`${text.trim()}\`` }),
    ...(isNode ? { isNode } : { cure: known?.cure }),
  };
}

export async function detailOf(workspace: Workspace, id: RowId): Promise<StateDetail> {
  const { project } = workspace.requireCurrent();
  const { grammar, analysis } = project;
  if (!isSlot(id)) return detailWithoutState(project, id);
  const { state, token } = readSlot(id);
  const { sentence, example } = sampleFor(workspace, id);
  const { leading: items, folded } = rankItems(grammar, state);
  const expected = project.expectedAfter(project.run(sentence));
  const facts = {
    items,
    folded,
    places: placesOf(project, state),
    stem: project.printSentence(stemOf(sentence)),
    refused: tokenNames(grammar).filter((name) => !expected.includes(name)),
    accepted: expected,
  };
  const depth = minimumStackDepths(project.automaton).get(state) ?? 0;
  const confirmed =
    example && (await workspace.sandbox.run("example", project.compiled, example, state, depth, token));
  const witnesses = new Witnesses(analysis, project.survey);
  const claim = isNarrow(id) ? analysis.owners.get(id) : undefined;
  // `$n` is offered only if it is the same kind of thing in every text that gets this message.
  const cells = Array.from({ length: depth }, (_, i) =>
    isAlwaysOneKind(witnesses, state, i, claim) ? (confirmed?.cells[i] ?? `‹$${i}›`) : null,
  );
  const exampleFields = confirmed
    ? { ...confirmed, template: templateFrom(confirmed.automatic, confirmed) }
    : { ...WITHOUT_EXAMPLE, expected };
  return {
    ...facts,
    ...exampleFields,
    template: withoutFalseClaims(project, sentence, exampleFields),
    cells,
  };
}
