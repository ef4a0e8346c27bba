// The carry-over: after a grammar has changed, it moves each entry of the messages file to the error state that the
// entry was written for. This file is the entry point. docs/carry-over.md describes the result for users.
//
// The old grammar is not available. All that is known of it is in the `##` comments under each sentence, which list the
// items of the sentence's old error state. These comments are called the recorded state. The recorded items say what an
// entry is about. The sentence is only one way to reach them, and after a change it may lead into another rule.
//
// The steps, in order:
//
// 1. Stop early if the comments still describe the grammar (up-to-date.ts).
// 2. Read each sentence (old-sentences.ts) with its recorded state (recorded-state.ts).
// 3. Learn what has been renamed, and keep the renames in a `NameMap` (name-map.ts). The evidence comes first from the
//    sentences (sentence-translator.ts), then from the comments (renames-from-comments.ts), and last from directives
//    and `@only` tokens (renames-by-elimination.ts).
// 4. Decide what becomes of each sentence (decisions.ts):
//    a. Find its new error state (destination.ts), unless the author has chosen one (edited-by-hand.ts). A candidate
//       state gets a score (similarity.ts) and a check that it is in the same rule (state-comparison.ts,
//       item-comparison.ts and stack-overlay.ts).
//    b. Build a sentence for that state (carried-sentence.ts).
//    c. Add sentences where one state has become several (split-states.ts).
//    d. Decide which message stays where several states have become one (competing-sentences.ts and
//       partly-merged-states.ts).
// 5. Rewrite each entry (carried-entry.ts), with its `$n` variables (renumber-variables.ts), and rewrite the
//    directives, tests and known mistakes (directives-and-tests.ts and named-mistakes.ts).
// 6. Mark the entries that the author should review (review-reasons.ts and next-token-changes.ts).
//
// Callers use two more files on the result. review-warnings.ts turns it into warnings, and keep-untouched.ts undoes
// needless changes after the comments have been regenerated.

import { groupBy } from "../../core/text/groups.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import { analyse } from "../file/analysis.js";
import type { Analysis } from "../file/analysis.js";
import { entriesOf, isWritten, printMessages } from "../file/file.js";
import type { Entry, Line, MessagesFile } from "../file/file.js";
import { withReview } from "../file/review.js";
import { Witnesses } from "../warnings/witnesses.js";
import { decideSentences } from "./decisions.js";
import { rewriteDirective } from "./directives-and-tests.js";
import { carryEntry, unchangedEntry } from "./carried-entry.js";
import type { CarriedEntry } from "./carried-entry.js";
import { NameMap } from "./name-map.js";
import { readOldSentences } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import { learnRenamesByElimination } from "./renames-by-elimination.js";
import { learnRenamesFromComments } from "./renames-from-comments.js";
import { VariableRenumberer } from "./renumber-variables.js";
import { SentenceTranslator } from "./sentence-translator.js";
import { StateSimilarity } from "./similarity.js";
import { areCommentsUpToDate } from "./up-to-date.js";

/** The result of carrying a messages file over to the present grammar. */
export interface CarryOver {
  /** The rewritten file. Its `##` comments are still the old ones, so it must be updated before it is saved. */
  readonly file: MessagesFile;
  /**
   * Whether the stored file was written for an earlier grammar. If so, no comment may be regenerated until the whole
   * file has been carried over.
   */
  readonly isPending: boolean;
  /** Maps the old name of each renamed rule or token to its new name. */
  readonly renamed: ReadonlyMap<string, string>;
  /** The top rules that now need a prefix, each with the tokens that have been put before its sentences. */
  readonly prefixes: readonly { top: string; tokens: string }[];
  /** What has happened to each entry that has a written message. */
  readonly entries: readonly CarriedEntry[];
}

/** Carries the analysed file over to the grammar of the analysis. */
export function carryMessages(analysis: Analysis): CarryOver {
  const isUpToDate = areCommentsUpToDate(analysis);
  if (isUpToDate && !analysis.stale.length && !analysis.problems.length) {
    const entries = entriesOf(analysis.file).filter(isWritten).map(unchangedEntry);
    return { file: analysis.file, isPending: false, renamed: new Map(), prefixes: [], entries };
  }

  const sentences = readOldSentences(analysis.file);
  const ofOldGrammar = sentencesOfOldGrammar(analysis, sentences);
  const translator = learnTranslator(analysis, ofOldGrammar);
  const { nameMap, prefixes } = translator;

  const { decisions, hasGrammarChanged } = decideSentences(translator, sentences);
  const renumberer = hasGrammarChanged ? renumbererFor(nameMap, ofOldGrammar) : undefined;
  const decisionsByEntry = groupBy(decisions, ({ old }) => old.entry);
  const carry = (entry: Entry): CarriedEntry =>
    carryEntry(translator, renumberer, entry, decisionsByEntry.get(entry) ?? []);
  const carriedEntries = new Map(entriesOf(analysis.file).map((entry) => [entry, carry(entry)]));

  const file = rewriteDirectives(analysis.file, nameMap).map((block) => {
    if (block.kind !== "entry") return block;
    const { after, review } = carriedEntries.get(block)!;
    return review ? withReview(after, review) : after;
  });
  return {
    file,
    isPending: !isUpToDate || printMessages(file) !== printMessages(analysis.file),
    renamed: new Map([...nameMap.renames].filter(([oldName]) => !nameMap.uncertain.has(oldName))),
    prefixes: [...prefixes].map(([top, tokens]) => ({
      top: top.name,
      tokens: tokens.map((token) => nameMap.grammar.names[token]).join(" "),
    })),
    entries: [...carriedEntries.values()].filter(({ before }) => isWritten(before)),
  };
}

/**
 * Returns the sentences whose comments describe the old grammar. Usually all of them do. But an earlier release, which
 * had no carry-over, may have updated the file since the change. It has then marked every stale sentence, and has given
 * the other sentences comments about the new grammar.
 */
function sentencesOfOldGrammar(
  analysis: Analysis,
  sentences: readonly OldSentence[],
): readonly OldSentence[] {
  const staleLines = new Set<Line>(analysis.stale.map(({ line }) => line));
  const markedStale = sentences.filter(({ earlierMark }) => earlierMark === "stale");
  const areAllStaleMarked = sentences.every(({ earlierMark, line }) => earlierMark || !staleLines.has(line));
  return markedStale.length && areAllStaleMarked ? markedStale : sentences;
}

/**
 * Learns the renames and prefixes. If the renames change a directive, this takes a second pass: `@close` and `@keep`
 * decide what the error states are, so more can be learnt once they name the right rules.
 */
function learnTranslator(analysis: Analysis, sentences: readonly OldSentence[]): SentenceTranslator {
  const nameMap = new NameMap(analysis.grammar, sentences);
  const translator = learnInOnePass(analysis, sentences, nameMap);
  const file = rewriteDirectives(analysis.file, nameMap);
  const isUnchanged = file.every((block, i) => block === analysis.file[i]);
  return isUnchanged ? translator : learnInOnePass(analyse(analysis.grammar, file), sentences, nameMap);
}

function learnInOnePass(
  analysis: Analysis,
  sentences: readonly OldSentence[],
  nameMap: NameMap,
): SentenceTranslator {
  const survey = wholeSurvey(analysis.automaton);
  const similarity = new StateSimilarity(nameMap, survey, sentences);
  const translator = new SentenceTranslator(nameMap, similarity, new Witnesses(analysis, survey));
  translator.learnFrom(sentences);
  if (analysis.problems.length || nameMap.isAnyNameGone) {
    learnRenamesFromComments(translator, sentences);
    learnRenamesByElimination(translator, sentences);
  }
  return translator;
}

function renumbererFor(nameMap: NameMap, sentences: readonly OldSentence[]): VariableRenumberer {
  // A sentence that an earlier carry-over left behind has the comments of a still older grammar.
  const recent = sentences.filter(({ earlierMark }) => earlierMark !== "notCarried");
  const recordedStates = recent.map(({ recorded }) => recorded);
  return new VariableRenumberer(nameMap, recordedStates);
}

function rewriteDirectives(file: MessagesFile, nameMap: NameMap): MessagesFile {
  return file.map((block) => (block.kind === "directive" ? rewriteDirective(nameMap, block) : block));
}
