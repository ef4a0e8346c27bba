// Makes the template from which an author starts a message (Alt+A). It comes from the automatic message for one
// example. The saved message will apply to every text that reaches the error state, so claims that are true only of
// the example are removed.

import { enclosingNodes } from "../../src/core/automaton/enclosing.js";
import type { Step } from "../../src/core/automaton/interpreter.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import type { Term } from "../../src/core/automaton/tables.js";
import { termsOf } from "../../src/core/automaton/terms.js";
import { printWrittenSentence } from "../../src/messages/file/analysis.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageLines, newLine } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import type { WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { plainWords } from "../../src/runtime/reading/nouns.js";
import { itemsInProgress } from "../../src/messages/warnings/in-progress.js";
import { MessageChecker } from "../../src/messages/warnings/warnings.js";
import { Witnesses } from "../../src/messages/warnings/witnesses.js";
import type { WitnessCase } from "../../src/messages/warnings/witnesses.js";
import { ENGLISH } from "../../src/runtime/wording/english.js";
import type { Phrase } from "../../src/runtime/wording/english.js";
import { Phrasebook } from "../../src/runtime/wording/phrasebook.js";
import type { Project } from "../project/project.js";
import type { StateDetail } from "./api.js";

const escapeDollars = (text: string): string => text.replaceAll("$", () => "$$");

/** Turns an automatic message into a template, with `$found` and `$0` in place of the example's own text. */
export function templateFrom(
  automatic: string,
  { cells, found }: Pick<StateDetail, "cells" | "found">,
): string {
  const [, expected, last] = /(Expected .*?)(?: after `([^`]*)`)?(?:, but found |\.$)/s.exec(automatic) ?? [];
  if (!expected) return escapeDollars(automatic).replace(escapeDollars(found), () => "$found");
  return `${escapeDollars(expected)}${last && cells[0]?.endsWith(last) ? " after `$0`" : ""}, but found $found.`;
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
/** Matches the part of a message that says where the error is, such as " to finish the call" or " in the block". */
const PURPOSE = /^ (to finish|in) the (.*)$/s;
const UNCLOSED = /^This (.+?) is never closed\.(?: End it with (`.+?`)\.)?/;
const ENDING = ", but found $found.";
/** A template is checked on texts that vary each of this many entries at the top of the parser's stack, in turn. */
const VARIED_CELLS = 5;

/** Returns the noun that an automatic message uses for a rule. It is empty unless the rule has a label or is a node. */
function nounOf({ labels, automaton }: Analysis, rule: Term): string {
  const noun = labels.get(rule)?.replace(/^(an?|the) /, "") ?? plainWords(automaton.nodeNames[rule] ?? "");
  // Automatic messages say "declaration" for a rule that is named "declarator".
  return escapeDollars(noun).replace("declarator", "declaration");
}

/** Whether each of `cases` is inside a construct whose noun passes `test`. */
function areAllInside(
  analysis: Analysis,
  cases: readonly WitnessCase[],
  test: (noun: string) => boolean,
): boolean {
  const { grammar, automaton } = analysis;
  const rules = termsOf(grammar).rules.filter((rule) => test(nounOf(analysis, rule)));
  const isWantedRule = ({ rule }: { rule?: Term }): boolean => rule !== undefined && rules.includes(rule);
  const isInside = ({ stack }: Step): boolean =>
    enclosingNodes(automaton, stack, Infinity).some(isWantedRule) ||
    itemsInProgress(grammar, stack).some(isWantedRule);
  return cases.every(({ witness }) => witness.closed.some(isInside));
}

/**
 * Shortens a phrase such as " in the block of the if statement" to what `isAlwaysIn` confirms: the whole phrase, " in the
 * block", or nothing.
 */
function confirmedPurpose(purpose: string, isAlwaysIn: (noun: string) => boolean): string {
  const [, preposition, what] = PURPOSE.exec(purpose) ?? [];
  if (!what || isAlwaysIn(what)) return purpose;
  const [part, whole] = what.split(" of the ");
  if (!isAlwaysIn(part)) return "";
  return isAlwaysIn(whole) ? purpose : ` ${preposition} the ${part}`;
}

/** Returns "Expected $expected, but found $found.", as the file's `@phrase` lines word it. It is true of any error. */
function generalMessage({ analysis }: Project): string {
  const phrasebook = new Phrasebook({ phrases: Object.fromEntries(analysis.phrases) });
  // A NUL stands for the `$` of each variable, so that only the dollars of the phrase itself are escaped.
  const values = { expected: "\0expected", purpose: "", found: "\0found" };
  return escapeDollars(phrasebook.say("expected-but-found", values)).replaceAll("\0", "$");
}

/**
 * Returns as much of `template`, which is from `templateFrom`, as is true for every text that would get a message
 * written for `sentence`. `offers` is the text of `$expected` in the example.
 */
export function withoutFalseClaims(
  project: Project,
  sentence: Sentence & Partial<WrittenSentence>,
  { template, offers }: Pick<StateDetail, "template" | "offers">,
): string | null {
  if (template === null) return null;
  const { phrases, nouns } = project.analysis;
  // Only the built-in English phrases can be taken apart and checked.
  if (nouns.size || MESSAGE_PHRASES.some((key) => phrases.has(key))) return generalMessage(project);
  if (offers === ENGLISH["something-else"]) return ENGLISH.unexpected;

  const head = [newLine("sentence", printWrittenSentence(project.grammar, sentence))];
  const entryFor = (message: string): Entry => newEntry(head, messageLines(message + ENDING, []));
  const expectedOffers = `Expected ${escapeDollars(offers)}`;
  const { analysis, survey } = project.withEntries([entryFor(expectedOffers)]);
  const witnesses = new Witnesses(analysis, survey);
  const cases = witnesses.casesForClaims(analysis.claims, (state) =>
    Array.from({ length: VARIED_CELLS }, (_, depth) => witnesses.varyingCell(state, depth)).flat(),
  );
  const checker = new MessageChecker(analysis, survey);
  const isTrue = (message: string): boolean =>
    !checker.falseClaimWarnings(entryFor(message), () => cases).length;
  // The checker tolerates an author's loose wording. Our nouns come from the grammar, so they must match exactly.
  const isAlwaysIn = (noun: string): boolean =>
    areAllInside(analysis, cases, (each) => each === noun.replaceAll("`", ""));

  // "This string is never closed" is false for another mistake in the string, such as a wrong escape.
  const [, within, closer] = UNCLOSED.exec(template) ?? [];
  const unclosedMessages =
    within && areAllInside(analysis, cases, (noun) => noun.endsWith(within))
      ? [
          ...(closer ? [`Expected ${closer} to finish the ${within}`] : []),
          `Expected the rest of the ${within}`,
        ]
      : [];
  const purpose = template.startsWith(expectedOffers)
    ? confirmedPurpose(template.slice(expectedOffers.length, -ENDING.length), isAlwaysIn)
    : "";
  const expected = isTrue(expectedOffers) ? expectedOffers : "Expected $expected";
  return ([...unclosedMessages, expected + purpose].find(isTrue) ?? expected) + ENDING;
}
