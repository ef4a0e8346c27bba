// Chooses which of the confirmed edits a diagnostic shows. Many edits make a text parse, but few are what the writer
// meant. One good repair helps more than three, and it is better to show nothing than to show a silly repair.
//
// Edits are compared by two things. The `reach` of an edit is the offset at which the parser fails again, or Infinity
// if no failure was seen. Its `cost` is lower the likelier the edit is, and is a sum of named features such as
// "misspelt word". weights.ts lists and explains the features. `cost.has(a, b)` asks whether the edit has at least one
// of them.

import { describeText } from "../reading/description.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import { isSeparatorOrTerminator } from "../../core/text/punctuation.js";
import type { Feature } from "./cost.js";
import type { ConfirmedEdit } from "./edit.js";
import { effectOf } from "./effect.js";
import type { RepairEffect } from "./effect.js";
import { losesMuchText } from "./harm.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { MARGINS, MAX_COST } from "./weights.js";

const MAX_REPAIRS = 3;

/** A confirmed edit that is good enough to show. */
export interface ChosenRepair extends ConfirmedEdit {
  /** What the edit does, as data from which a label such as "Insert `,`" is made. */
  readonly effect: RepairEffect;
}

/**
 * Whether a reader would see two repairs as the same. Either they have the same `effect`, or their results differ only
 * in white space, in the kind of quotes or in a placeholder. A placeholder is a value that an edit has to invent, such
 * as a name or a number where an expression is missing.
 */
function areEquivalent(surroundings: ErrorSurroundings, a: ChosenRepair, b: ChosenRepair): boolean {
  if (JSON.stringify(a.effect) === JSON.stringify(b.effect)) return true;
  const from = Math.min(a.change.from, b.change.from);
  const to = Math.max(a.change.to, b.change.to);
  const normalizedResult = ({ change, placeholder }: ConfirmedEdit): string => {
    const inserted = placeholder ? "…" : change.insert;
    const result = surroundings.read(from, change.from) + inserted + surroundings.read(change.to, to);
    return result.replace(/\s/g, "").replaceAll("'", '"');
  };
  return normalizedResult(a) === normalizedResult(b);
}

/**
 * Whether a repair is a simpler one plus a separator, a terminator or the closer of another block. Examples are `);` when
 * `)` is enough, and `</b></a>` when `</b>` is enough.
 */
function onlyAddsEnding({ change, opener }: ChosenRepair, { change: simpler }: ChosenRepair): boolean {
  const hasSameRange = change.from === simpler.from && change.to === simpler.to;
  const addsSeparator =
    change.insert.slice(0, -1) === simpler.insert && isSeparatorOrTerminator(change.insert.at(-1));
  const addsCloser = !!opener && change.insert.startsWith(simpler.insert);
  return hasSameRange && (addsSeparator || addsCloser) && simpler.insert !== "";
}

/**
 * Whether the parser failed at an invisible character, and the edit leaves it in the text. A grammar may accept a
 * zero-width space as a name, but no writer means it as one.
 */
function keepsInvisibleCharacter({ site: { found } }: ErrorSurroundings, { change }: ConfirmedEdit): boolean {
  const isInvisible = describeText(found.text).kind === "invisible";
  return isInvisible && (change.to <= found.from || change.from >= found.to);
}

/**
 * Whether an edit is an arbitrary guess, such as `+` in place of `=`, or loses too much of the text. Such an edit is
 * shown only if it is the best one, and never as an alternative.
 */
function isWeak({ cost }: ConfirmedEdit): boolean {
  const isArbitrary = cost.has("arbitrary operator", "unrelated replacement");
  const deletesSeveralTokens =
    cost.has("word in deleted run") ||
    (cost.has("punctuation in deleted run") &&
      !cost.has("run is empty brackets", "run starts with stray character"));
  const deletesWordOfUnfinishedText = cost.has("text ends early") && cost.has("extra keyword", "extra value");
  return isArbitrary || deletesSeveralTokens || deletesWordOfUnfinishedText;
}

function isGoodEnough(edit: ConfirmedEdit): boolean {
  const { change, reach, cost, failsOnSameLine } = edit;
  if (cost.has("hides mistake in free text", "quoted expression")) return false;
  // If the parser fails again on the same line, only a very likely repair is shown.
  if (failsOnSameLine)
    return cost.total <= MAX_COST.likely && !isWeak(edit) && !guessesKeyword(edit) && !edit.opener;
  // An edit that only inserts punctuation, and leaves no further error, does no harm even if it is unlikely.
  const isHarmless = reach === Infinity && change.from === change.to && !hasWordCharacter(change.insert);
  return isHarmless || cost.total <= MAX_COST.shown;
}

const guessesKeyword = ({ cost }: ConfirmedEdit): boolean =>
  cost.has("keyword replaces keyword", "keyword replaces value") ||
  (cost.has("missing keyword") && cost.has("keyword starts line"));

/**
 * Whether an edit picks one of several equally good keywords: `function` → `if`, where `while` and `with` also work.
 */
function isBlindGuess(edit: ConfirmedEdit, allEdits: readonly ConfirmedEdit[]): boolean {
  const isEquallyGood = (other: ConfirmedEdit): boolean =>
    guessesKeyword(other) &&
    other.reach === edit.reach &&
    Math.abs(other.cost.total - edit.cost.total) < MARGINS.tie;
  return guessesKeyword(edit) && allEdits.filter(isEquallyGood).length >= MAX_REPAIRS;
}

/** Whether an edit makes up a value, although the rest of what it inserts would do: `x =` where `=` is enough. */
function hasNeedlessPlaceholder(
  { placeholder, change, reach }: ConfirmedEdit,
  allEdits: readonly ConfirmedEdit[],
): boolean {
  const rest = change.insert.trim().replace(/^\S+\s*/, "");
  const doesWithout = (other: ConfirmedEdit): boolean =>
    other.reach >= reach && other.change.to === change.to && other.change.insert.trim() === rest;
  return !!placeholder && rest !== "" && allEdits.some(doesWithout);
}

/**
 * Returns the repairs to show, best first. `edits` must be in that order too. If the best is too poor, none is shown.
 */
export function chooseRepairs(
  surroundings: ErrorSurroundings,
  edits: readonly ConfirmedEdit[],
): ChosenRepair[] {
  const [best, ...others] = edits.filter(
    (edit) =>
      !edit.cost.has("placeholder replaces word") &&
      !isBlindGuess(edit, edits) &&
      !hasNeedlessPlaceholder(edit, edits) &&
      (edit.cost.has("malformed token fix") || !losesMuchText(surroundings.site, edit.change)),
  );
  // If the search's winner was just filtered out, the next edit may take its place only if it gets as far.
  if (!best || best.reach < edits[0].reach || !isGoodEnough(best)) return [];

  const withEffect = (edit: ConfirmedEdit): ChosenRepair => ({
    ...edit,
    effect: effectOf(surroundings, edit),
  });
  // An alternative must get as far as the best edit, and may cost at most `MARGINS.offered` more.
  const isCloseToBest = ({ reach, cost }: ConfirmedEdit): boolean =>
    reach >= best.reach && cost.total <= best.cost.total + MARGINS.offered;
  const alternatives = others.filter(
    (edit) =>
      isCloseToBest(edit) &&
      isGoodEnough(edit) &&
      !isWeak(edit) &&
      !keepsInvisibleCharacter(surroundings, edit),
  );
  const chosen = [withEffect(best)];
  for (const repair of alternatives.map(withEffect)) {
    const isRedundant = chosen.some(
      (better) => areEquivalent(surroundings, better, repair) || onlyAddsEnding(repair, better),
    );
    if (!isRedundant) chosen.push(repair);
  }
  return chosen.slice(0, MAX_REPAIRS);
}

/**
 * The features of repairs that a reader can judge at a glance, such as `retrun` → `return`. If such a repair is wrong,
 * the reader sees that at once.
 */
const SELF_EVIDENT_FEATURES: Feature[] = [
  "misspelt word",
  "single or double character",
  "reversed operator",
  "confusable character in operator",
  "missing or extra space",
  "other quotes",
  "forced token",
];

/** Matches the features of edits that concern a bracket or a dot, or that delete a separator, a terminator or a duplicate. */
const STRUCTURAL_FEATURE = /opener|closer|missing dot|extra (separator|terminator)|duplicate token/;

/** Whether a repair is more than a guess. It must not be costly or weak, make up a value, or delete a word. */
function isLikely(repair: ChosenRepair): boolean {
  const { cost, placeholder, failsImmediately } = repair;
  const deletesWord =
    repair.effect.kind === "delete" && cost.has("extra value") && !cost.has("duplicate token");
  return (
    cost.total <= MAX_COST.likely && !placeholder && !failsImmediately && !deletesWord && !isWeak(repair)
  );
}

/** Whether the first of the chosen repairs is likely, and no other repair comes close. */
export const standsOut = ([best, second]: readonly ChosenRepair[]): boolean =>
  isLikely(best) && (!second || second.cost.total - best.cost.total >= MARGINS.clearLead);

/** Whether the first of the chosen repairs is certain enough for the message to name it, as in "Did you mean `==`?". */
export function isWorthNaming(repairs: readonly ChosenRepair[]): boolean {
  const [best] = repairs;
  const { cost, effect } = best;
  if (!isLikely(best) || cost.has("renamed keyword")) return false;
  if (cost.has(...SELF_EVIDENT_FEATURES) && !cost.has("misspelt word is a keyword")) return true;
  // A structural edit or a replacement is usually right if no other repair comes close.
  const isStructural = cost.some((feature) => STRUCTURAL_FEATURE.test(feature));
  return standsOut(repairs) && (isStructural || effect.kind === "replace");
}
