// The `##` comments under a sentence. They hold no state numbers and no lookahead tokens,
// so they change only when the sentence's own part of the grammar does.

import { printItems } from "../automaton/grammar.js";
import { trailOf } from "../automaton/interpreter.js";
import type { Step } from "../automaton/interpreter.js";
import { spellMistake } from "../errors/spell.js";
import { oneLine } from "../text/printable.js";
import type { Analysis, Claim } from "./analysis.js";
import { newLine } from "./file.js";
import type { Line } from "./file.js";

export function closedRules(names: readonly string[], closed: Step): string[] {
  return trailOf(closed).flatMap(({ action }) => (action?.kind === "reduce" ? names[action.rule] : []));
}

export function generatedLine(text: string): Line {
  return newLine("generated", `## ${oneLine(text)}`.trimEnd());
}

/** `example` is the line about the sentence as text, where the caller knows better than the token tables. */
export function describeClaim({ grammar, examples }: Analysis, claim: Claim, example?: string): Line[] {
  const states = [...claim.closed].map(([state, step]) => {
    const rules = closedRules(grammar.names, step);
    return [
      ...printItems(grammar, state),
      ...(rules.length ? [`Closing reductions: ${rules.join(", ")}`] : []),
    ];
  });
  const texts = states
    .sort()
    .flatMap((lines, i) => (i ? ["Or, as the grammar is ambiguous here:", ...lines] : lines));
  example ??= `Example: ${spellMistake(grammar, examples, claim.sentence) || "(no text at all)"}`;
  return ["", ...texts, example, ""].map(generatedLine);
}
