// Tries the cures of known mistakes on the real parser. An author's cure needs no weighing: it comes first if it works.

import { runTogether, sightingAt, sightingsAt } from "../reading/sightings.js";
import type { Sighting } from "../reading/sightings.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import type { Change } from "../../core/text/change.js";
import { hasInk, isBlank } from "../../core/text/characters.js";
import { FREE } from "./cost.js";
import { Race } from "./race.js";
import type { Finisher } from "./search.js";
import { MARGINS } from "./weights.js";

/** How many known mistakes in a row may excuse each other, as those of `a && !b` do. */
const LONGEST_ROW = 3;

export interface Cure extends Finisher {
  readonly sighting: Sighting;
}

/** The cure as the author wrote it, with a blank only where it would run into a word. */
function changeFor({ reading: { text } }: Site, { mistake, from, to }: Sighting): Change {
  const cure = mistake.cure!;
  const [before, after] = [text.read(from - 1, from), text.read(to, to + 1)];
  if (!cure) {
    const leavesBlanks = isBlank(after) && !hasInk(before);
    return { from, to: to + +leavesBlanks, insert: runTogether(before, after) ? " " : "" };
  }
  const gap = (left: string, right: string): string => (runTogether(left, right) ? " " : "");
  return { from, to, insert: gap(before, cure) + cure + gap(cure, after) };
}

function nextInk({ reading: { text } }: Site, offset: number): number {
  const rest = text.chunk(offset);
  return offset + rest.length - rest.trimStart().length;
}

/** Where the parse gets stuck again, if it reads the blamed token and the one after the cure, or that is a known mistake too. */
function* confirm(site: Site, race: Race, change: Change, row = 1): Work<number | undefined> {
  const { reading, lexicon, found } = site;
  const reach = yield* race.reachOf(change, "may open a comment");
  const next = nextInk(site, change.to);
  const goal = Math.max(next, found.from) + 1;
  if (reach >= goal) return (yield* race.confirms(change, goal)) ? reach : undefined;
  if (reach !== next || next <= found.from || row === LONGEST_ROW) return undefined;
  for (const mistake of lexicon.facts!.mistakes!) {
    const sighting = mistake.text && mistake.cure !== undefined && sightingAt(site, mistake, next);
    if (!sighting) continue;
    const { from, to, insert } = changeFor(site, sighting);
    const both = {
      from: change.from,
      to,
      insert: change.insert + reading.text.read(change.to, from) + insert,
    };
    if (yield* confirm(site, race, both, row + 1)) return reach;
  }
  return undefined;
}

function hasKnownMistakeAt(site: Site, offset: number): boolean {
  return site.lexicon.facts!.mistakes!.some((mistake) =>
    [...mistake.text].some((_, before) => sightingAt(site, mistake, offset - before)),
  );
}

/** As for `->` in `f(a -> b`, where `=>` lets the parser read on, but it is `)` that mends the text. */
export function isOutdone(site: Site, { reach }: Cure, rival?: Finisher): boolean {
  if (!rival || rival.reach <= reach || rival.cost.total > MARGINS.likely) return false;
  // It proves nothing to get past the same habit again, or to quote or delete the next mistake along with this one.
  return rival.change.to <= reach && !hasKnownMistakeAt(site, reach);
}

/** Of the cures that work, the one that gets furthest. */
export function* cureAt(site: Site): Work<Cure | undefined> {
  const race = new Race(site);
  let best: Cure | undefined;
  for (const sighting of sightingsAt(site)) {
    if (sighting.mistake.cure === undefined || race.isOver) continue;
    const spaced = changeFor(site, sighting);
    const tight = { ...spaced, insert: sighting.mistake.cure };
    // A grammar may skip no blanks here.
    for (const change of tight.insert === spaced.insert ? [spaced] : [spaced, tight]) {
      const reach = site.reading.text.isUntouched(change) && (yield* confirm(site, race, change));
      if (!reach) continue;
      if (reach > (best?.reach ?? 0)) best = { sighting, change, reach, cost: FREE };
      break;
    }
    if (best?.reach === Infinity) break;
  }
  return best;
}
