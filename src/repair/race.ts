// Lets the real parser run on from each candidate edit, to see which does best.
//
// Where the text has another mistake, all get stuck, and the furthest is often one that wrongly leaves a
// bracket open: more is allowed inside brackets. Indentation shows that up, so it counts before distance.

import { CLOSERS, openBrackets } from "../reading/brackets.js";
import type { Change } from "../diagnose/diagnostic.js";
import type { Reading, Trial } from "../reading/reading.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { indentationAt } from "./respace.js";

/** A parse that lasts for this many characters has left the error behind. */
const FAR = 1000;
/** Edits that still differ are followed this far, since a wrong bracket shows only at its block's end. */
const HORIZON = 8000;
/** How many different parses are followed over a long distance, and judged at the end. */
const RIVALS = { long: 3, judged: 24 };

/** How well an edit did. */
export const Grade = { StuckOnLine: 0, LeftOpen: 1, Clean: 2, Far: 3 } as const;

interface Runner<T> extends Trial {
  /** Candidates whose parses have become the same share one runner. The first is the runner's own. */
  readonly candidates: T[];
}

export interface Outcome<T> {
  readonly winners: T[];
  /** Where they get stuck, in offsets of the text without the edit. Infinity if they were not seen to. */
  readonly reach: number;
  readonly grade: number;
}

export function reachOf(reading: Reading, { parse, text }: Trial): number {
  return parse.status === "stuck" ? parse.pos - (text.length - reading.text.length) : Infinity;
}

export function runTo(reading: Reading, { parse, text }: Trial, offset: number): void {
  parse.run(Infinity, offset + text.length - reading.text.length);
}

/** How many brackets are open at `offset` that the edit put in, or that are older and indented no less than that line. */
function overdueBrackets({ reading, lexicon }: Site, change: Change, offset: number): number {
  const trial = reading.attempt(change);
  const { parse, text } = trial;
  runTo(reading, trial, offset);
  if (parse.status !== "running") return 0;
  const [stack] = parse.snapshot().stacks();
  const indentation = parse.pos < text.length ? indentationAt(text, parse.pos).length : 0;
  let count = 0;
  for (const { from } of openBrackets(lexicon.automaton, text, stack, parse.pos)) {
    if (count > 8 || (from < change.from && indentationAt(text, from).length < indentation)) break;
    if (from < change.from + change.insert.length) count++;
  }
  return count;
}

/** Whether a bracket that the edit puts in takes in a line that is not indented for it. It would pair with a stray closer. */
function enclosesPeers({ lexicon }: Site, { parse, text }: Trial, { from, insert }: Change): boolean {
  if (!/[([{]/.test(insert)) return false;
  const line = /[\r\n]([ \t]*)(\S)/.exec(text.read(from, from + FAR));
  if (!line || CLOSERS.includes(line[2]) || line[1].length > indentationAt(text, from).length) return false;
  if (!parse.run(Infinity, from + line.index + line[0].length - 1)) return false;
  const open = [...openBrackets(lexicon.automaton, text, parse.snapshot().stacks()[0], parse.pos)];
  return open.some((bracket) => bracket.from >= from && bracket.from < from + insert.length);
}

function* judge<T extends { change: Change }>(
  site: Site,
  runners: readonly Runner<T>[],
  start: number,
  end: number,
): Work<Outcome<T>> {
  const { reading } = site;
  const nextLine = start + (/[\r\n]\s*/.exec(reading.text.read(start, start + FAR))?.index ?? FAR);
  const ranked = runners
    .map((runner) => ({ runner, reach: reachOf(reading, runner) }))
    .sort((a, b) => +(b.reach > a.reach) - +(b.reach < a.reach));
  const results = [];
  for (const [rank, { runner, reach }] of ranked.entries()) {
    yield;
    const { candidates, parse } = runner;
    const judged = reach > nextLine && rank < RIVALS.judged;
    const rivalled = runners.length > 1 || reach < Infinity;
    const overdue = !judged
      ? Infinity
      : rivalled && parse.status !== "accepted"
        ? overdueBrackets(site, candidates[0].change, Math.min(reach, end))
        : 0;
    results.push({ candidates, reach, overdue });
  }
  const least = Math.min(...results.map(({ overdue }) => overdue));
  const { reach = -1 } = results.find(({ overdue }) => overdue === least) ?? {};
  const best = results.filter((result) => result.overdue === least && result.reach === reach);
  const grade =
    reach >= start + FAR
      ? Grade.Far
      : least === Infinity
        ? Grade.StuckOnLine
        : least
          ? Grade.LeftOpen
          : Grade.Clean;
  // Of several parses that never came together, only the first is known to be as good as any.
  return {
    reach,
    grade,
    winners: best.slice(0, reach === Infinity ? 1 : undefined).flatMap(({ candidates }) => candidates),
  };
}

/** `candidates` come best first, and none of them changes the text from `start` on. */
export function* race<T extends { change: Change }>(
  site: Site,
  candidates: readonly T[],
  start: number,
): Work<Outcome<T>> {
  const { reading } = site;
  const stuck: Runner<T>[] = [];
  let runners: Runner<T>[] = [];
  for (const candidate of candidates) {
    yield;
    const trial = reading.attempt(candidate.change);
    const { from, insert } = candidate.change;
    // Inserted text that runs on into what follows, as the start of a comment would, hides errors and mends none.
    const end = from + insert.trimEnd().length;
    const swallows = end > from && trial.parse.run(Infinity, end) && trial.parse.pos > end;
    if (!swallows && !enclosesPeers(site, trial, candidate.change))
      runners.push({ ...trial, candidates: [candidate] });
  }
  for (let distance = 8; ; distance *= 2) {
    const distinct = new Map<string, Runner<T>>();
    for (const runner of runners) {
      yield;
      runTo(reading, runner, start + distance);
      const { parse, text } = runner;
      const key = parse.status === "running" ? parse.signature(text.length) : parse.status;
      if (key === "stuck") stuck.push(runner);
      else if (!distinct.get(key)?.candidates.push(...runner.candidates)) distinct.set(key, runner);
    }
    runners = [...distinct.values()];
    if (!runners.length) return yield* judge(site, stuck, start, Infinity);
    if (
      distance >= (runners.length > 1 ? HORIZON : FAR) ||
      (runners.length === 1 && distinct.has("accepted"))
    )
      return yield* judge(site, runners, start, start + distance);
    if (distance >= FAR / 4)
      runners.length = Math.min(runners.length, distance >= FAR ? RIVALS.long : RIVALS.judged);
  }
}
