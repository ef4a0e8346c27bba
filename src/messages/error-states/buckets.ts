/** A priority queue for small integers. Values of one priority come out in the order they went in. */
export class Buckets<T> {
  private readonly buckets: { values: (T | undefined)[]; next: number }[] = [];
  private lowest = 0;

  add(priority: number, value: T): void {
    (this.buckets[priority] ??= { values: [], next: 0 }).values.push(value);
    if (priority < this.lowest) this.lowest = priority;
  }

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
