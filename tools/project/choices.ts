// Checks the top rule and the dialects that the user asks for (`--top`, `--dialect`) against the grammar.

import type { Automaton } from "../../src/core/automaton/automaton.js";
import type { Top } from "../../src/core/automaton/tables.js";
import { didYouMean } from "../../src/core/text/suggest.js";
import { UserError } from "../user-error.js";

export interface ChoiceOptions {
  top?: string;
  dialect?: readonly string[];
}

export interface Choices {
  readonly tops: readonly Top[];
  readonly dialects?: readonly string[];
}

function expectKnown(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const advice = didYouMean(name, known) || ` It has ${known.join(", ") || "none"}.`;
  throw new UserError(`The grammar has no ${what} named ${name}.${advice}`);
}

export function readChoices(automaton: Automaton, { top, dialect }: ChoiceOptions): Choices {
  const topNames = automaton.tops.map(({ name }) => name);
  if (top !== undefined) expectKnown("top rule", top, topNames);
  const dialects = dialect?.flatMap((names) => names.split(/[\s,]+/)).filter(Boolean);
  for (const name of dialects ?? []) expectKnown("dialect", name, [...automaton.dialects.keys()]);
  return { tops: automaton.tops.filter(({ name }) => name === (top ?? name)), dialects };
}
