// Carries a messages file over to a grammar that has changed. The old grammar is not needed, and not to be had.

import { wholeSurvey } from "../error-states/enumerate.js";
import { analyse } from "../file/analysis.js";
import type { Analysis } from "../file/analysis.js";
import { entriesOf, isWritten, printMessages } from "../file/file.js";
import type { Line, MessagesFile } from "../file/file.js";
import { groupBy } from "../../core/text/groups.js";
import { withReview } from "../file/review.js";
import { Witnesses } from "../warnings/witnesses.js";
import { isCurrent, isVerbatim } from "./up-to-date.js";
import { carryEntry, unchanged } from "./entry.js";
import type { CarriedEntry } from "./entry.js";
import { followDirective } from "./directives-and-tests.js";
import { Likeness } from "./similarity.js";
import { Names } from "./name-map.js";
import { outcomesOf } from "./decisions.js";
import { oldSentencesOf } from "./recorded-state.js";
import type { OldSentence } from "./recorded-state.js";
import { learnRenames } from "./renames-from-comments.js";
import { Renumbering } from "./renumber-variables.js";
import { Translation } from "./sentence-translator.js";

export interface Carrying {
  /** Its `##` comments are still the old ones, so it must be updated before it is saved. */
  readonly file: MessagesFile;
  /** Whether the file is of an earlier grammar. If so, no comment may be regenerated before the whole file is carried over. */
  readonly isPending: boolean;
  /** From old to new. */
  readonly renamed: ReadonlyMap<string, string>;
  /** What each sentence of a top rule now starts with. */
  readonly prefixes: readonly { top: string; tokens: string }[];
  /** One for each written entry. */
  readonly entries: readonly CarriedEntry[];
}

/** If an earlier release has marked all that are stale, it ran after the change, and the others are of the new grammar. */
function ofOldGrammar(sentences: readonly OldSentence[], stale: ReadonlySet<Line>): readonly OldSentence[] {
  const marked = sentences.filter(({ mark }) => mark === "stale");
  const isUpdated = marked.length && sentences.every(({ mark, line }) => mark || !stale.has(line));
  return isUpdated ? marked : sentences;
}

function learn(analysis: Analysis, sentences: readonly OldSentence[], names: Names): Translation {
  const survey = wholeSurvey(analysis.automaton);
  const translation = new Translation(
    names,
    new Likeness(names, survey, sentences),
    new Witnesses(analysis, survey),
  );
  translation.learn(sentences);
  if (analysis.problems.length || names.hasGone) learnRenames(translation, sentences);
  return translation;
}

const withDirectives = (file: MessagesFile, names: Names): MessagesFile =>
  file.map((block) => (block.kind === "directive" ? followDirective(names, block) : block));

/** `@close` and `@keep` decide what the error states are, so once they have followed their rules, more may be learnt. */
function translationFor(analysis: Analysis, sentences: readonly OldSentence[]): Translation {
  const names = new Names(analysis.grammar, sentences);
  const translation = learn(analysis, sentences, names);
  const file = withDirectives(analysis.file, names);
  if (file.every((block, i) => block === analysis.file[i])) return translation;
  return learn(analyse(analysis.grammar, file), sentences, names);
}

/** What most checks find, and quick to tell. Only the entries that an update would word otherwise are read. */
function hasCurrentRecords(analysis: Analysis): boolean {
  const states = new Map(analysis.claims.map(({ line, closed }) => [line, [...closed.keys()]]));
  const doubtful = new Set(
    analysis.claims.flatMap((claim) => (isVerbatim(analysis, claim) ? [] : claim.entry)),
  );
  const isAsBefore = ({ line, record, written }: OldSentence): boolean =>
    !record.items.length ||
    !states.has(line) ||
    isCurrent(analysis, written ? record : { ...record, next: [] }, states.get(line)!);
  return oldSentencesOf([...doubtful]).every(isAsBefore);
}

export function carryMessages(analysis: Analysis): Carrying {
  const isRecordCurrent = hasCurrentRecords(analysis);
  if (isRecordCurrent && !analysis.stale.length && !analysis.problems.length) {
    const entries = entriesOf(analysis.file).filter(isWritten).map(unchanged);
    return { file: analysis.file, isPending: false, renamed: new Map(), prefixes: [], entries };
  }
  const all = oldSentencesOf(analysis.file);
  const staleLines = new Set<Line>(analysis.stale.map(({ line }) => line));
  const old = ofOldGrammar(all, staleLines);
  const translation = translationFor(analysis, old);
  const { names, prefixes } = translation;
  const { outcomes, hasChanged } = outcomesOf(translation, all);
  const renumbering = hasChanged
    ? new Renumbering(
        names,
        old.flatMap(({ mark, record }) => (mark === "tried" ? [] : record)),
      )
    : undefined;

  const byEntry = groupBy(outcomes, (outcome) => outcome.old.entry);
  const carried = new Map(
    entriesOf(analysis.file).map((entry) => [
      entry,
      carryEntry(translation, renumbering, entry, byEntry.get(entry) ?? []),
    ]),
  );
  const file = withDirectives(analysis.file, names).map((block) => {
    if (block.kind !== "entry") return block;
    const { after, review } = carried.get(block)!;
    return review ? withReview(after, review) : after;
  });
  return {
    file,
    isPending: !isRecordCurrent || printMessages(file) !== printMessages(analysis.file),
    renamed: new Map([...names.renamed].filter(([old]) => !names.standIns.has(old))),
    prefixes: [...prefixes].map(([top, tokens]) => ({
      top: top.name,
      tokens: tokens.map((token) => names.grammar.names[token]).join(" "),
    })),
    entries: [...carried.values()].filter(({ before }) => isWritten(before)),
  };
}
