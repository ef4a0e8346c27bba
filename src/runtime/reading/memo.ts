// Remembers what one parser's strict parse made of stretches of text, so that an edited text is mostly not parsed
// again. A stretch is reused only from equal stacks and on equal text, as far as any tokenizer looked. So nothing
// here needs to know of edits, and a reading with a memo has the very snapshots of one without.

import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import { contextsOf, offsetsBetween, shapeOf, transplant } from "../../core/automaton/lezer/twins.js";
import { holdsNumberIn, sameData } from "./context-values.js";
import type { EditedText } from "./edited-text.js";
import { WatchedText } from "./watched-text.js";
import type { Range } from "./watched-text.js";

/** The memo holds this many times the longest text, which is enough for an undo, and some more for short texts. */
const ROOM = { texts: 3, characters: 100_000 };
/** A context's number this near before a stretch may be an offset, such as that of the line's start. */
const NEAR = 200;

/** A range, and its text. That is shorter at an end of the text. */
interface Passage extends Range {
  readonly text: string;
}

interface Stretch {
  readonly start: Snapshot;
  readonly end: Snapshot;
  /** All the text that the parse depended on. */
  readonly near: Passage;
  readonly far: readonly Passage[];
  /** Whether it holds at no other offset: it sees the start of the text, or its contexts may hold offsets. */
  readonly pinned: boolean;
}

function passageOf(text: EditedText, { from, to }: Range): Passage {
  // A mere slice would keep the whole text alive, and there is a new whole after each keystroke.
  return { from, to, text: ` ${text.read(from, to)}`.slice(1) };
}

function fits({ start, near, far, pinned }: Stretch, text: EditedText, twin: Snapshot): boolean {
  const shift = twin.pos - start.pos;
  const move = offsetsBetween(start, twin);
  const standsAt = (passage: Passage, offset: number): boolean =>
    text.read(offset, offset + passage.to - passage.from) === passage.text;
  return (
    !(pinned && shift) &&
    standsAt(near, near.from + shift) &&
    far.every((passage) => standsAt(passage, move(passage.from))) &&
    sameData(contextsOf(twin), contextsOf(start))
  );
}

const keyOf = (text: EditedText, start: Snapshot, goal: number): string =>
  `${shapeOf(start)}\n${text.read(start.pos, goal)}`;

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
    return transplant(known.end, known.start, start);
  }

  /** The input for a parse from `start` that is to be remembered. */
  watch(text: EditedText, start: Snapshot): WatchedText {
    return new WatchedText(text, start.pos);
  }

  /** `watched` is the input on which a parse from `start` to `goal` has come to `end`. */
  remember(watched: WatchedText, start: Snapshot, goal: number, end: Snapshot): void {
    const { text } = watched;
    const { near, far } = watched.summary();
    this.room = Math.max(this.room, ROOM.texts * text.length);
    this.keep(keyOf(text, start, goal), {
      start,
      end,
      near: passageOf(text, near),
      far: far.map((range) => passageOf(text, range)),
      pinned: near.from < 0 || holdsNumberIn([start, end].map(contextsOf), near.from - NEAR, near.to),
    });
  }

  private keep(key: string, stretch: Stretch): void {
    this.drop(key);
    this.stretches.set(key, stretch);
    this.size += stretch.near.text.length;
    while (this.size > this.room) this.drop(this.stretches.keys().next().value!);
  }

  private drop(key: string): void {
    this.size -= this.stretches.get(key)?.near.text.length ?? 0;
    this.stretches.delete(key);
  }
}
