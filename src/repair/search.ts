// Finds the repairs of one error.
//
// Diekmann and Tratt rank by least cost and then by how far the parse gets. Here the race decides within a round,
// since a cheap edit that fails a few tokens later would be reported as a second error. A later round wins
// only with a better grade.

import type { EditedText } from "../reading/edited-text.js";
import { lexemeAt } from "../reading/lexeme.js";
import type { Lexeme } from "../reading/lexeme.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { isCloserOrEnd } from "../text/marks.js";
import { candidateRounds } from "./candidates.js";
import { MAX_ODDER } from "./costs.js";
import { lookAlike } from "./edit.js";
import type { Edit } from "./edit.js";
import { Grade, race } from "./race.js";
import type { Outcome } from "./race.js";

const MAX_REPAIRS = 3;
/** A repair must carry the parser over the blamed token and the next three, unless another mistake is among them. */
const FOLLOWING = 4;
/** In characters. */
const SOME_LINES = 80;
/** A trial starts at a snapshot at least this many characters before its edit. */
const RUN_UP = 4;
/** How many characters the trials of one error may read on their way to it, which bounds the cost of huge tokens. */
const BUDGET = 2_000_000;
/** How many characters a trial reads between two pauses. */
const STRIDE = 2000;

/** The blamed token and the next few, as far as the token tables can tell. */
function tokensFrom({ reading: { text }, lexicon, found }: Site): Lexeme[] {
  const tokens = [found];
  while (tokens.length < FOLLOWING) {
    const { to } = tokens.at(-1)!;
    const rest = text.chunk(to);
    tokens.push(lexemeAt(lexicon, text, to + rest.length - rest.trimStart().length));
  }
  return tokens;
}

/** Whether two edits read the same, or give the same text but for white space. */
function areAlike(text: EditedText, a: Edit, b: Edit): boolean {
  const [from, to] = [Math.min(a.change.from, b.change.from), Math.max(a.change.to, b.change.to)];
  const result = ({ change }: Edit): string =>
    (text.read(from, change.from) + change.insert + text.read(change.to, to)).replace(/ /g, "");
  return lookAlike(a.effect, b.effect) || result(a) === result(b);
}

export interface Search {
  readonly repairs: Edit[];
  readonly grade: number;
  /** Where the parse gets stuck again after the best. */
  readonly reach: number;
  /** Whether even the best gets stuck again within a token or two on the same line. */
  readonly futile: boolean;
}

/** Returns a filter that passes each edit once, if it lies after earlier repairs and the budget allows its trial. */
function admission({ reading }: Site, following: readonly Lexeme[]): (candidate: Edit) => boolean {
  const { text, original } = reading;
  const untouched = !text.settled && text.length === original.length;
  const tried = new Set<string>();
  let budget = BUDGET;
  return ({ change: { from, to, insert } }) => {
    const key = `${from} ${to} ${insert}`;
    if ((from <= text.settled && !untouched) || tried.has(key)) return false;
    tried.add(key);
    budget -= following[1].to - reading.snapshotAt(from - RUN_UP).pos;
    return budget > 0;
  };
}

/** The few winners that are worth offering, and that hold in a trial which misses nothing. */
function* confirm(
  { reading }: Site,
  following: readonly Lexeme[],
  { winners, reach }: Outcome<Edit>,
): Work<Edit[]> {
  const goal = Math.min(reach, following.at(-1)!.to + 1);
  const confirmed: Edit[] = [];
  for (const candidate of winners.sort((a, b) => a.cost - b.cost)) {
    if (confirmed.length === MAX_REPAIRS) break;
    // Removing the blamed token proves nothing until the next one is read.
    const next = following.find(({ from }) => from >= candidate.change.to) ?? following.at(-1)!;
    if (reach <= next.from) continue;
    if (confirmed.some((other) => areAlike(reading.text, other, candidate))) continue;
    if (confirmed.length && candidate.oddness > confirmed[0].oddness + MAX_ODDER) continue;
    const trial = reading.attempt(candidate.change, "sure");
    // It may have started far back.
    for (let at = trial.parse.pos; at < goal && trial.parse.status === "running"; yield)
      trial.runTo((at = Math.min(goal, at + STRIDE)));
    if (trial.reach >= goal) confirmed.push(candidate);
  }
  return confirmed;
}

/** Best first. Each one carries the real parser past the error. */
export function* findRepairs(site: Site): Work<Search> {
  const { reading, found } = site;
  const following = tokensFrom(site);
  const admits = admission(site, following);
  let best: Edit[] = [];
  let [grade, reach] = [-1, 0];

  for (const round of candidateRounds(site, following, () => grade < Grade.Clean)) {
    const candidates = (yield* round).sort((a, b) => a.cost - b.cost).filter(admits);
    const start = candidates.reduce((end, { change }) => Math.max(end, change.to), found.to);
    const outcome = yield* race(site, candidates, start);
    // A far-fetched edit must do away with the trouble, not just put it off.
    if (best.length && outcome.grade <= Math.max(grade, Grade.LeftOpen)) continue;
    const confirmed = yield* confirm(site, following, outcome);
    if (!confirmed.length) continue;
    [best, grade, reach] = [confirmed, outcome.grade, outcome.reach];
    // A wrong edit that lasts for lines comes to grief at a bracket or at the end. Anything else is another mistake.
    const meetsAnother = reach > found.to + SOME_LINES && !isCloserOrEnd(reading.text.read(reach, reach + 1));
    if (grade === Grade.Far || (grade === Grade.Clean && meetsAnother)) break;
  }
  return {
    repairs: best,
    grade,
    reach,
    futile: grade <= Grade.StuckOnLine && reach <= following.at(-1)!.from,
  };
}
