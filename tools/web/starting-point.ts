import type { StateDetail } from "./api.js";

const escape = (text: string): string => text.replaceAll("$", () => "$$");

/** An automatic message, with variables in place of what is true only of its example. */
export function startingPoint(
  automatic: string,
  { cells, found }: Pick<StateDetail, "cells" | "found">,
): string {
  const [, expected, last] = /(Expected .*?)(?: after `([^`]*)`)?(?:, but found |\.$)/s.exec(automatic) ?? [];
  if (!expected) return escape(automatic).replace(escape(found), () => "$found");
  return `${escape(expected)}${last && cells[0]?.endsWith(last) ? " after `$0`" : ""}, but found $found.`;
}
