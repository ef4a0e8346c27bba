// diy7's filter. Neighbouring edges share a memory access, so they must agree about its kind and its annotation.

import { ACCESS_NAMES, quoted } from "./wording.js";
import type { Edge } from "./words.js";

type EdgeMismatch = readonly [Required<Edge>, Required<Edge>];

const hasEnds = (edge: Edge): edge is Required<Edge> => !!edge.ends;

/** The first two edges that cannot follow one another. Pseudo-edges between them make no difference. */
export function clashIn(relaxation: readonly Edge[]): EdgeMismatch | undefined {
  let last;
  for (const edge of relaxation) {
    if (!hasEnds(edge)) continue;
    if (last) {
      const [arrival, departure] = [last.ends[1], edge.ends[0]];
      if (arrival.access !== departure.access) return [last, edge];
      if (arrival.annotation && departure.annotation && arrival.annotation !== departure.annotation)
        return [last, edge];
    }
    last = edge;
  }
  return undefined;
}

export function explainClash([first, second]: EdgeMismatch): string {
  const [arrival, departure] = [first.ends[1], second.ends[0]];
  const [at, from] =
    arrival.access === departure.access
      ? [arrival, departure].map(({ annotation }) => `an access marked ${quoted(annotation!)}`)
      : [arrival, departure].map(({ access }) => ACCESS_NAMES[access]);
  return `${quoted(first.name)} arrives at ${at}, but the ${quoted(second.name)} after it leaves ${from}`;
}
