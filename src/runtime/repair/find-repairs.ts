// The entry point of this folder: `findRepairs` finds the repairs of one error. A repair is an edit with which the real
// parser gets past the error. These are the steps:
//  1. `surroundings.ts` scans the text around the error.
//  2. `known-mistake-cures.ts` tries the fixes that the messages file gives.
//  3. `candidates.ts` proposes edits, with costs from `weights.ts`, and `search.ts` tries them on the parser.
//  4. `choice.ts` picks the few repairs that are worth showing.
// The best repair also shows what the writer meant. This file uses it to settle what the message may say about the
// error.

import type { Stack } from "../../core/automaton/stack.js";
import { openBrackets } from "../reading/brackets.js";
import { mayBeEmptyTest, nextTokens } from "../reading/expected.js";
import type { MistakeMatch } from "../reading/known-mistakes.js";
import type { Site } from "../reading/site.js";
import type { MalformedToken } from "../reading/malformed-token.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { closerOf, isOpener, isQuote } from "../../core/text/punctuation.js";
import { chooseRepairs, isWorthNaming } from "./choice.js";
import type { ChosenRepair } from "./choice.js";
import type { ConfirmedEdit } from "./edit.js";
import { effectOf } from "./effect.js";
import { bestCureAt, losesToRival } from "./known-mistake-cures.js";
import type { KnownMistakeCure } from "./known-mistake-cures.js";
import { ErrorSurroundings } from "./surroundings.js";
import { searchForEdits } from "./search.js";

/** How many tokens of the repaired text are used to distinguish the stacks of an ambiguous parse. */
const DISTINGUISHING_TOKENS = 4;
/** How many stacks are followed at once. Lezer keeps the same number. */
const MAX_STACKS = 12;

export interface RepairResult {
  /** The edit with which the check continues after this error. It is set even if it is too poor to show. */
  readonly best?: ConfirmedEdit;
  /** The repairs to show, best first. */
  readonly repairs: readonly ChosenRepair[];
  /** Whether the first repair is likely enough for a message to name it. */
  readonly isClear?: boolean;
  /** If the first repair is the cure of a known mistake, this is the match of that mistake. */
  readonly curedMistake?: MistakeMatch;
  /** The site's malformed token, unless the first repair shows that the mistake is something else. */
  readonly malformedToken?: MalformedToken;
  /** The site's stacks after their closing reductions, without those that cannot read the repaired text. */
  readonly closed: readonly Stack[];
  /** The opening bracket that the first repair closes, if it closes one. */
  readonly opener?: { readonly from: number; readonly text: string };
}

/** Returns the result for an error that has no repairs, or whose repairs were not searched for. */
export function withoutRepairs(site: Site): RepairResult {
  return {
    repairs: [],
    closed: site.closed,
    malformedToken: site.malformedToken?.isGuess ? undefined : site.malformedToken,
  };
}

/**
 * An ambiguous parse has several stacks at the error. This feeds each stack the first tokens of the repaired text, and
 * returns the closed stacks of those that survive longest. An edit before the error would have led to different stacks
 * altogether, so it rules none out.
 */
function stacksThatFitRepair(site: Site, change: Change): readonly Stack[] {
  const { reading, lexicon, stacks, closed, previousEnd } = site;
  if (stacks.length < 2 || change.from < previousEnd) return closed;
  const { parse } = reading.attempt(change);
  const seen = parse.watch();
  parse.run(Infinity, change.from);
  parse.run(2 * DISTINGUISHING_TOKENS);
  const shifted = seen.filter(({ from, to, use }) => use === "shifted" && from >= previousEnd && to > from);
  const offsets = [...new Set(shifted.map(({ from }) => from))].slice(0, DISTINGUISHING_TOKENS);

  const mayBeEmpty = mayBeEmptyTest(lexicon.automaton, site.texts);
  let branches = stacks.map((stack, i) => ({ current: [stack] as readonly Stack[], closedStack: closed[i] }));
  for (const offset of offsets) {
    // Different stacks may read the same text as different tokens.
    const tokens = new Set(shifted.flatMap(({ from, token }) => (from === offset ? token : [])));
    const survivors = branches.flatMap((branch) => {
      const shifts = nextTokens(lexicon.automaton, branch.current, mayBeEmpty, (token) => tokens.has(token));
      const current = [...tokens].flatMap((token) => shifts.get(token)?.stacks ?? []).slice(0, MAX_STACKS);
      return current.length ? { ...branch, current } : [];
    });
    if (!survivors.length) break;
    branches = survivors;
  }
  return branches.map(({ closedStack }) => closedStack);
}

const occurrences = (text: string, char: string): number => text.split(char).length - 1;

/** Returns the innermost open bracket at a change, if the change closes that bracket. */
function openerClosedBy(
  surroundings: ErrorSurroundings,
  { from, to, insert }: Change,
): RepairResult["opener"] {
  const { lexicon, reading, closed, previousEnd } = surroundings.site;
  // At the error, the parser's stack shows which bracket is open. Before the error, the rough scan has to do.
  const [openAtError] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  const opener = from < previousEnd ? surroundings.openerAt(from) : openAtError;
  if (!opener) return undefined;
  // The opener may have more characters than the bracket itself, as `${` does.
  const bracket = [...opener.text].find(isOpener) ?? "";
  const netClosers = (text: string): number =>
    occurrences(text, closerOf(bracket)) - occurrences(text, bracket);
  return netClosers(insert) > netClosers(surroundings.read(from, to)) ? opener : undefined;
}

/**
 * Checks the site's malformed token against the best repair, and returns what the message should report, if anything.
 */
function malformedTokenGiven(
  surroundings: ErrorSurroundings,
  { cost, change }: ChosenRepair,
): MalformedToken | undefined {
  const { found } = surroundings.site;
  const malformed = surroundings.site.malformedToken;
  if (!malformed) return undefined;
  const replacedText = surroundings.read(change.from, change.to);

  // If the repair removes a line break from an "unclosed" string, the real mistake is the line break inside the string.
  const joinsLines =
    (cost.has("malformed token fix") || change.from >= found.from) && hasLineBreak(replacedText);
  if (malformed.kind === "unclosed" && joinsLines) return { ...malformed, kind: "forbidden", text: "\n" };

  const isFixedByRepair = cost.has(
    malformed.kind === "keyword as name" ? "renamed keyword" : "malformed token fix",
  );
  if (isFixedByRepair) return malformed;
  // A mere guess holds only if its own fix is the best repair.
  if (malformed.isGuess) return undefined;

  // What looked like a broken string or comment is not one, if an edit before its start fixes the text.
  const start = malformed.start ?? found.from;
  const editsBeforeToken = (change.from < start || change.to === start) && !isQuote(replacedText.trim());
  return "within" in malformed && editsBeforeToken ? undefined : malformed;
}

function resultWith(surroundings: ErrorSurroundings, repairs: readonly ChosenRepair[]): RepairResult {
  const [best] = repairs;
  return {
    best,
    repairs,
    closed: stacksThatFitRepair(surroundings.site, best.change),
    opener: best.opener ?? openerClosedBy(surroundings, best.change),
  };
}

/** A cure is shown as the only repair, because any other repair would contradict the message of its known mistake. */
function resultWithCure(surroundings: ErrorSurroundings, cure: KnownMistakeCure): RepairResult {
  const usualEffect = effectOf(surroundings, cure);
  // The diagnostic already points at the mistake's text, so the label need not call that text "the earlier" one.
  const effect = "earlier" in usualEffect ? { ...usualEffect, earlier: false } : usualEffect;
  return { ...resultWith(surroundings, [{ ...cure, effect }]), curedMistake: cure.match };
}

/** Finds the repairs of an error. `budgetShare` is the share of the usual search effort that this error gets. */
export function* findRepairs(site: Site, budgetShare = 1): Work<RepairResult> {
  const isEmptyText = !site.previous.length && !site.found.text && !site.malformedToken;
  // Only the writer can choose between the two versions of a merge conflict, or say what an empty text should hold.
  if (site.malformedToken?.kind === "conflict" || isEmptyText) return withoutRepairs(site);
  yield;
  const surroundings = new ErrorSurroundings(site, budgetShare);
  yield;
  const cure = yield* bestCureAt(site);
  const edits = cure?.reach === Infinity ? [] : yield* searchForEdits(surroundings);
  const repairs = chooseRepairs(surroundings, edits);
  const [first] = repairs;
  if (cure && !losesToRival(site, cure, first)) return resultWithCure(surroundings, cure);
  if (!first) return { ...withoutRepairs(site), best: edits[0] };
  return {
    ...resultWith(surroundings, repairs),
    isClear: isWorthNaming(repairs),
    malformedToken: malformedTokenGiven(surroundings, first),
  };
}

/**
 * A faster `findRepairs` for a caller that only needs to know which message the error gets. It searches only if the
 * repairs can affect that: when the stacks are in different error states, or when the cure of a known mistake works.
 */
export function* findRepairsIfNeeded(site: Site): Work<RepairResult> {
  const hasSeveralStates = new Set(site.closed.map(({ state }) => state)).size > 1;
  const needsRepairs = hasSeveralStates || (yield* bestCureAt(site));
  return needsRepairs ? yield* findRepairs(site) : withoutRepairs(site);
}
