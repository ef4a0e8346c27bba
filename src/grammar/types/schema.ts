// Derives the *schema* of a grammar's trees: the children that each node can have, its accessors, and the unions.

import { UserError } from "../../core/text/user-error.js";
import type { GeneratorTerm } from "../tables/generator.js";
import { HiddenRules, isWord } from "./hidden-rules.js";
import { confusableSlots, countIn, machineOf, stepsOf, withSkipped } from "./machine.js";
import type { Machine } from "./machine.js";
import { accessorNames, ERROR_NAME, isKeyword } from "./names.js";
import { choice, EMPTY, Patterns } from "./patterns.js";
import type { Pattern } from "./patterns.js";
import type { Rules } from "./rules.js";
import { movesOf } from "./slots.js";
import type { Slot } from "./slots.js";

export interface Accessor {
  readonly name: string;
  readonly count: "one" | "optional" | "many";
  /** It has several slots if a tree cannot tell them apart. */
  readonly slots: readonly Slot[];
  /** The names of the nodes that it can return. */
  readonly names: readonly string[];
}

export interface NodeSchema {
  readonly name: string;
  /** Whether only tokens have this name. Not even a skipped node can stand inside a token. */
  readonly isToken: boolean;
  readonly machine: Machine;
  readonly accessors: readonly Accessor[];
}

export interface Union {
  readonly kind: "group" | "role";
  readonly name: string;
  /** For a use of a template, the text of each argument. */
  readonly args: readonly string[];
  readonly members: readonly string[];
}

export interface Schema {
  /** The nodes, sorted by name, without the error node. */
  readonly nodes: readonly NodeSchema[];
  readonly tops: readonly string[];
  readonly skipped: readonly string[];
  readonly unions: readonly Union[];
}

// Hidden rules that each use the next one twice give a pattern of exponential size. Beyond these limits, a node's
// children are read in any order, so all its accessors are lists.
const MAX_MOVES = 5000;
const MAX_STATES = 500;

const sorted = (names: Iterable<string>): string[] => [...new Set(names)].sort();

/**
 * Joins the slots of a node's operators, as in `a "+" a | a "*" a | a kw<"in"> a`. They are operators if the node never has
 * more than one of its keywords and punctuation tokens, and if some of them are punctuation.
 */
function joinOperators(
  machine: Machine,
  groups: readonly Slot[][],
): { groups: Slot[][]; operators?: Slot[] } {
  const isMark = ({ source }: Slot): boolean => !!source && (isKeyword(source) || !isWord(source.name));
  const marks = groups.filter((slots) => slots.every(isMark));
  const operators = marks.flat();
  const hasPunctuation = operators.some(({ source }) => !isWord(source!.name));
  if (marks.length < 2 || !hasPunctuation || countIn(machine, operators).max > 1)
    return { groups: [...groups] };
  const joined = groups.flatMap((slots) =>
    slots === marks[0] ? [operators] : marks.includes(slots) ? [] : [slots],
  );
  return { groups: joined, operators };
}

function accessorsOf(machine: Machine): Accessor[] {
  const steps = stepsOf(machine);
  const { groups, operators } = joinOperators(machine, confusableSlots(machine));
  const unnamed = groups
    .filter((slots) => slots.some(({ source }) => source))
    .map((slots): Omit<Accessor, "name"> => {
      const { min, max } = countIn(machine, slots);
      const names = sorted(steps.flatMap(({ slot, names }) => (slots.includes(slot) ? names : [])));
      return { slots, names, count: max > 1 ? "many" : min ? "one" : "optional" };
    });
  const names = accessorNames(unnamed, operators);
  return unnamed.map((accessor, i) => ({ ...accessor, name: names[i] }));
}

function nodeSchema(terms: readonly GeneratorTerm[], hidden: HiddenRules, patterns: Patterns): NodeSchema {
  const rules = terms.filter(({ terminal }) => !terminal).map((term) => hidden.rule(term));
  const parts = rules.map(({ body }) => body);
  const within = (pattern: Pattern, maxMoves: number, maxStates: number): Machine | null => {
    const moves = movesOf(rules.length < terms.length ? choice([EMPTY, pattern]) : pattern, maxMoves);
    return moves && machineOf(moves, maxStates);
  };
  const plain =
    within(patterns.ofBody({ kind: "choice", parts }), MAX_MOVES, MAX_STATES) ??
    within(patterns.inAnyOrder({ kind: "choice", parts }), Infinity, Infinity)!;

  // The views pass over a skipped node, unless the rule also uses its name. Then the machine must allow for both.
  const below = parts.flatMap((body) => [...hidden.termsBelow(body)]);
  const inner = below.filter((term) => hidden.isHidden(term)).map((term) => hidden.rule(term));
  const skips = new Set([...rules, ...inner].map(({ skip }) => skip));
  const skipped = sorted([...skips].flatMap((skip) => hidden.namesIn(hidden.rule(skip).body)));
  const alsoUsed = skipped.filter((name) => below.some(({ nodeName }) => nodeName === name));
  const machine = withSkipped(plain, alsoUsed);
  return { name: terms[0].nodeName!, isToken: !rules.length, machine, accessors: accessorsOf(machine) };
}

function unionsOf({ groups }: Rules, hidden: HiddenRules): Union[] {
  const ofGroups = sorted(groups.keys()).map((name): Union => ({
    kind: "group",
    name,
    args: [],
    members: sorted(groups.get(name)!),
  }));
  const ofRoles = hidden.all
    .filter((term) => hidden.isRole(term))
    .map((term): Union => {
      const { name, args, body } = hidden.rule(term);
      return { kind: "role", name: name!, args, members: sorted(hidden.contentOf(body).members) };
    });
  return [...ofGroups, ...ofRoles.filter(({ members }) => members.length > 1)];
}

export function schemaOf(grammar: Rules): Schema {
  const hidden = new HiddenRules(grammar);
  const patterns = new Patterns(hidden);
  const namesOf = (terms: readonly GeneratorTerm[]): string[] => sorted(terms.map((term) => term.nodeName!));
  const named = (name: string): GeneratorTerm[] => grammar.nodes.filter((term) => term.nodeName === name);
  if (named(ERROR_NAME).length)
    throw new UserError(`A node is named ${ERROR_NAME}, as Lezer's error node is. Give it another name.`);
  return {
    nodes: namesOf(grammar.nodes).map((name) => nodeSchema(named(name), hidden, patterns)),
    tops: namesOf(grammar.nodes.filter(({ top }) => top)),
    skipped: sorted(grammar.skips.flatMap((skip) => hidden.namesIn(hidden.rule(skip).body))),
    unions: unionsOf(grammar, hidden),
  };
}
