// Warns if Lezer's parser accepts a text that ends in the middle of a rule.
//
// The generator merges states that have the same actions. Accepting is a flag of a state and not an action, so a state in
// which the top rule is complete can be merged with a state in another rule, which then accepts too. That happens in
// `@top File { (line ";")* line? }` if a block also has `(line ";")*`. This check merges the states as the generator does.

import { collapse } from "../tables/collapse.js";
import type { Canonical } from "../tables/canonical.js";
import { familiesOf } from "../tables/families.js";
import type { GeneratorTerm } from "../tables/generator.js";
import { mergeIdentical } from "../tables/identical.js";
import { mergeGroups } from "../tables/merge.js";
import type { MergedState } from "../tables/merge.js";
import { NONE } from "../tables/numbering.js";
import type { GrammarAnalysis } from "./analysis.js";
import type { DraftGrammar } from "./draft.js";
import { isShift, shiftOf } from "./examples/machine.js";
import type { StatePath } from "./examples/paths.js";
import type { GrammarFault } from "./fault.js";
import { code } from "./phrases.js";
import { problem } from "./problem.js";

/** How many states are tried as the end of an example. */
const MAX_TRIES = 20;

function completeTopIn(automaton: Canonical, state: number): GeneratorTerm | undefined {
  const { production, next } = automaton.rules;
  const isComplete = (item: number): boolean => production[item].name.top && next[item] === NONE;
  const found = automaton.shapeOf(state).core.shapeItems.find(({ item }) => isComplete(item));
  return found && production[found.item].name;
}

/** Lists the states that do not accept, but have the same moves and reductions as one that does. Usually there are none. */
function suspectsIn(automaton: Canonical): number[] {
  const keyOf = (state: number): string => {
    const { moves, finished } = automaton.shapeOf(state);
    const reductions = new Set(finished.map(({ item }) => ~automaton.rules.reduction[item]));
    return [...moves.map(({ term }) => term), ...reductions].sort().join();
  };
  const sizeOf = (state: number): number => automaton.shapeOf(state).moves.length;
  const states = Array.from({ length: automaton.count }, (_, state) => state);
  const accepting = states.filter((state) => sizeOf(state) && completeTopIn(automaton, state));
  const [keys, sizes] = [new Set(accepting.map(keyOf)), new Set(accepting.map(sizeOf))];
  return states.filter(
    (state) => sizes.has(sizeOf(state)) && keys.has(keyOf(state)) && !completeTopIn(automaton, state),
  );
}

/** The states of the finished parser. */
class FinalStates {
  private readonly automaton: Canonical;
  private readonly eof: number;
  private readonly groupOf: Int32Array;
  private readonly merged: readonly MergedState[];
  private readonly replacements: Int32Array;
  /** For each state that accepts, the top rule that is complete in it. */
  private readonly tops = new Map<number, GeneratorTerm>();

  constructor({ automaton, contexts, builder }: DraftGrammar) {
    const tokenGroupOf = (state: number): number => contexts.all[contexts.ofState[state]].tokenGroup;
    this.automaton = automaton;
    this.eof = builder.terms.eof.id;
    this.groupOf = collapse(familiesOf(automaton, tokenGroupOf), automaton.count);
    this.merged = mergeGroups(automaton, this.groupOf);
    this.replacements = mergeIdentical(automaton, this.merged, tokenGroupOf).replacements;
    this.merged.forEach(({ origin }, index) => {
      const top = completeTopIn(automaton, origin);
      if (top) this.tops.set(this.replacements[index], top);
    });
  }

  private of(canonicalState: number): number {
    return this.replacements[this.groupOf[canonicalState]];
  }

  /** Returns the top rule that makes the parser accept in this canonical state, if there is one. */
  acceptedTopIn(state: number): GeneratorTerm | undefined {
    return this.reductionAtEnd(state) === NONE ? this.tops.get(this.of(state)) : undefined;
  }

  private reductionAtEnd(state: number): number {
    const { origin, actions } = this.merged[this.of(state)];
    const at = actions.findIndex((term, index) => index % 2 === 0 && term === this.eof);
    return at >= 0 ? ~actions[at + 1] : this.automaton.rowOf(origin).always;
  }

  /** Whether the parser also makes the reductions after the last token of a path if the text ends there. */
  followsToEnd({ states: [start], actions }: StatePath): boolean {
    const { rules, targets, firstTarget } = this.automaton;
    const lastShift = actions.findLastIndex(isShift);
    const stack = [start];
    return actions.every((action, index) => {
      if (index > lastShift && this.reductionAtEnd(stack.at(-1)!) !== rules.reduction[action]) return false;
      if (!isShift(action)) stack.length -= rules.production[action].parts.length;
      const { id } = isShift(action) ? rules.tokens[shiftOf(action)] : rules.production[action].name;
      const from = stack.at(-1)!;
      const move = this.automaton.shapeOf(from).moves.findIndex(({ term }) => term === id);
      stack.push(targets.data[firstTarget.data[from] + move]);
      return true;
    });
  }
}

/** `hasErrors` is asked only if it matters, since the states of a grammar with errors cannot be merged. */
export function earlyEndsOf(analysis: GrammarAnalysis, hasErrors: () => boolean): GrammarFault[] {
  const { draft, origins, renderer } = analysis;
  const suspects = suspectsIn(draft.automaton);
  if (!suspects.length || hasErrors()) return [];
  const final = new FinalStates(draft);
  for (const state of suspects.filter((suspect) => final.acceptedTopIn(suspect)).slice(0, MAX_TRIES)) {
    const path = analysis.finder().pathTo([state]);
    if (!path || !final.followsToEnd(path)) continue;
    const top = final.acceptedTopIn(state)!;
    const { text, isPossible } = renderer.render(analysis.machine(), path.states[0], path.actions);
    if (!isPossible) continue;
    const message =
      `Lezer's parser accepts the text ${JSON.stringify(text)}, which ends in the middle of a rule. The generator has ` +
      `merged that state with one in which ${code(origins.nameOf(top))} is complete. To keep them apart, move the ` +
      "body of the top rule to a lower-case rule of its own.";
    const warning = problem("accepted", origins.definitionOf(top), message, { example: text });
    return [{ isWarning: true, keys: [], explain: () => ({ problem: warning, candidates: [] }) }];
  }
  return [];
}
