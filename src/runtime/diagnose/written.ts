// Chooses the written message for an error. The most specific entry wins.

import type { Stack } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import { nodesToPlace } from "../reading/place.js";
import { uncuredAt } from "../reading/sightings.js";
import type { Sighting } from "../reading/sightings.js";
import type { Site } from "../reading/site.js";
import type { Verdict } from "../repair/verdict.js";
import { variablesIn } from "../wording/template.js";
import { slotOf, slotsFor } from "./compiled.js";
import type { CompiledMessages, CompiledMistake } from "./compiled.js";

export interface Written {
  /** Into the `texts` and `codes` of the messages. */
  readonly index: number;
  /** The closed stack that it is about. */
  readonly stack: Stack;
  /** Whether it is about the very text that was found: an `@only` message, or a known mistake's. */
  readonly isPointed: boolean;
  readonly sighting?: Sighting;
}

export function writtenMessage(
  site: Site,
  verdict: Verdict,
  messages: CompiledMessages,
): Written | undefined {
  const { lexicon, found } = site;
  const { closed, slip, cured } = verdict;
  const forMistake = (sighting?: Sighting): Written | undefined =>
    sighting && {
      index: (sighting.mistake as CompiledMistake).message,
      stack: closed[0],
      isPointed: true,
      sighting,
    };
  if (cured) return forMistake(cured);

  const spots = closed.map((stack) => ({
    state: stack.state,
    place: nodesToPlace(lexicon, stack).at(-1),
    stack,
  }));
  const candidates = slotsFor(spots, found.tokens.length ? found.tokens : [INVALID]).flatMap((slot) => {
    const { state, token, place, stack } = slot;
    const index = messages.slots[slotOf(state, token, place)];
    // A `$n` below the stack's bottom would leave a hole in the message.
    const isWhole =
      index !== undefined && !variablesIn(messages.texts[index]).some((name) => +name >= stack.depth);
    return isWhole ? { index, stack, isPointed: token !== undefined } : [];
  });
  const [first] = candidates;
  if (first?.isPointed) return first;
  const uncured = slip?.kind === "conflict" ? undefined : uncuredAt(site);
  return forMistake(uncured) ?? (slip?.fitsIfWhole ? undefined : first);
}
