// The label of a repair, and the sentence that suggests it.

import { isSame, LINE_BREAK } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { RepairEffect } from "../repair/effect.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import type { Voice } from "./voice.js";

/** `line` is for an edit on another line than the reader is looking at. */
function removedWords(voice: Voice, removed: Description, earlier: boolean, line?: number): string {
  const words = voice.words(removed);
  const text = words.replace(/^an? /, "");
  if (line) return voice.say("the-one-on-line", { text, line });
  return earlier ? voice.say("earlier", { text }) : words;
}

function whereWords(voice: Voice, before: Description | undefined, line?: number): string {
  if (before && isSame(before, LINE_BREAK))
    return line ? voice.say("at-end-of-line", { line }) : voice.say("at-line-end");
  const parts = [
    before && voice.say("before", { text: voice.words(before) }),
    line && voice.say("on-line", { line }),
  ];
  return parts.filter(Boolean).join(" ");
}

function actionWords(voice: Voice, effect: RepairEffect, line?: number): string {
  const text = "inserted" in effect ? voice.words(effect.inserted) : "";
  switch (effect.kind) {
    case "insert":
      return voice.say("insert", { text, where: whereWords(voice, effect.before, line) });
    case "surround":
      return voice.say("surround", { text, old: voice.words(effect.around) });
    case "delete":
      return voice.say("delete", { old: removedWords(voice, effect.removed, effect.earlier, line) });
    case "replace": {
      // A word says by itself which one is meant.
      const earlier = effect.earlier && !hasWordCharacter(effect.removed.text);
      return voice.say("replace", { text, old: removedWords(voice, effect.removed, earlier, line) });
    }
    case "indent":
    case "reindent":
      return line ? voice.say(`${effect.kind}-line`, { line }) : voice.say(effect.kind);
  }
}

export function labelOf(voice: Voice, effect: RepairEffect, line?: number): string {
  const repair = actionWords(voice, effect, line);
  return effect.placeholder
    ? voice.say("placeholder", { repair, what: voice.noun(effect.placeholder) })
    : repair;
}

/** Nothing where the message says as much: that the blamed token is wrong, or that one of `offers` is missing. */
export function suggestionOf(
  voice: Voice,
  effect: RepairEffect,
  offers: readonly Description[],
  line?: number,
): string | undefined {
  if (effect.kind === "replace") {
    const { inserted, removed, earlier } = effect;
    if (inserted.kind !== "code") return undefined;
    const values = {
      text: voice.words(inserted),
      old: voice.words(removed),
      where: whereWords(voice, undefined, line),
    };
    return voice.say(earlier ? "did-you-mean-instead" : "did-you-mean", values);
  }
  if (effect.kind === "delete" && effect.earlier)
    return voice.say("one-too-many", { old: removedWords(voice, effect.removed, true, line) });
  if (effect.kind !== "insert") return undefined;
  const { inserted, before } = effect;
  const isOffered = offers.some(({ kind, text }) => kind === inserted.kind && inserted.text.startsWith(text));
  const isSaid = !before && !line && isOffered && !hasWordCharacter(inserted.text.replace(/^\w+$/, ""));
  if (isSaid) return undefined;
  return voice.say("is-missing", { text: voice.words(inserted), where: whereWords(voice, before, line) });
}
