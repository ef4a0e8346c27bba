// Explains the generator's error "Inconsistent skip sets". It arises where two rules read the same text, and then
// disagree about which `@skip` applies after that text.

import type { Term } from "../tables/generator.js";
import { NONE } from "../tables/numbering.js";
import { skipAt } from "../tables/shapes.js";
import type { Slot } from "../tables/shapes.js";
import { steadyName } from "./disputes.js";
import type { Explained, Fault } from "./fault.js";
import { linkedGroups } from "./linked.js";
import { problem } from "./problem.js";
import type { Place } from "./problem.js";
import type { Study } from "./study.js";
import { code } from "./phrases.js";

/** Two items of one kernel that have different skip sets, with their rules and the states that have that kernel. */
interface Clash {
  readonly states: readonly number[];
  readonly slots: readonly Slot[];
  readonly rules: readonly Term[];
}

function clashesOf({ draft: { automaton } }: Study): Clash[] {
  const { rules, shapes } = automaton;
  const torn = new Map(
    shapes.cores.filter(({ skipsAgree }) => !skipsAgree).map((core) => [core, [] as number[]]),
  );
  if (torn.size)
    for (let state = 0; state < automaton.count; state++)
      torn.get(automaton.shapeOf(state).core)?.push(state);
  return [...torn].map(([core, states]) => {
    const slots = [core.slots[0], core.slots.find((slot) => skipAt(rules, slot) !== core.skip)!];
    return { states, slots, rules: slots.map(({ item }) => rules.production[item].name) };
  });
}

function placeOf({ draft, origins }: Study, slot: Slot): Place {
  const { rules } = draft.automaton;
  const production = rules.production[slot.item];
  const body = origins.bodies.get(rules.skips.values[skipAt(rules, slot)]);
  const skipped = `${body ? code(origins.quote(origins.spans.of(body))) : "nothing"} is skipped`;
  const [name, { alternative, uses }] = [code(origins.nameOf(production.name)), origins.of(production)[0]];
  return rules.next[slot.item] === NONE
    ? { ...alternative, message: `${name} ends there, and in the rule around it ${skipped}.` }
    : { ...uses[rules.dot[slot.item]].span, message: `${name} goes on, and in it ${skipped}.` };
}

function explain(study: Study, clashes: readonly Clash[]): Explained {
  const { states, slots, rules } = clashes[0];
  const example = study.textTo(states);
  const places = slots.map((slot) => placeOf(study, slot));
  const [one, other] = rules.map((rule) => code(study.origins.nameOf(rule)));
  const isEnd = ({ item }: Slot): boolean => study.draft.automaton.rules.next[item] === NONE;
  const where = example === null ? "At one place" : `After ${code(example)}`;
  const reason =
    one === other && isEnd(slots[0]) !== isEnd(slots[1])
      ? `${one} can end or go on, and what is skipped depends on which. Give it a last token that is always there, ` +
        "or let it skip what the rules around it skip."
      : `the parser can be in ${one === other ? `two uses of ${one}` : `${one} or in ${other}`}, which go on to skip different things. ` +
        "Put the rules, and those that use them, under one `@skip`, or let them start differently.";
  const message = `Inconsistent skip sets. ${where}, ${reason}`;
  return { problem: problem("skip", places[0], message, { example, places }), plans: [] };
}

export function skipClashesOf(study: Study): Fault[] {
  return linkedGroups(clashesOf(study), ({ rules }) => rules).map((clashes) => ({
    keys: clashes.map(({ rules }) => `skip ${rules.map(steadyName).sort()}`),
    explain: () => explain(study, clashes),
  }));
}
