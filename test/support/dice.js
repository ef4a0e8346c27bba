import { seededRandom } from "#src/messages/error-states/mutate.js";

/** Ways to choose at random, from a seed. */
export function dice(seed) {
  const below = seededRandom(seed);
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (values) => values[below(values.length)],
    some: (most, make) => Array.from({ length: 1 + below(most) }, (_, i) => make(i)),
  };
}
