// Remembers what one parser's strict parse made of stretches of text, so that an edited text is mostly not parsed
// again. A stretch is reused only from equal stacks and on equal text, as far as any tokenizer looked. So nothing
// here needs to know of edits, and a reading with a memo has the very snapshots of one without.

import type { Input } from "@lezer/common";
import { LOOK_MARGIN } from "../automaton/lezer/snapshot.js";
import type { Snapshot } from "../automaton/lezer/snapshot.js";
import { holdsNumberIn, sameData } from "./contexts.js";
import type { EditedText } from "./edited-text.js";

/** Lezer gets the text in pieces this short, so that what it has asked for is close to what it has looked at. */
const PIECE = 64;
/** The memo holds this many times the longest text, which is enough for an undo, and some more for short texts. */
const ROOM = { texts: 3, characters: 100_000 };
/** A context's number this near before a stretch may be an offset, such as that of the line's start. */
const NEAR = 200;

/** An input that notes how much of it is read. */
export class WatchedText implements Input {
  readonly lineChunks = false;
  readonly length: number;
  from = Infinity;
  to = 0;

  constructor(private readonly text: EditedText) {
    this.length = text.length;
  }

  chunk(from: number): string {
    // Every new parse asks for the first piece, wherever it then goes on.
    return from ? this.read(from, from + PIECE) : this.text.read(0, 1);
  }

  read(from: number, to: number): string {
    this.from = Math.min(this.from, from);
    this.to = Math.max(this.to, to);
    return this.text.read(from, to);
  }
}

interface Stretch {
  readonly start: Snapshot;
  readonly end: Snapshot;
  /** All that the parse depended on, in offsets from `start`, and its text. That is shorter at an end of the text. */
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** Whether the contexts may hold offsets, which would be wrong anywhere else. */
  readonly pinned: boolean;
}

/** A slice of a string keeps the whole alive, and there is a new whole after each keystroke. */
const detached = (slice: string): string => ` ${slice}`.slice(1);

function fits(stretch: Stretch, text: EditedText, start: Snapshot): boolean {
  const { pos } = start;
  const mayMove = !stretch.pinned && Math.min(pos, stretch.start.pos) + stretch.from >= 0;
  return (
    (mayMove || pos === stretch.start.pos) &&
    text.read(pos + stretch.from, pos + stretch.to) === stretch.text &&
    sameData(start.contexts, stretch.start.contexts)
  );
}

const keyOf = (text: EditedText, start: Snapshot, goal: number): string =>
  `${start.shape()}\n${text.read(start.pos, goal)}`;

export class Memo {
  /** The one that has been unused for longest comes first. */
  private readonly stretches = new Map<string, Stretch>();
  /** In characters of the stretches. */
  private size = 0;
  private room = ROOM.characters;

  /** The snapshot that a parse from `start` would take on reaching `goal`, if that is known. */
  recall(text: EditedText, start: Snapshot, goal: number): Snapshot | undefined {
    const key = keyOf(text, start, goal);
    const known = this.stretches.get(key);
    if (!known || !fits(known, text, start)) return undefined;
    this.keep(key, known);
    return known.end.transplant(known.start, start);
  }

  /** `watched` is the input on which a parse from `start` to `goal` has come to `end`. */
  remember(text: EditedText, start: Snapshot, goal: number, end: Snapshot, watched: WatchedText): void {
    const from = Math.min(watched.from, start.pos) - LOOK_MARGIN;
    const to = Math.max(watched.to, end.end) + LOOK_MARGIN;
    this.room = Math.max(this.room, ROOM.texts * text.length);
    this.keep(keyOf(text, start, goal), {
      start,
      end,
      from: from - start.pos,
      to: to - start.pos,
      text: detached(text.read(from, to)),
      pinned: holdsNumberIn([start.contexts, end.contexts], from - NEAR, to),
    });
  }

  private keep(key: string, stretch: Stretch): void {
    this.drop(key);
    this.stretches.set(key, stretch);
    this.size += stretch.text.length;
    while (this.size > this.room) this.drop(this.stretches.keys().next().value!);
  }

  private drop(key: string): void {
    this.size -= this.stretches.get(key)?.text.length ?? 0;
    this.stretches.delete(key);
  }
}
