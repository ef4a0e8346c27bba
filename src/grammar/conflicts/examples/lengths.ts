// Computes the shortest text of each rule, and the shortest text that finishes a stack. Both ignore precedences, so
// they are lower bounds, which guide the searches for examples. A length is a sum of token weights, not of characters.

import type { GeneratorTerm } from "../../tables/generator.js";
import { NONE } from "../../tables/numbering.js";
import type { Numbering } from "../../tables/numbering.js";
import { itemsBefore } from "../../tables/precedence.js";
import type { Shape } from "../../tables/shapes.js";
import { ACCEPTED, shiftOf, under } from "./machine.js";
import type { Machine, MachineAction, MachineStack } from "./machine.js";

/** No example is longer than this. A limit is needed because each rule can double the length of the shortest text. */
export const TOO_LONG = 20_000;

export class Lengths {
  /** By term, the length of its shortest text. It is infinite for a rule that no text can finish. */
  readonly ofTerm: Float64Array;
  /** By rule, the first item of its shortest production. */
  private readonly best: Int32Array;
  private readonly rests: (number | undefined)[] = [];

  constructor(
    private readonly rules: Numbering,
    lengthOf: (token: GeneratorTerm) => number,
  ) {
    const ofTerm = (this.ofTerm = new Float64Array(rules.terms.length).fill(Infinity));
    this.best = new Int32Array(rules.terms.length);
    for (const token of rules.tokens) ofTerm[token.id] = lengthOf(token);
    const items = rules.startItems.flat().sort((a, b) => a - b);
    for (let shrank = true; shrank;) {
      shrank = false;
      for (const item of items) {
        const { name, parts } = rules.production[item];
        const sum = parts.reduce((length, { id }) => length + ofTerm[id], 0);
        if (sum === Infinity || Math.min(sum, TOO_LONG) >= ofTerm[name.id]) continue;
        ofTerm[name.id] = Math.min(sum, TOO_LONG);
        this.best[name.id] = item;
        shrank = true;
      }
    }
  }

  /** Returns the length of the shortest text for the parts after an item's dot. */
  restOf(item: number): number {
    const next = this.rules.next[item];
    return (this.rests[item] ??= next === NONE ? 0 : this.ofTerm[next] + this.restOf(item + 1));
  }

  /** Returns the actions that the parser takes on the shortest text of a term. */
  actionsOf(term: number): MachineAction[] {
    const { tokenOf, production } = this.rules;
    if (tokenOf[term] !== NONE) return [shiftOf(tokenOf[term])];
    const { parts } = production[this.best[term]];
    return [...parts.flatMap(({ id }) => this.actionsOf(id)), this.best[term] + parts.length];
  }
}

/**
 * The ways to continue in a state after a rule has been read. Each key is a kernel item that the rule can lie in, and
 * its value is the shortest length that then finishes the item's production.
 */
type Exits = Map<number, number>;

/** Computes the length of the shortest text that takes a stack to the end of the parse. */
export class Remainders {
  private readonly exits = new Map<Shape, Map<GeneratorTerm, Exits>>();
  private readonly after = new Map<number, number>();

  constructor(
    private readonly machine: Machine,
    private readonly lengths: Lengths,
  ) {}

  of(stack: MachineStack): number {
    if (stack === ACCEPTED) return 0;
    let least = Infinity;
    for (const { item } of this.machine.automaton.shapeOf(stack.state).core.shapeItems)
      least = Math.min(least, this.lengths.restOf(item) + this.beyond(stack, item));
    return least;
  }

  /** Returns the length that is still needed after the production of `item`, a kernel item of the stack's top state. */
  private beyond(stack: MachineStack, item: number): number {
    const { machine } = this;
    const { production, dot, terms } = machine.rules;
    const rule = production[item].name;
    if (machine.isStart(rule)) return 0;
    const base = under(stack, dot[item]);
    const key = base.id * terms.length + rule.id;
    let least = this.after.get(key);
    if (least !== undefined) return least;
    least = Infinity;
    for (const [outer, length] of this.exitsOf(machine.automaton.shapeOf(base.state), rule))
      least = Math.min(least, length + this.beyond(base, outer));
    this.after.set(key, least);
    return least;
  }

  private exitsOf(shape: Shape, rule: GeneratorTerm): Exits {
    if (!this.exits.has(shape)) this.exits.set(shape, new Map());
    const known = this.exits.get(shape)!;
    if (known.has(rule)) return known.get(rule)!;
    const { production, dot } = this.machine.rules;
    const exits: Exits = new Map();
    const inner = new Map([[rule, 0]]);
    const work = [rule];
    for (const read of work)
      for (const { item } of itemsBefore(shape, read.id)) {
        const { name } = production[item];
        const length = inner.get(read)! + this.lengths.restOf(item + 1);
        if (dot[item] > 0 || this.machine.isStart(name))
          exits.set(item, Math.min(length, exits.get(item) ?? length));
        else if (length < (inner.get(name) ?? Infinity)) {
          inner.set(name, length);
          work.push(name);
        }
      }
    known.set(rule, exits);
    return exits;
  }
}
