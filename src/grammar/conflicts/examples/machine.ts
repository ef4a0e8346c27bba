// An interpreter for the automaton of a draft grammar, which reads tokens and not text. At an unsettled conflict it
// follows both choices, as Lezer does at a `~` marker.

import type { Canonical } from "../../tables/canonical.js";
import type { GeneratorTerm } from "../../tables/generator.js";
import { NONE } from "../../tables/numbering.js";
import type { Numbering } from "../../tables/numbering.js";
import type { Shape } from "../../tables/shapes.js";

/** A reduction is the number of its finished item. A shift is negative: it is `~token`. */
export type MachineAction = number;
export const shiftOf = (token: number): MachineAction => ~token;
export const isShift = (action: MachineAction): boolean => action < 0;
export const tokensIn = (actions: readonly MachineAction[]): number[] => actions.filter(isShift).map(shiftOf);

/** A stack of states, as a linked list from the top. Equal stacks are one object, so `===` compares them. */
export interface MachineStack {
  readonly id: number;
  readonly state: number;
  readonly below: MachineStack | null;
  /** By state, the stacks that have been made by pushing that state on this stack. */
  readonly above: Map<number, MachineStack>;
}

export const ACCEPTED: MachineStack = { id: 0, state: NONE, below: null, above: new Map() };

/** One way to parse some tokens (a partial parse): the actions taken, and the stack that they lead to. */
export interface ParseBranch {
  readonly stack: MachineStack;
  readonly actions: readonly MachineAction[];
}

/** Limits the reductions before one token. A grammar with a cycle of empty rules could otherwise reduce for ever. */
const MAX_REDUCTIONS = 150;
/** Limits the partial parses that are kept, because other conflicts can give a text many more than two trees. */
const MAX_RUNS = { afterToken: 8, ofText: 32 };

export function under(stack: MachineStack, depth: number): MachineStack {
  for (; depth > 0; depth--) stack = stack.below!;
  return stack;
}

export class Machine {
  readonly rules: Numbering;
  readonly eof: number;
  /**
   * Counts the actions taken, plus the pairs of parses that search.ts has made. Every search is limited by this count
   * and not by time, so its result is the same on every computer.
   */
  steps = 0;
  /** How often `feed` has dropped some parses because it reached a limit. */
  cutShort = 0;
  private stacks = 0;
  private readonly roots: MachineStack = { id: 0, state: NONE, below: null, above: new Map() };
  private readonly moveIndexes = new Map<Shape, Map<number, number>>();
  private readonly knownActions = new Map<number, MachineAction[]>();
  /** By state, the reductions that are missing from its row because they have a conflict. */
  private readonly conflicting = new Map<number, { token: number; item: number }[]>();

  /** If `ignoresPrecedence` is true, the machine also takes the actions that a precedence has removed. */
  constructor(
    readonly automaton: Canonical,
    eof: GeneratorTerm,
    readonly ignoresPrecedence = false,
  ) {
    this.rules = automaton.rules;
    this.eof = this.rules.tokenOf[eof.id];
    for (const [{ conflicts }, { token, states }] of automaton.rows.unsettled)
      for (const state of states)
        for (const [reducer] of conflicts) {
          const reduction = { token, item: automaton.shapeOf(state).finished[reducer].item };
          if (!this.conflicting.get(state)?.push(reduction)) this.conflicting.set(state, [reduction]);
        }
  }

  push(below: MachineStack | null, state: number): MachineStack {
    const { above } = below ?? this.roots;
    if (!above.has(state)) above.set(state, { id: ++this.stacks, state, below, above: new Map() });
    return above.get(state)!;
  }

  /** Whether a rule is a top rule, or the rule of a skip set. */
  isStart(rule: GeneratorTerm): boolean {
    return this.automaton.starts.includes(rule);
  }

  targetOf(state: number, term: number): number {
    const { automaton, moveIndexes } = this;
    const shape = automaton.shapeOf(state);
    if (!moveIndexes.has(shape))
      moveIndexes.set(shape, new Map(shape.moves.map((move, i) => [move.term, i])));
    return automaton.targets.data[automaton.firstTarget.data[state] + moveIndexes.get(shape)!.get(term)!];
  }

  /** Returns the tokens that may have an action in a state. The end of the text is always among them. */
  tokensAt(state: number): readonly number[] {
    const { tokenSets } = this.rules;
    const tokens = tokenSets.union(this.automaton.rowOf(state).tokens, this.automaton.shapeOf(state).shifts);
    return tokenSets.has(tokens, this.eof)
      ? tokenSets.members(tokens)
      : [this.eof, ...tokenSets.members(tokens)];
  }

  actionsAt(state: number, token: number): readonly MachineAction[] {
    const key = state * this.rules.tokens.length + token;
    if (!this.knownActions.has(key)) this.knownActions.set(key, this.findActions(state, token));
    return this.knownActions.get(key)!;
  }

  private findActions(state: number, token: number): MachineAction[] {
    const { tokenSets, reduction, next, production } = this.rules;
    const [shape, row] = [this.automaton.shapeOf(state), this.automaton.rowOf(state)];
    const finished = shape.finished.map(({ item }) => item);
    const settled = row.reductions
      .filter(({ tokens }) => tokenSets.has(tokens, token))
      .map((taken) => finished.find((item) => reduction[item] === taken.reduction)!);
    const conflicting = (this.conflicting.get(state) ?? []).flatMap((dropped) =>
      dropped.token === token ? dropped.item : [],
    );
    const endsTop = ({ item }: { item: number }): boolean => next[item] === NONE && production[item].name.top;
    return [
      ...(tokenSets.has((this.ignoresPrecedence ? shape : row).shifts, token) ? [shiftOf(token)] : []),
      ...(this.ignoresPrecedence ? finished : [...settled, ...conflicting]),
      ...(token === this.eof
        ? shape.core.shapeItems
            .filter(endsTop)
            .map(({ item }) => item)
            .slice(0, 1)
        : []),
    ];
  }

  take(stack: MachineStack, action: MachineAction): MachineStack {
    const { tokens, production, dot } = this.rules;
    this.steps++;
    if (isShift(action)) return this.push(stack, this.targetOf(stack.state, tokens[~action].id));
    const { name } = production[action];
    if (this.isStart(name)) return ACCEPTED;
    const base = under(stack, dot[action]);
    return this.push(base, this.targetOf(base.state, name.id));
  }

  /**
   * Returns every way to reduce and then shift `token`, or to accept at the end of the text. `first` forces the first
   * action.
   */
  feed(stack: MachineStack, token: number, first?: MachineAction): ParseBranch[] {
    const fed: ParseBranch[] = [];
    const work: ParseBranch[] = [{ stack, actions: [] }];
    const seen = new Set<MachineStack>();
    for (const run of work) {
      if (fed.length >= MAX_RUNS.afterToken) {
        this.cutShort++;
        break;
      }
      const isForced = first !== undefined && !run.actions.length;
      for (const action of isForced ? [first] : this.actionsAt(run.stack.state, token)) {
        const next = { stack: this.take(run.stack, action), actions: [...run.actions, action] };
        if (seen.has(next.stack)) continue;
        seen.add(next.stack);
        if (next.stack === ACCEPTED ? token === this.eof : isShift(action)) fed.push(next);
        else if (work.length >= MAX_REDUCTIONS) this.cutShort++;
        else if (next.stack !== ACCEPTED) work.push(next);
      }
    }
    return fed;
  }

  /** Returns the stack after `actions`, or null if the parser would not take them all when `token` comes after them. */
  replay(start: number, actions: readonly MachineAction[], token: number): MachineStack | null {
    const lookaheads = [...tokensIn(actions), token];
    let [stack, read] = [this.push(null, start), 0];
    for (const action of actions) {
      if (!this.actionsAt(stack.state, lookaheads[read]).includes(action)) return null;
      stack = this.take(stack, action);
      if (isShift(action)) read++;
    }
    return stack;
  }

  /** Continues each partial parse with one more token. Unlike with `feed`, the results include the earlier actions. */
  feedAll(runs: readonly ParseBranch[], token: number): ParseBranch[] {
    const fed = runs.flatMap((run) =>
      this.feed(run.stack, token).map(({ stack, actions }) => ({
        stack,
        actions: [...run.actions, ...actions],
      })),
    );
    return fed.slice(0, MAX_RUNS.ofText);
  }

  /**
   * Whether the reductions before `token` can repeat for ever. They can if they come back to a state while the whole
   * stack from the earlier visit is still there.
   */
  private canLoop(start: MachineStack, token: number): boolean {
    const done = new Set<MachineStack>();
    const liesOn = (stack: MachineStack | null, base: MachineStack): boolean =>
      !!stack && (stack === base || liesOn(stack.below, base));
    const loopsFrom = (stack: MachineStack, earlier: readonly MachineStack[]): boolean => {
      if (earlier.some((visited) => visited.state === stack.state && liesOn(stack, visited))) return true;
      if (stack === ACCEPTED || done.has(stack)) return false;
      done.add(stack);
      if (done.size > MAX_REDUCTIONS) return false;
      const reductions = this.actionsAt(stack.state, token).filter((action) => !isShift(action));
      return reductions.some((action) => loopsFrom(this.take(stack, action), [...earlier, stack]));
    };
    return loopsFrom(start, []);
  }

  /**
   * Returns the actions of each way to accept the tokens. Lezer follows all ways, so there is none if one never ends.
   */
  parse(start: number, tokens: readonly number[]): (readonly MachineAction[])[] {
    let runs: ParseBranch[] = [{ stack: this.push(null, start), actions: [] }];
    for (const token of [...tokens, this.eof])
      runs = runs.some(({ stack }) => this.canLoop(stack, token)) ? [] : this.feedAll(runs, token);
    return runs.map(({ actions }) => actions);
  }
}
