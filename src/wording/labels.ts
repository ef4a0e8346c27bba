// The label of a repair.

import { isSame, LINE_BREAK } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { Effect } from "../repair/edit.js";
import { wordsFor } from "./phrases.js";

function removedWords(removed: Description, earlier: boolean): string {
  return earlier ? `the earlier ${wordsFor(removed).replace(/^a /, "")}` : wordsFor(removed);
}

function whereWords(before: Description | undefined): string {
  if (!before) return "";
  return isSame(before, LINE_BREAK) ? " at the end of the line" : ` before ${wordsFor(before)}`;
}

function actionWords(effect: Effect): string {
  switch (effect.kind) {
    case "insert":
      return `Insert ${wordsFor(effect.inserted)}${whereWords(effect.before)}`;
    case "delete":
      return `Delete ${removedWords(effect.removed, effect.earlier)}`;
    case "replace":
      return `Replace ${removedWords(effect.removed, effect.earlier)} with ${wordsFor(effect.inserted)}`;
    case "indent":
      return "Indent the line";
    case "reindent":
      return "Change the indentation";
  }
}

export function labelOf(effect: Effect): string {
  return actionWords(effect) + (effect.placeholder ? ` (a placeholder ${effect.placeholder})` : "");
}
