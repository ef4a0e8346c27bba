// The words that the page offers as the start of a message. They come from the automatic message for one example, but the
// author saves them for every text that reaches the error state.

import { enclosingNodes } from "../../src/core/automaton/enclosing.js";
import type { Step } from "../../src/core/automaton/interpreter.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import type { Term } from "../../src/core/automaton/tables.js";
import { termsOf } from "../../src/core/automaton/terms.js";
import { printWritten } from "../../src/messages/file/analysis.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageLines, newLine } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import type { WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { plainWords } from "../../src/runtime/reading/nouns.js";
import { itemsUnderWay } from "../../src/messages/warnings/under-way.js";
import { Judge } from "../../src/messages/warnings/warnings.js";
import { Witnesses } from "../../src/messages/warnings/witnesses.js";
import type { Case } from "../../src/messages/warnings/witnesses.js";
import { ENGLISH } from "../../src/runtime/wording/english.js";
import type { Phrase } from "../../src/runtime/wording/english.js";
import { Voice } from "../../src/runtime/wording/voice.js";
import type { Project } from "../project/project.js";
import type { StateDetail } from "./api.js";

const escape = (text: string): string => text.replaceAll("$", () => "$$");

/** An automatic message, with variables in place of what is true only of its example. */
export function startingPoint(
  automatic: string,
  { cells, found }: Pick<StateDetail, "cells" | "found">,
): string {
  const [, expected, last] = /(Expected .*?)(?: after `([^`]*)`)?(?:, but found |\.$)/s.exec(automatic) ?? [];
  if (!expected) return escape(automatic).replace(escape(found), () => "$found");
  return `${escape(expected)}${last && cells[0]?.endsWith(last) ? " after `$0`" : ""}, but found $found.`;
}

/** The phrases that an automatic message is made of. */
const MESSAGE_PHRASES: readonly Phrase[] = [
  "expected-but-found",
  "expected",
  "unexpected",
  "something-else",
  "list-next",
  "list-last",
  "end-of-input",
  "to-finish",
  "inside",
  "after",
  "part-of",
];
const PURPOSE = /^ (to finish|in) the (.*)$/s;
const UNCLOSED = /^This (.+?) is never closed\.(?: End it with (`.+?`)\.)?/;
const ENDING = ", but found $found.";
/** The texts that are tried differ in this many cells at the top of the stack. */
const VARIED_CELLS = 5;

/** What an automatic message calls a rule, if it has a label or is a node. */
function nounOf({ labels, automaton }: Analysis, rule: Term): string {
  const noun = labels.get(rule)?.replace(/^(an?|the) /, "") ?? plainWords(automaton.nodeNames[rule] ?? "");
  return escape(noun).replace("declarator", "declaration");
}

/** Whether each of `cases` is inside a construct whose noun passes `test`. */
function areAllInside(analysis: Analysis, cases: readonly Case[], test: (noun: string) => boolean): boolean {
  const { grammar, automaton } = analysis;
  const rules = termsOf(grammar).rules.filter((rule) => test(nounOf(analysis, rule)));
  const isMeant = ({ rule }: { rule?: Term }): boolean => rule !== undefined && rules.includes(rule);
  const isInside = ({ stack }: Step): boolean =>
    enclosingNodes(automaton, stack, Infinity).some(isMeant) || itemsUnderWay(grammar, stack).some(isMeant);
  return cases.every(({ witness }) => witness.closed.some(isInside));
}

/** As much of " in the block of the if statement" as `isAround` confirms: all, " in the block", or nothing. */
function surePurpose(purpose: string, isAround: (noun: string) => boolean): string {
  const [, cue, what] = PURPOSE.exec(purpose) ?? [];
  if (!what || isAround(what)) return purpose;
  const [part, whole] = what.split(" of the ");
  if (!isAround(part)) return "";
  return isAround(whole) ? purpose : ` ${cue} the ${part}`;
}

/** The file's own words for "Expected $expected, but found $found.", which is true of any error. */
function generalMessage({ analysis }: Project): string {
  const voice = new Voice({ phrases: Object.fromEntries(analysis.phrases) });
  const values = { expected: "\0expected", purpose: "", found: "\0found" };
  return escape(voice.say("expected-but-found", values)).replaceAll("\0", "$");
}

/**
 * The most that can be kept of `template`, a `startingPoint`, if it is to be true for every text that gets the entry of
 * `sentence`. `offers` is the text of `$expected` in the example.
 */
export function trueEverywhere(
  project: Project,
  sentence: Sentence & Partial<WrittenSentence>,
  { template, offers }: Pick<StateDetail, "template" | "offers">,
): string | null {
  if (template === null) return null;
  const { phrases, nouns } = project.analysis;
  // Only our own English can be taken apart and judged.
  if (nouns.size || MESSAGE_PHRASES.some((key) => phrases.has(key))) return generalMessage(project);
  if (offers === ENGLISH["something-else"]) return ENGLISH.unexpected;

  const head = [newLine("sentence", printWritten(project.grammar, sentence))];
  const entryFor = (words: string): Entry => newEntry(head, messageLines(words + ENDING, []));
  const listed = `Expected ${escape(offers)}`;
  const { analysis, survey } = project.withEntries([entryFor(listed)]);
  const witnesses = new Witnesses(analysis, survey);
  const cases = witnesses.casesForWords(analysis.claims, (state) =>
    Array.from({ length: VARIED_CELLS }, (_, depth) => witnesses.varying(state, depth)).flat(),
  );
  const judge = new Judge(analysis, survey);
  const isTrue = (words: string): boolean => !judge.falseStatementsOf(entryFor(words), () => cases).length;
  // The judge allows for an author's loose words. Ours are the grammar's own, so they must fit exactly.
  const isAround = (noun: string): boolean =>
    areAllInside(analysis, cases, (own) => own === noun.replaceAll("`", ""));

  // "This string is never closed" is false for another mistake in the string, such as a wrong escape.
  const [, within, closer] = UNCLOSED.exec(template) ?? [];
  const closings =
    within && areAllInside(analysis, cases, (noun) => noun.endsWith(within))
      ? [
          ...(closer ? [`Expected ${closer} to finish the ${within}`] : []),
          `Expected the rest of the ${within}`,
        ]
      : [];
  const purpose = template.startsWith(listed)
    ? surePurpose(template.slice(listed.length, -ENDING.length), isAround)
    : "";
  const expected = isTrue(listed) ? listed : "Expected $expected";
  return ([...closings, expected + purpose].find(isTrue) ?? expected) + ENDING;
}
