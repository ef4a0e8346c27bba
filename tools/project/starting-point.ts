// Makes the template from which an author starts a message, with Alt+A on the page or with `update-errors --fill`. It
// comes from the automatic message for one example. The saved message will apply to every text that reaches the error
// state, so claims that are true only of the example are removed.

import { enclosingNodes } from "../../src/core/automaton/enclosing.js";
import type { Step } from "../../src/core/automaton/interpreter.js";
import { rankItems } from "../../src/core/automaton/item-ranking.js";
import type { Sentence } from "../../src/core/automaton/sentence.js";
import type { Term } from "../../src/core/automaton/tables.js";
import { termsOf } from "../../src/core/automaton/terms.js";
import { isLiteral } from "../../src/core/automaton/tokens.js";
import { tokenText } from "../../src/messages/error-states/write-out.js";
import { printWrittenSentence } from "../../src/messages/file/analysis.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageLines, newLine } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import type { WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { plainWords } from "../../src/runtime/reading/nouns.js";
import { itemsInProgress } from "../../src/messages/warnings/in-progress.js";
import { isAlwaysOneToken } from "../../src/messages/warnings/variable-kinds.js";
import { MessageChecker } from "../../src/messages/warnings/warnings.js";
import { Witnesses } from "../../src/messages/warnings/witnesses.js";
import type { WitnessCase } from "../../src/messages/warnings/witnesses.js";
import { ENGLISH } from "../../src/runtime/wording/english.js";
import type { Phrase } from "../../src/runtime/wording/english.js";
import { Phrasebook } from "../../src/runtime/wording/phrasebook.js";
import type { Project } from "./project.js";

const escapeDollars = (text: string): string => text.replaceAll("$", () => "$$");

/** Turns an automatic message into a template, with `$found` and `$0` in place of the example's own text. */
export function templateFrom(
  automatic: string,
  { cells, found }: { cells: readonly (string | null)[]; found: string },
): string {
  const [, expected, last] = /(Expected .*?)(?: after `([^`]*)`)?(?:, but found |\.$)/s.exec(automatic) ?? [];
  if (!expected) return escapeDollars(automatic).replace(escapeDollars(found), () => "$found");
  return `${escapeDollars(expected)}${last && cells[0]?.endsWith(last) ? AFTER_LAST_PART : ""}, but found $found.`;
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
const AFTER_LAST_PART = " after `$0`";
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

/**
 * Whether the same tokens can continue the error state in all cases. They differ if the state's construct may be
 * complete. For example, what can come after a call statement depends on the block around it, so a list that was made
 * at the top level would lack `end`.
 */
function haveSameNextTokens({ automaton }: Analysis, cases: readonly WitnessCase[]): boolean {
  return [...automaton.tokens.keys()].every(
    (token) => new Set(cases.map(({ witness }) => witness.canShift(token, witness.closed))).size <= 1,
  );
}

/**
 * Returns what to say in place of " after `$0`". The automatic message quotes the last token, but `$0` is the whole
 * last part, which may be a block of many lines or have no text at all. So the phrase stays only for a single visible
 * token, and a token that is always the same is spelled out. Otherwise the unfinished construct gets named, if it has a
 * noun.
 */
function afterLastPart(analysis: Analysis, cases: readonly WitnessCase[]): string {
  const { grammar, automaton, examples } = analysis;
  const stacks = cases.flatMap(({ witness, errorSentence }) =>
    witness.closed.flatMap(({ stack: { state } }, i) =>
      errorSentence.closed.has(state) ? { state, lastPart: witness.values[i][0]?.term } : [],
    ),
  );
  const lastParts = [...new Set(stacks.map(({ lastPart }) => lastPart))];
  const isOneToken = (term: Term | undefined): term is Term =>
    term !== undefined && isAlwaysOneToken(analysis, term);
  const tokens = lastParts.every(isOneToken)
    ? lastParts.flatMap((term) => termsOf(grammar).first([term]))
    : [];
  const texts = [...new Set(tokens)].map((token) => tokenText(grammar, examples, token));
  // If only one token is possible, the example has shown that it is visible, even if the tables know no text for it.
  if (texts.length === 1 || (texts.length && texts.every((text) => text?.trim()))) {
    const text = texts.length === 1 && isLiteral(automaton.tokens.get(tokens[0])) ? texts[0] : undefined;
    return text && /^[^`\s]+$/.test(text) ? ` after \`${escapeDollars(text)}\`` : AFTER_LAST_PART;
  }
  const rule = rankItems(grammar, stacks[0].state).item?.rule;
  const isConstruct = rule !== undefined && !automaton.tops.some(({ name }) => name === grammar.names[rule]);
  const noun = isConstruct ? nounOf(analysis, rule) : "";
  // A rule called `If` is named after its keyword, which is quoted as code.
  return noun && ` in the ${grammar.keywordsOf(noun).length ? `\`${noun}\`` : noun}`;
}

/**
 * Returns a message that is true of any error, as the file's `@phrase` lines word it. In English, the two messages are
 * "Expected $expected, but found $found." and "Did not expect $found here."
 */
export function generalMessage(
  { analysis }: Project,
  phrase: "expected-but-found" | "unexpected" = "expected-but-found",
): string {
  const phrasebook = new Phrasebook({ phrases: Object.fromEntries(analysis.phrases) });
  // A NUL stands for the `$` of each variable, so that only the dollars of the phrase itself are escaped.
  const values = { expected: "\0expected", purpose: "", found: "\0found" };
  return escapeDollars(phrasebook.say(phrase, values)).replaceAll("\0", "$");
}

/**
 * Returns as much of `template`, which is from `templateFrom`, as is true for every text that would get a message
 * written for `sentence`. `offers` is the text of `$expected` in the example.
 */
export function withoutFalseClaims(
  project: Project,
  sentence: Sentence & Partial<WrittenSentence>,
  { template, offers }: { template: string | null; offers: string },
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
  const purposeInExample = template.startsWith(expectedOffers)
    ? template.slice(expectedOffers.length, -ENDING.length)
    : "";
  const purpose = confirmedPurpose(
    purposeInExample === AFTER_LAST_PART ? afterLastPart(analysis, cases) : purposeInExample,
    isAlwaysIn,
  );
  const areOffersFixed = isTrue(expectedOffers) && haveSameNextTokens(analysis, cases);
  const expected = areOffersFixed ? expectedOffers : "Expected $expected";
  return ([...unclosedMessages, expected + purpose].find(isTrue) ?? expected) + ENDING;
}
