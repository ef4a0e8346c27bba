// The priority queue of the shortest-first searches. Their priorities are small integers, so it keeps one list (a
// bucket) for each priority, and needs no heap.

/** A priority queue. Values with the same priority come out in the order in which they went in. */
export class Buckets<T> {
  private readonly buckets: { values: (T | undefined)[]; next: number }[] = [];
  /** All buckets below this priority are empty. */
  private lowest = 0;

  add(priority: number, value: T): void {
    (this.buckets[priority] ??= { values: [], next: 0 }).values.push(value);
    if (priority < this.lowest) this.lowest = priority;
  }

  /** Removes and returns the value with the lowest priority, or undefined if the queue is empty. */
  take(): T | undefined {
    for (; this.lowest < this.buckets.length; this.lowest++) {
      const bucket = this.buckets[this.lowest];
      if (!bucket || bucket.next === bucket.values.length) continue;
      const value = bucket.values[bucket.next];
      bucket.values[bucket.next++] = undefined;
      return value;
    }
    return undefined;
  }
}
