// Lets the real parser run on from each candidate edit, to see which does best.
//
// Where the text has another mistake, all get stuck, and the furthest is often one that wrongly leaves a
// bracket open: more is allowed inside brackets. Indentation shows that up, so it counts before distance.

import type { Site } from "../reading/site.js";
import type { Trial } from "../reading/trial.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../text/change.js";
import { lineEnd } from "../text/lines.js";
import { enclosesPeers, overdueBrackets } from "./indentation.js";

/** The parses are compared after this many characters, and then after twice as many each time. */
const FIRST_LAP = 8;
/** From here on only `RIVALS.judged` different parses go on. */
const FIRST_CUT = 250;
/** A parse that lasts for this many characters has left the error behind. From here on only `RIVALS.long` go on. */
const FAR = 1000;
/** Edits that still differ are followed this far, since a wrong bracket shows only at its block's end. */
const HORIZON = 8000;
const RIVALS = { long: 3, judged: 24 };

/** How well an edit did. */
export const Grade = { StuckOnLine: 0, LeftOpen: 1, Clean: 2, Far: 3 } as const;

interface Runner<T> {
  readonly trial: Trial;
  /** Candidates whose parses have become the same share one runner. The first is the runner's own. */
  readonly candidates: T[];
}

export interface Outcome<T> {
  readonly winners: T[];
  /** Where they get stuck, in offsets of the text without the edit. Infinity if they were not seen to. */
  readonly reach: number;
  readonly grade: number;
}

function gradeOf(distance: number, overdue: number): number {
  if (distance >= FAR) return Grade.Far;
  if (overdue === Infinity) return Grade.StuckOnLine;
  return overdue ? Grade.LeftOpen : Grade.Clean;
}

/** Infinity less Infinity is no number. */
const furthestFirst = <T>({ trial: a }: Runner<T>, { trial: b }: Runner<T>): number =>
  +(b.reach > a.reach) - +(b.reach < a.reach);

function* judge<T extends { change: Change }>(
  site: Site,
  runners: readonly Runner<T>[],
  start: number,
  end: number,
): Work<Outcome<T>> {
  const ahead = site.reading.text.read(start, start + FAR);
  const lineLength = lineEnd(ahead, 0);
  const nextLine = start + (lineLength < ahead.length ? lineLength : FAR);
  const results = [];
  for (const [rank, { trial, candidates }] of runners.toSorted(furthestFirst).entries()) {
    yield;
    const { reach } = trial;
    const isJudged = reach > nextLine && rank < RIVALS.judged;
    const isBeyondDoubt = trial.parse.status === "accepted" || (runners.length === 1 && reach === Infinity);
    let overdue = Infinity;
    if (isJudged)
      overdue = isBeyondDoubt ? 0 : overdueBrackets(site, candidates[0].change, Math.min(reach, end));
    results.push({ candidates, reach, overdue });
  }
  const least = Math.min(...results.map(({ overdue }) => overdue));
  const { reach = -1 } = results.find(({ overdue }) => overdue === least) ?? {};
  const best = results.filter((result) => result.overdue === least && result.reach === reach);
  // Of several parses that never came together, only the first is known to be as good as any.
  const winners = best.slice(0, reach === Infinity ? 1 : undefined).flatMap(({ candidates }) => candidates);
  return { reach, grade: gradeOf(reach - start, least), winners };
}

/** Inserted text that runs on into what follows, as the start of a comment would, hides errors and mends none. */
function swallowsRest({ parse }: Trial, { from, insert }: Change): boolean {
  const end = from + insert.trimEnd().length;
  return end > from && parse.run(Infinity, end) && parse.pos > end;
}

/** `candidates` come best first, and none of them changes the text from `start` on. */
export function* race<T extends { change: Change }>(
  site: Site,
  candidates: readonly T[],
  start: number,
): Work<Outcome<T>> {
  const stuck: Runner<T>[] = [];
  let runners: Runner<T>[] = [];
  for (const candidate of candidates) {
    yield;
    const { change } = candidate;
    const trial = site.reading.attempt(change);
    if (!swallowsRest(trial, change) && !enclosesPeers(site, trial, change))
      runners.push({ trial, candidates: [candidate] });
  }
  for (let distance = FIRST_LAP; ; distance *= 2) {
    const distinct = new Map<string, Runner<T>>();
    for (const runner of runners) {
      yield;
      const { parse, text } = runner.trial;
      runner.trial.runTo(start + distance);
      const key = parse.status === "running" ? parse.signature(text.length) : parse.status;
      if (key === "stuck") stuck.push(runner);
      else if (!distinct.get(key)?.candidates.push(...runner.candidates)) distinct.set(key, runner);
    }
    runners = [...distinct.values()];
    if (!runners.length) return yield* judge(site, stuck, start, Infinity);
    const isOver = runners.length > 1 ? distance >= HORIZON : distance >= FAR || distinct.has("accepted");
    if (isOver) return yield* judge(site, runners, start, start + distance);
    if (distance >= FIRST_CUT) runners = runners.slice(0, distance >= FAR ? RIVALS.long : RIVALS.judged);
  }
}
