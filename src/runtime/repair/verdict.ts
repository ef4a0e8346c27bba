// What the search says of an error: the repairs worth offering, and the reading of the error that agrees with the best.

import type { Stack } from "../../core/automaton/stack.js";
import { openBrackets } from "../reading/brackets.js";
import { emptyTest, nextTokens } from "../reading/expected.js";
import type { Sighting } from "../reading/sightings.js";
import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { closerOf, isOpener, isQuote } from "../../core/text/marks.js";
import { isWorthNaming, worthOffering } from "./choice.js";
import type { Repair } from "./choice.js";
import { cureAt, isOutdone } from "./known-mistake-cures.js";
import type { Cure } from "./known-mistake-cures.js";
import { effectOf } from "./effect.js";
import { Scene } from "./scene.js";
import { search } from "./search.js";
import type { Finisher } from "./search.js";

/** How many tokens after a repair may tell two stacks apart. */
const TELLING_TOKENS = 4;
/** As many as Lezer keeps. */
const MAX_STACKS = 12;

export interface Verdict {
  /** The edit to go on with, even if it is too poor to offer. */
  readonly best?: Finisher;
  /** Those to offer, best first. */
  readonly repairs: readonly Repair[];
  /** Whether the first of them is likely enough for a message to name it. */
  readonly isClear?: boolean;
  /** The known mistake whose cure the first of them is. */
  readonly cured?: Sighting;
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

/** A guess needs its cure to win. And what looked like a broken string is none, if an edit from before it mends the text. */
function slipLeftBy(scene: Scene, { cost, change }: Repair): Slip | undefined {
  const { slip, found } = scene.site;
  const joinsLines =
    (cost.has("cure") || change.from >= found.from) && hasLineBreak(scene.read(change.from, change.to));
  if (slip?.kind === "unclosed" && joinsLines) return { ...slip, kind: "forbidden", text: "\n" };
  if (!slip || cost.has(slip.kind === "keyword as name" ? "renamed" : "cure")) return slip;
  const start = slip.start ?? found.from;
  const isElsewhere =
    (change.from < start || change.to === start) && !isQuote(scene.read(change.from, change.to).trim());
  return slip.isGuess || ("within" in slip && isElsewhere) ? undefined : slip;
}

function verdictFor(scene: Scene, repairs: readonly Repair[]): Verdict {
  const [best] = repairs;
  return {
    best,
    repairs,
    closed: stacksContinued(scene.site, best.change),
    opener: openerClosedBy(scene, best.change),
  };
}

/** The cure stands alone, since any other repair would contradict its message. */
function curedVerdict(scene: Scene, cure: Cure): Verdict {
  const plain = effectOf(scene, cure);
  // The diagnostic points at the mistake's text, so the label need not.
  const effect = "earlier" in plain ? { ...plain, earlier: false } : plain;
  return { ...verdictFor(scene, [{ ...cure, effect }]), cured: cure.sighting };
}

/** `care` is the share of the usual search that this error gets. */
export function* judge(site: Site, care = 1): Work<Verdict> {
  const isEmpty = !site.previous.length && !site.found.text && !site.slip;
  // Only the writer can choose between two versions, or say what an empty text should hold.
  if (site.slip?.kind === "conflict" || isEmpty) return withoutRepairs(site);
  yield;
  const scene = new Scene(site, care);
  yield;
  const cure = yield* cureAt(site);
  const finishers = cure?.reach === Infinity ? [] : yield* search(scene);
  const repairs = worthOffering(scene, finishers);
  const [first] = repairs;
  if (cure && !isOutdone(site, cure, first)) return curedVerdict(scene, cure);
  if (!first) return { ...withoutRepairs(site), best: finishers[0] };
  return { ...verdictFor(scene, repairs), isClear: isWorthNaming(repairs), slip: slipLeftBy(scene, first) };
}

/** For a caller that needs only the message. It takes repairs to tell which of several stacks the writer was in, and whether a cure was meant. */
export function* stackVerdict(site: Site): Work<Verdict> {
  const isOpen = new Set(site.closed.map(({ state }) => state)).size > 1 || (yield* cureAt(site));
  return isOpen ? yield* judge(site) : withoutRepairs(site);
}
