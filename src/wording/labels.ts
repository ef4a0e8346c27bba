// The label of a repair, and the sentence that suggests it.

import { isSame, LINE_BREAK } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { Effect } from "../repair/effect.js";
import { hasWordCharacter } from "../text/characters.js";
import { wordsFor } from "./phrases.js";

/** `line` is for an edit on another line than the reader is looking at. */
function removedWords(removed: Description, earlier: boolean, line?: number): string {
  const words = wordsFor(removed).replace(/^an? /, "");
  if (line) return `the ${words} on line ${line}`;
  return earlier ? `the earlier ${words}` : wordsFor(removed);
}

function whereWords(before: Description | undefined, line?: number): string {
  if (before && isSame(before, LINE_BREAK)) return ` at the end of ${line ? `line ${line}` : "the line"}`;
  return (before ? ` before ${wordsFor(before)}` : "") + (line ? ` on line ${line}` : "");
}

function actionWords(effect: Effect, line?: number): string {
  const which = line ? `line ${line}` : "the line";
  switch (effect.kind) {
    case "insert":
      return `Insert ${wordsFor(effect.inserted)}${whereWords(effect.before, line)}`;
    case "surround":
      return `Insert ${wordsFor(effect.inserted)} before and after ${wordsFor(effect.around)}`;
    case "delete":
      return `Delete ${removedWords(effect.removed, effect.earlier, line)}`;
    case "replace":
      // A word says by itself which one is meant.
      return `Replace ${removedWords(effect.removed, effect.earlier && !hasWordCharacter(effect.removed.text), line)} with ${wordsFor(effect.inserted)}`;
    case "indent":
      return `Indent ${which}`;
    case "reindent":
      return `Change the indentation${line ? ` of ${which}` : ""}`;
  }
}

export function labelOf(effect: Effect, line?: number): string {
  return actionWords(effect, line) + (effect.placeholder ? ` (a placeholder ${effect.placeholder})` : "");
}

/** Nothing where the message says as much: that the blamed token is wrong, or that one of `offers` is missing. */
export function suggestionOf(
  effect: Effect,
  offers: readonly Description[],
  line?: number,
): string | undefined {
  if (effect.kind === "replace") {
    const { inserted, removed, earlier } = effect;
    const instead = earlier ? ` instead of ${wordsFor(removed)}${whereWords(undefined, line)}` : "";
    return inserted.kind === "code" ? `Did you mean ${wordsFor(inserted)}${instead}?` : undefined;
  }
  if (effect.kind === "delete")
    return effect.earlier ? `Is ${removedWords(effect.removed, true, line)} one too many?` : undefined;
  if (effect.kind !== "insert") return undefined;
  const { inserted, before } = effect;
  const isOffered = offers.some(({ kind, text }) => kind === inserted.kind && inserted.text.startsWith(text));
  const isSaid = !before && !line && isOffered && !hasWordCharacter(inserted.text.replace(/^\w+$/, ""));
  return isSaid ? undefined : `Is ${wordsFor(inserted)} missing${whereWords(before, line)}?`;
}
