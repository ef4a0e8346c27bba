// Finds the repairs of one error: it tries edits on the real parser, the cheapest first, until none can win.
//
// Diekmann and Tratt rank by least cost and then by how far the parse gets. Here getting stuck sooner than a rival
// has a price too, that of another mistake: a cheap edit that fails a little later would be reported as a second error.

import type { Work } from "../reading/work.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { isCloser } from "../../core/text/marks.js";
import { lastWhere } from "../../core/text/sorted.js";
import { candidatesFor } from "./candidates.js";
import type { Edit, Idea } from "./edit.js";
import { keepingMistakesApart, prolongsString } from "./merged-mistakes.js";
import { Race } from "./race.js";
import { startsLine } from "./blanks.js";
import type { Scene } from "./scene.js";
import { LEAD, MARGINS } from "./weights.js";

/** What one error may take, and what goes into that: weighing an edit, a trial, and listing the edits at a token. */
const EFFORT = { all: 6000, weighing: 1, trial: 3, listing: 30 };

/** An edit that carries the real parser over the error. */
export interface Finisher extends Edit {
  /** Where the parse gets stuck again. Infinity if it is not seen to. */
  readonly reach: number;
  /** Whether that is still on the line of the error, and whether it is within a token or two there. */
  readonly stumbles?: boolean;
  readonly isFutile?: boolean;
  /** Whether it is at a closing bracket that starts a line. */
  readonly strandsCloser?: boolean;
}

const mostLeadOver = ({ strandsCloser }: Finisher): number =>
  strandsCloser ? LEAD.atLeadingCloser : LEAD.pastTheLine;

/** What an edit gains over one that is stuck sooner. */
const leadOf = (a: Finisher, b: Finisher): number =>
  a.reach <= b.reach ? 0 : a.stumbles ? LEAD.onTheLine : mostLeadOver(b);

const beats = (a: Finisher, b: Finisher): boolean =>
  a.cost.total - leadOf(a, b) < b.cost.total - leadOf(b, a);

export function* tryEdit(scene: Scene, race: Race, edit: Edit): Work<Finisher | undefined> {
  const { following, site } = scene;
  const { change } = edit;
  const { text } = site.reading;
  // Only indentation is reason enough to go back past an earlier error.
  if (!text.isUntouched(change) || (change.from < text.settled && !edit.cost.has("by indentation")))
    return undefined;
  const reach = yield* race.reachOf(change);
  // Removing the blamed token proves nothing until the next one is read.
  const next = following.find(({ from }) => from >= change.to)?.from ?? change.to;
  const goal = Math.min(reach, Math.max(following.at(-1)!.to, change.to) + 1);
  if (reach <= next || prolongsString(scene, change, reach)) return undefined;
  if (!(yield* race.confirms(change, goal))) return undefined;
  if (reach === Infinity) return { ...edit, reach };
  const passed = scene.indexAt(reach) - scene.indexAt(Math.max(change.to, site.found.from));
  const stumbles = !hasLineBreak(scene.read(site.found.from, reach));
  const isFutile = stumbles && reach <= following.at(-1)!.from;
  const strandsCloser = isCloser(scene.read(reach, reach + 1)) && startsLine(text, reach);
  const cost = edit.cost.plus("stuck soon", 1 / Math.max(1, passed));
  return { ...edit, reach, stumbles, isFutile, strandsCloser, cost };
}

/** The best first, and then the others by cost. */
export function* search(scene: Scene): Work<Finisher[]> {
  const race = new Race(scene.site);
  const tried = new Set<string>();
  const finishers: Finisher[] = [];
  let effort = EFFORT.all * scene.care;
  let best: Finisher | undefined;
  let limit = MARGINS.hopeless;
  // The cheapest last. Of equals, the one that came first is tried first.
  const queue: Idea[] = [];
  const enqueue = (ideas: readonly Idea[]): void => {
    for (const idea of ideas)
      if (idea.least <= limit) queue.splice(lastWhere(queue, ({ least }) => least > idea.least) + 1, 0, idea);
  };
  enqueue(candidatesFor(scene));

  for (; effort > 0 && !race.isOver && queue.length && queue.at(-1)!.least <= limit; yield) {
    const next = queue.pop()!.develop();
    if (Array.isArray(next)) {
      effort -= next.length === 1 ? EFFORT.weighing : EFFORT.listing;
      enqueue(next);
      continue;
    }
    const key = JSON.stringify(next.change);
    if (tried.has(key)) continue;
    tried.add(key);
    effort -= EFFORT.trial;
    const finisher = yield* tryEdit(scene, race, next);
    if (!finisher) continue;
    finishers.push(finisher);
    if (best && !beats(finisher, best)) continue;
    best = finisher;
    const margin = best.reach < Infinity ? mostLeadOver(best) : MARGINS.offered;
    limit = Math.min(MARGINS.hopeless, best.cost.total + margin);
  }
  return keepingMistakesApart(
    finishers.sort((a, b) => +(b === best) - +(a === best) || a.cost.total - b.cost.total),
  );
}
