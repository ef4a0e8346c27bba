// A cache for one parser's strict parse, so that an editor need not parse the whole text again after each keystroke.
//
// The parse goes from snapshot to snapshot, one stretch of text at a time (see stretches.ts). For each stretch, the
// cache keeps the snapshots at both ends, and all the text that any tokenizer looked at. It reuses a stretch only if
// the stacks and that text are equal. So it needs to know nothing about edits, and a `Reading` takes exactly the same
// snapshots with the cache as without it.

import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import {
  trackerContextsOf,
  offsetsBetween,
  shapeOf,
  transplant,
} from "../../core/automaton/lezer/equivalence.js";
import type { Range } from "../../core/text/change.js";
import { deeplyEqual, holdsNumberBetween } from "./context-values.js";
import type { EditedText } from "./edited-text.js";
import { WatchedText } from "./watched-text.js";

/** The cache holds this many times the longest text that it has seen, which is enough to cover an undo. */
const CAPACITY_IN_TEXTS = 3;
/** However short the texts are, the cache holds this many characters. */
const MIN_CAPACITY = 100_000;
/** A context may hold an offset from up to this many characters before a stretch, such as the start of the line. */
const CONTEXT_OFFSET_REACH = 200;

/** A range and its text. The text is shorter than the range if the range reaches past an end of the input. */
interface Passage extends Readonly<Range> {
  readonly text: string;
}

interface CachedStretch {
  readonly start: Snapshot;
  readonly end: Snapshot;
  /** The text that the parse read in and around the stretch. */
  readonly near: Passage;
  /** The text that the parse read far before the stretch. */
  readonly far: readonly Passage[];
  /**
   * Whether the stretch can be reused only at the same offset. That is so if the parse saw the start of the text, or if
   * its contexts may hold offsets.
   */
  readonly isPinned: boolean;
}

function passageOf(text: EditedText, { from, to }: Range): Passage {
  // This forces a copy. A mere slice would keep the whole text in memory, and each keystroke makes a new whole text.
  const copy = ` ${text.read(from, to)}`.slice(1);
  return { from, to, text: copy };
}

/** Whether a parse of `text` from `start` would read the same text, with the same contexts, as the cached parse did. */
function canReuse(cached: CachedStretch, text: EditedText, start: Snapshot): boolean {
  const shift = start.pos - cached.start.pos;
  if (cached.isPinned && shift !== 0) return false;
  const toCurrentOffset = offsetsBetween(cached.start, start);
  const standsAt = (passage: Passage, offset: number): boolean =>
    text.read(offset, offset + passage.to - passage.from) === passage.text;
  return (
    standsAt(cached.near, cached.near.from + shift) &&
    cached.far.every((passage) => standsAt(passage, toCurrentOffset(passage.from))) &&
    deeplyEqual(trackerContextsOf(start), trackerContextsOf(cached.start))
  );
}

/** The key consists of the stacks and the text of the stretch. It does not depend on where the stretch lies. */
const cacheKey = (text: EditedText, start: Snapshot, goal: number): string =>
  `${shapeOf(start)}\n${text.read(start.pos, goal)}`;

export class Memo {
  /** The least recently used stretch comes first, and is the first to be evicted. */
  private readonly stretches = new Map<string, CachedStretch>();
  /** How many characters the stretches hold, and how many they may hold. */
  private size = 0;
  private capacity = MIN_CAPACITY;

  /** Returns the snapshot that a parse from `start` would take when it reaches the offset `goal`, if that is cached. */
  recall(text: EditedText, start: Snapshot, goal: number): Snapshot | undefined {
    const key = cacheKey(text, start, goal);
    const cached = this.stretches.get(key);
    if (!cached || !canReuse(cached, text, start)) return undefined;
    this.storeAsNewest(key, cached);
    return transplant(cached.end, cached.start, start);
  }

  /** Returns the input that a parse from `start` must read, so that `remember` can cache it afterwards. */
  watch(text: EditedText, start: Snapshot): WatchedText {
    return new WatchedText(text, start.pos);
  }

  /** Caches that a parse of `watched`, which ran from `start` to the offset `goal`, has led to the snapshot `end`. */
  remember(watched: WatchedText, start: Snapshot, goal: number, end: Snapshot): void {
    const { text } = watched;
    const { near, far } = watched.rangesRead();
    const seesStartOfText = near.from < 0;
    const contexts = [start, end].map(trackerContextsOf);
    const isPinned =
      seesStartOfText || holdsNumberBetween(contexts, near.from - CONTEXT_OFFSET_REACH, near.to);
    this.capacity = Math.max(this.capacity, CAPACITY_IN_TEXTS * text.length);
    this.storeAsNewest(cacheKey(text, start, goal), {
      start,
      end,
      near: passageOf(text, near),
      far: far.map((range) => passageOf(text, range)),
      isPinned,
    });
  }

  private storeAsNewest(key: string, stretch: CachedStretch): void {
    this.evict(key);
    this.stretches.set(key, stretch);
    this.size += stretch.near.text.length;
    while (this.size > this.capacity) {
      const oldestKey = this.stretches.keys().next().value!;
      this.evict(oldestKey);
    }
  }

  private evict(key: string): void {
    this.size -= this.stretches.get(key)?.near.text.length ?? 0;
    this.stretches.delete(key);
  }
}
