// Mixes streams of candidate texts. There are usually far more candidates than samples, so the streams are lazy, and
// they take turns: every place of the grammar gets its likeliest candidate before any place gets a second one.

import type { RandomSource } from "../../random.js";

/**
 * Yields all values once, from a random one onwards. This is cheaper than a shuffle where many places share one list.
 */
export function* rotated<T>(values: readonly T[], random: RandomSource): Generator<T> {
  const start = values.length && random(values.length);
  for (let i = 0; i < values.length; i++) yield values[(start + i) % values.length];
}

/** Yields one value of each stream in turn, until all have ended. A stream that is listed twice gets two turns. */
export function* inTurns<T>(streams: readonly Iterator<T>[]): Generator<T> {
  for (let running = streams; running.length;) {
    const stillRunning = [];
    for (const stream of running) {
      const next = stream.next();
      if (next.done) continue;
      stillRunning.push(stream);
      yield next.value;
    }
    running = stillRunning;
  }
}

/** Lists a stream so that `inTurns` gives it several turns. */
export const withTurns = <T>(stream: Iterator<T>, turns: number): Iterator<T>[] =>
  new Array<Iterator<T>>(turns).fill(stream);

/** A small language runs out of texts. A random stream is given up after this many repeats in a row. */
const MAX_REPEATS = 2000;

/** Yields the texts that are not in `seen`, and adds them to it. */
export function* unseen(texts: Iterable<string>, seen: Set<string>): Generator<string> {
  for (const text of texts) {
    if (seen.has(text)) continue;
    seen.add(text);
    yield text;
  }
}

/** Yields the texts that `draw` makes, until it makes nothing that is not in `seen`. */
export function* drawn(
  draw: () => string | null,
  seen: ReadonlySet<string>,
  maxRepeats = MAX_REPEATS,
): Generator<string> {
  for (let repeats = 0; repeats < maxRepeats; repeats++) {
    const text = draw();
    if (text === null || seen.has(text)) continue;
    repeats = 0;
    yield text;
  }
}

/** Returns the next `count` values, or fewer at the end. The stream stays open. */
export function take<T>(stream: Iterator<T>, count: number): T[] {
  const values = [];
  for (let next; values.length < count && !(next = stream.next()).done;) values.push(next.value);
  return values;
}
