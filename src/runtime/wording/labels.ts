// Puts a repair into words in two ways: as a label ("Replace `=` with `==`"), and as a question that a message can add
// ("Did you mean `==`?"). The `line` parameter is given only if the edit is on another line than the reader is looking
// at, or if it inserts a line.

import { sameDescription, LINE_BREAK } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { ChosenRepair } from "../repair/choice.js";
import type { RepairEffect } from "../repair/effect.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import type { Phrasebook } from "./phrasebook.js";

/** Names the text that an edit removes: "`,`", "the earlier `,`" or "the `,` on line 3". */
function describeRemoved(
  phrasebook: Phrasebook,
  removed: Description,
  earlier: boolean,
  line?: number,
): string {
  const description = phrasebook.describe(removed);
  const text = description.replace(/^an? /, "");
  if (line) return phrasebook.say("the-one-on-line", { text, line });
  return earlier ? phrasebook.say("earlier", { text }) : description;
}

/** Says where an edit goes, such as "before `)` on line 3". The result is empty if there is nothing to say. */
function describePosition(phrasebook: Phrasebook, before: Description | undefined, line?: number): string {
  if (before && sameDescription(before, LINE_BREAK))
    return line ? phrasebook.say("at-end-of-line", { line }) : phrasebook.say("at-line-end");
  const parts = [
    before && phrasebook.say("before", { text: phrasebook.describe(before) }),
    line && phrasebook.say("on-line", { line }),
  ];
  return parts.filter(Boolean).join(" ");
}

function describeAction(phrasebook: Phrasebook, effect: RepairEffect, line?: number): string {
  const text = "inserted" in effect ? phrasebook.describe(effect.inserted) : "";
  switch (effect.kind) {
    case "insert":
      return phrasebook.say("insert", { text, where: describePosition(phrasebook, effect.before, line) });
    case "insert-line":
      return phrasebook.say("insert", { text, where: phrasebook.say("after-line", { line: line! }) });
    case "delete-space":
      return phrasebook.say(effect.kind);
    case "surround":
      return phrasebook.say("surround", { text, old: phrasebook.describe(effect.around) });
    case "delete":
      return phrasebook.say("delete", {
        old: describeRemoved(phrasebook, effect.removed, effect.earlier, line),
      });
    case "replace": {
      // A word identifies itself, so only punctuation is called "the earlier" one.
      const earlier = effect.earlier && !hasWordCharacter(effect.removed.text);
      return phrasebook.say("replace", {
        text,
        old: describeRemoved(phrasebook, effect.removed, earlier, line),
      });
    }
    case "indent":
    case "reindent":
      return line ? phrasebook.say(`${effect.kind}-line`, { line }) : phrasebook.say(effect.kind);
  }
}

/** Returns the label of a repair, such as "Insert `)`". */
export function repairLabel(
  phrasebook: Phrasebook,
  { effect, repeats }: ChosenRepair,
  line?: number,
): string {
  const repair = describeAction(phrasebook, effect, line);
  if (repeats?.length) return phrasebook.say("repeated", { repair, count: repeats.length + 1 });
  return effect.placeholder
    ? phrasebook.say("placeholder", { repair, what: phrasebook.noun(effect.placeholder) })
    : repair;
}

/**
 * Returns a question that suggests the repair. Returns undefined if no question fits, or if the message already says
 * the same: that the token at the error is wrong, or that one of `offers` is missing.
 */
export function repairSuggestion(
  phrasebook: Phrasebook,
  effect: RepairEffect,
  offers: readonly Description[],
  line?: number,
): string | undefined {
  if (effect.kind === "replace") {
    const { inserted, removed, earlier, isBlamed } = effect;
    if (inserted.kind !== "code") return undefined;
    const values = {
      text: phrasebook.describe(inserted),
      old: phrasebook.describe(removed),
      where: describePosition(phrasebook, undefined, line),
    };
    return phrasebook.say(earlier || !isBlamed ? "did-you-mean-instead" : "did-you-mean", values);
  }
  if (effect.kind === "delete" && effect.earlier)
    return phrasebook.say("one-too-many", { old: describeRemoved(phrasebook, effect.removed, true, line) });
  if (effect.kind === "insert-line") {
    const where = phrasebook.say("after-line", { line: line! });
    return phrasebook.say("is-missing", { text: phrasebook.describe(effect.inserted), where });
  }
  if (effect.kind !== "insert") return undefined;
  const { inserted, before } = effect;
  const isOffered = offers.some(({ kind, text }) => kind === inserted.kind && inserted.text.startsWith(text));
  const isAtError = !before && !line;
  const isOneWordOrPunctuation = /^\w+$/.test(inserted.text) || !hasWordCharacter(inserted.text);
  if (isAtError && isOffered && isOneWordOrPunctuation) return undefined;
  return phrasebook.say("is-missing", {
    text: phrasebook.describe(inserted),
    where: describePosition(phrasebook, before, line),
  });
}
