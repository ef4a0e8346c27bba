// Makes the hover for a rule, which lists its error states with and without a message.

import type { State } from "../../../src/core/automaton/tables.js";
import { rankItems } from "../../../src/core/automaton/item-ranking.js";
import { constructOf } from "../../../src/messages/file/sort.js";
import { itemsWithoutOperators } from "../../../src/messages/file/can-come.js";
import { messageOnOneLine, oneLine } from "../../../src/core/text/printable.js";
import type { Project } from "../../project/project.js";
import { counted } from "../../terminal/output.js";
import type { HoverSection } from "../hover.js";

/** A hover lists at most this many states with a message, and this many without. */
const MAX_SHOWN = 8;

/** `list<item>` is declared as `list`. A repeat, such as `item+`, is declared nowhere. */
const declaredName = (name: string): string | undefined => /^([^\s<(+"]+)(<.*>)?$/s.exec(name)?.[1];

/** Returns the declared names of the rules that are unfinished in a state, the most informative first. */
export function rulesOf({ grammar, survey }: Project, state: State): string[] {
  const items = [rankItems(grammar, state).item ?? [], itemsWithoutOperators(grammar, state)].flat();
  const names = [...items.map(({ rule }) => grammar.names[rule]), constructOf(grammar, survey, state)];
  return [...new Set(names.flatMap((name) => declaredName(name) ?? []))];
}

export function describeRule(project: Project, name: string): HoverSection[] {
  const states = project.errorStates.filter(({ state }) => rulesOf(project, state).includes(name));
  if (!states.length) return [{ title: "This rule has no error state of its own." }];
  const list = (title: string, isCovered: boolean): HoverSection[] => {
    const some = states.filter(({ state }) => project.isCovered(state) === isCovered);
    const lines = some
      .slice(0, MAX_SHOWN)
      .flatMap(({ state, sentence }) => [
        oneLine(project.spell(sentence)) || "(no text at all)",
        ...(isCovered
          ? [`  ${messageOnOneLine(project.messageFor(state) ?? "(one message for each place)")}`]
          : []),
      ]);
    if (some.length > MAX_SHOWN) lines.push(`… and ${some.length - MAX_SHOWN} more`);
    return lines.length ? [{ title, lines, areMessages: isCovered }] : [];
  };
  const covered = states.filter(({ state }) => project.isCovered(state)).length;
  return [
    {
      title: `${covered} of ${counted(states.length, "error state")} in this rule ${covered === 1 ? "has" : "have"} a message.`,
    },
    ...list("Without a message:", false),
    ...list("With a message:", true),
  ];
}
