// Which of the edits that work are worth a reader's attention. One good repair beats three, and none beats a silly one.

import { describeText } from "../reading/description.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import { isSeparatorOrTerminator } from "../../core/text/marks.js";
import type { Trait } from "./cost.js";
import { effectOf } from "./effect.js";
import type { Effect } from "./effect.js";
import type { Scene } from "./scene.js";
import type { Finisher } from "./search.js";
import { MARGINS } from "./weights.js";

const MAX_REPAIRS = 3;

export interface Repair extends Finisher {
  readonly effect: Effect;
}

/** Whether two repairs read the same, or give the same text but for its layout, its quotes or what they make up. */
function areAlike(scene: Scene, a: Repair, b: Repair): boolean {
  const [from, to] = [Math.min(a.change.from, b.change.from), Math.max(a.change.to, b.change.to)];
  if (JSON.stringify(a.effect) === JSON.stringify(b.effect)) return true;
  const result = ({ change, placeholder }: Finisher): string => {
    const text =
      scene.read(from, change.from) + (placeholder ? "…" : change.insert) + scene.read(change.to, to);
    return text.replace(/\s/g, "").replaceAll("'", '"');
  };
  return result(a) === result(b);
}

/** As `),` or `);` does to `)`, where that is enough. */
function onlyAddsTo({ change: plain }: Repair, { change }: Repair): boolean {
  const isSamePlace = change.from === plain.from && change.to === plain.to;
  const addsMark =
    change.insert.slice(0, -1) === plain.insert && isSeparatorOrTerminator(change.insert.at(-1));
  return isSamePlace && addsMark && plain.insert !== "";
}

/** A grammar may take a zero-width space for a name, but no writer does. */
function keepsInvisible({ site: { found } }: Scene, { change }: Finisher): boolean {
  const isInvisible = describeText(found.text).kind === "invisible";
  return isInvisible && (change.to <= found.from || change.from >= found.to);
}

/** A guess among many, as `+` for `=`, or the loss of several tokens, or of a word where the text only stops short. */
function isSecondRate({ cost }: Finisher): boolean {
  const dropsRun =
    cost.has("word in run") || (cost.has("mark in run") && !cost.has("empty pair", "stray run"));
  const dropsWord = cost.has("before the end") && cost.has("extra keyword", "extra value");
  return cost.has("odd operator", "replaced") || dropsRun || dropsWord;
}

/** Less is put up with where the parser is stuck again on the same line. Mere punctuation that mends all does no harm. */
function isGoodEnough(finisher: Finisher): boolean {
  const { change, reach, cost, stumbles } = finisher;
  if (cost.has("makes text")) return false;
  if (stumbles) return cost.total <= MARGINS.likely && !isSecondRate(finisher);
  const isHarmless = reach === Infinity && change.from === change.to && !hasWordCharacter(change.insert);
  return isHarmless || cost.total <= MARGINS.poor;
}

const swapsKeyword = ({ cost }: Finisher): boolean => cost.has("keyword for keyword", "keyword for value");

/** As `if` for `function`, where `while` and `with` would do as well. */
function isBlindGuess(guess: Finisher, all: readonly Finisher[]): boolean {
  const tiesWith = (other: Finisher): boolean =>
    swapsKeyword(other) &&
    other.reach === guess.reach &&
    Math.abs(other.cost.total - guess.cost.total) < MARGINS.tie;
  return swapsKeyword(guess) && all.filter(tiesWith).length >= MAX_REPAIRS;
}

/** `finishers` come best first. If that is not worth offering, none is. */
export function worthOffering(scene: Scene, finishers: readonly Finisher[]): Repair[] {
  const [best, ...others] = finishers.filter(
    (each) => !each.cost.has("stand-in") && !isBlindGuess(each, finishers),
  );
  if (!best || best.reach < finishers[0].reach || !isGoodEnough(best)) return [];
  const repairOf = (finisher: Finisher): Repair => ({ ...finisher, effect: effectOf(scene, finisher) });
  const isClose = ({ reach, cost }: Finisher): boolean =>
    reach >= best.reach && cost.total <= best.cost.total + MARGINS.offered;
  const chosen = [repairOf(best)];
  for (const each of others
    .filter(
      (other) =>
        isClose(other) && isGoodEnough(other) && !isSecondRate(other) && !keepsInvisible(scene, other),
    )
    .map(repairOf))
    if (!chosen.some((other) => areAlike(scene, other, each) || onlyAddsTo(other, each))) chosen.push(each);
  return chosen.slice(0, MAX_REPAIRS);
}

/** What a reader knows at a glance to be what they meant, or not. */
const PLAIN: Trait[] = [
  "misspelt",
  "single for double",
  "reversed",
  "near mark",
  "wrong gap",
  "requoted",
  "dictated",
];

/** Other than those, a replacement, a bracket or an extra separator is mostly right if it leads by far. */
export function isWorthNaming([{ cost, effect, placeholder }, second]: readonly Repair[]): boolean {
  if (placeholder || cost.total > MARGINS.likely || cost.has("renamed", "replaced")) return false;
  if (cost.has(...PLAIN) && !cost.has("keyword as typo")) return true;
  const isStructure = cost.some((trait) => /opener|closer|extra (separator|terminator)|twin/.test(trait));
  const leads = !second || second.cost.total - cost.total >= MARGINS.clear;
  return leads && (isStructure || effect.kind === "replace");
}
