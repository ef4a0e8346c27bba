// Makes random choices from a seeded source, so that a seed always gives the same results.

/** Gives a whole number below its argument, as the result of `seededRandom` does. */
export type RandomSource = (below: number) => number;

/** Returns one of the values. The list must not be empty. */
export const pick = <T>(values: readonly T[], random: RandomSource): T => values[random(values.length)];

export const oneIn = (count: number, random: RandomSource): boolean => random(count) === 0;

export function shuffled<T>(values: Iterable<T>, random: RandomSource): T[] {
  const result = [...values];
  for (let i = result.length - 1; i > 0; i--) {
    const other = random(i + 1);
    [result[i], result[other]] = [result[other], result[i]];
  }
  return result;
}
