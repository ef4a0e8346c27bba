// A strict parse goes from snapshot to snapshot, a stretch of text at a time. The text itself says where a stretch
// ends, so after an edit the stretches soon fall where they fell before.

import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import type { EditedText } from "./edited-text.js";

/** In characters. A snapshot costs as much as its stack is deep, so deep ones lie further apart. */
const STRETCH = { least: 200, perCell: 8, leeway: 500 };

/** Where the stretch from a snapshot ends: after the few characters whose hash is the lowest in the leeway. */
export function stretchEnd(text: EditedText, { pos, depth }: Snapshot): number {
  const from = pos + STRETCH.least + STRETCH.perCell * depth;
  const leeway = text.read(from, from + STRETCH.leeway);
  let [recent, lowest, end] = [0, Infinity, from];
  for (let i = 0; i < leeway.length; i++) {
    // A character is shifted out of `recent` by the eighth after it.
    recent = ((recent << 4) + leeway.charCodeAt(i)) | 0;
    const hash = Math.imul(recent ^ (recent >>> 15), 0x9e3779b1);
    if (hash >= lowest) continue;
    lowest = hash;
    end = from + i;
  }
  return end;
}
