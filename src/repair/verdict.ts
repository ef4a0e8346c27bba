// What the search says of an error: the repairs worth offering, and the reading of the error that agrees with the best.

import type { Stack } from "../automaton/stack.js";
import { openBrackets } from "../reading/brackets.js";
import { emptyTest, nextTokens } from "../reading/expected.js";
import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../text/change.js";
import { hasWordCharacter } from "../text/characters.js";
import { closerOf, isOpener, isQuote } from "../text/marks.js";
import type { Trait } from "./cost.js";
import { effectOf } from "./effect.js";
import type { Effect } from "./effect.js";
import { Scene } from "./scene.js";
import { search } from "./search.js";
import type { Finisher } from "./search.js";
import { MARGINS } from "./weights.js";

const MAX_REPAIRS = 3;
/** How many tokens after a repair may tell two stacks apart. */
const TELLING_TOKENS = 4;
/** As many as Lezer keeps. */
const MAX_STACKS = 12;

const RESPELLINGS: Trait[] = [
  "misspelt",
  "single for double",
  "reversed",
  "near mark",
  "wrong gap",
  "requoted",
  "dictated",
];

export interface Repair extends Finisher {
  readonly effect: Effect;
}

export interface Verdict {
  /** The edit to go on with, even if it is too poor to offer. */
  readonly best?: Finisher;
  /** Those to offer, best first. */
  readonly repairs: readonly Repair[];
  /** Whether the first of them is likely enough for a message to name it. */
  readonly isClear?: boolean;
  /** The site's slip, unless the first repair shows it to be a wrong guess. */
  readonly slip?: Slip;
  /** The site's closed stacks that the first repair goes on from. */
  readonly closed: readonly Stack[];
  /** The bracket that the first repair closes. */
  readonly opener?: { readonly from: number; readonly text: string };
}

/** For an error whose repairs nobody has looked for. */
export function withoutRepairs({ slip, closed }: Site): Verdict {
  return { repairs: [], closed, slip: slip?.isGuess ? undefined : slip };
}

/** Whether two edits give the same text but for its layout and kind of quote, or for what they make up. */
function areAlike(scene: Scene, a: Finisher, b: Finisher): boolean {
  const [from, to] = [Math.min(a.change.from, b.change.from), Math.max(a.change.to, b.change.to)];
  const result = ({ change, placeholder }: Finisher): string => {
    const text =
      scene.read(from, change.from) + (placeholder ? "…" : change.insert) + scene.read(change.to, to);
    return text.replace(/\s/g, "").replaceAll("'", '"');
  };
  return result(a) === result(b);
}

/** A guess among many, or the loss of a word, is not worth a second place. */
const isSecondRate = ({ cost }: Finisher): boolean =>
  cost.has("odd operator", "replaced", "word in run") ||
  (cost.has("mark in run") && !cost.has("empty pair", "stray run")) ||
  (cost.has("before the end") && cost.has("extra keyword", "extra value"));

/** It only adds punctuation, and mends the whole text. */
const isHarmless = ({ change, reach }: Finisher): boolean =>
  reach === Infinity && change.from === change.to && !hasWordCharacter(change.insert);

function worthOffering(scene: Scene, finishers: readonly Finisher[]): Repair[] {
  const [best] = finishers;
  const repairs: Repair[] = [];
  for (const each of finishers) {
    const { total } = each.cost;
    const most =
      each.stumbles && isSecondRate(each) ? -Infinity : each.stumbles ? MARGINS.likely : MARGINS.poor;
    const isGood =
      each.reach >= best.reach &&
      total <= best.cost.total + MARGINS.offered &&
      (total <= most || isHarmless(each));
    const isNew = !repairs.some((other) => areAlike(scene, other, each));
    if (
      isGood &&
      isNew &&
      (each === best || (repairs.length && !isSecondRate(each))) &&
      repairs.length < MAX_REPAIRS
    )
      repairs.push({ ...each, effect: effectOf(scene, each) });
  }
  return repairs;
}

/** Follows each stack with the first tokens of the repaired text. An edit before the error leaves none of them. */
function stacksContinued(site: Site, change: Change): readonly Stack[] {
  const { reading, lexicon, stacks, closed, previousEnd } = site;
  if (stacks.length < 2 || change.from < previousEnd) return closed;
  const { parse } = reading.attempt(change);
  const seen = parse.watch();
  parse.run(Infinity, change.from);
  parse.run(2 * TELLING_TOKENS);
  const shifted = seen.filter(({ from, to, use }) => use === "shifted" && from >= previousEnd && to > from);
  const mayBeEmpty = emptyTest(lexicon.automaton, site.texts);
  let alive = stacks.map((stack, i) => ({ next: [stack] as readonly Stack[], closed: closed[i] }));
  for (const at of [...new Set(shifted.map(({ from }) => from))].slice(0, TELLING_TOKENS)) {
    const tokens = new Set(shifted.flatMap(({ from, token }) => (from === at ? token : [])));
    const survivors = alive.flatMap((each) => {
      const options = nextTokens(lexicon.automaton, each.next, mayBeEmpty, (token) => tokens.has(token));
      const next = [...tokens].flatMap((token) => options.get(token)?.stacks ?? []).slice(0, MAX_STACKS);
      return next.length ? { ...each, next } : [];
    });
    if (!survivors.length) break;
    alive = survivors;
  }
  return alive.map((each) => each.closed);
}

/** At the error the parser knows the open brackets. Before it, the sketch must do. */
function openerClosedBy(scene: Scene, { from, to, insert }: Change): Verdict["opener"] {
  const { lexicon, reading, closed, previousEnd } = scene.site;
  const [known] = openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd);
  const opener = from < previousEnd ? scene.openerAt(from) : known;
  const count = (text: string, char: string): number => text.split(char).length;
  const bracket = [...(opener?.text ?? "")].find(isOpener) ?? "";
  const balance = (text: string): number => count(text, closerOf(bracket)) - count(text, bracket);
  return opener && balance(insert) > balance(scene.read(from, to)) ? opener : undefined;
}

/** A respelling is plain to see. So is any other replacement or a bracket or separator, if it leads by far. */
function isWorthNaming({ cost, effect, placeholder }: Repair, second?: Repair): boolean {
  if (placeholder || cost.total > MARGINS.likely || cost.has("renamed", "replaced")) return false;
  if (cost.has(...RESPELLINGS) && !cost.has("keyword as typo")) return true;
  const isStructure = cost.some((trait) => /opener|closer|extra (separator|terminator)|twin/.test(trait));
  const leads = !second || second.cost.total - cost.total >= MARGINS.clear;
  return leads && (isStructure || effect.kind === "replace");
}

export function* judge(site: Site, care = 1): Work<Verdict> {
  const { slip } = site;
  if (slip?.kind === "conflict") return withoutRepairs(site);
  yield;
  const scene = new Scene(site, care);
  yield;
  const finishers = yield* search(scene);
  const repairs = worthOffering(scene, finishers);
  const [first, second] = repairs;
  if (!first) return { ...withoutRepairs(site), best: finishers[0] };
  const { cost, change } = first;
  const confirmsSlip = cost.has(slip?.kind === "keyword as name" ? "renamed" : "cure");
  // What looked like an unclosed string is none, if an edit before it mends the text.
  const isRefuted =
    slip?.isGuess ||
    (slip?.kind === "unclosed" &&
      change.to <= (slip.start ?? site.found.from) &&
      !isQuote(scene.read(change.from, change.to).trim()));
  return {
    best: first,
    repairs,
    isClear: isWorthNaming(first, second),
    slip: confirmsSlip || !isRefuted ? slip : undefined,
    closed: stacksContinued(site, change),
    opener: openerClosedBy(scene, change),
  };
}
