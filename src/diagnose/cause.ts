// Where the mistake most likely is, when the parser notices it only later.

import type { Site } from "../reading/site.js";
import type { Edit } from "../repair/edit.js";
import { isBlank } from "../text/characters.js";

export function causeOf(
  { reading, found, slip }: Site,
  best?: Edit,
): { from: number; to: number } | undefined {
  if (slip?.start !== undefined) return { from: slip.start, to: slip.start + 1 };
  if (!best) return undefined;
  const gap = reading.text.read(best.change.from, found.from);
  return gap && !isBlank(gap) ? best.change : undefined;
}
