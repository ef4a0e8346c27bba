// For each expected token: which part of which construct it would start, and whether a reader cares.

import type { Automaton } from "../automaton/automaton.js";
import { close, shifts, trailOf } from "../automaton/interpreter.js";
import { kernelsOf } from "../automaton/kernels.js";
import type { Kernel } from "../automaton/kernels.js";
import { pop, sameStates } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import type { Rule, State, Term, Token } from "../automaton/tables.js";
import type { Expectation } from "./expected.js";
import type { Lexicon } from "./lexicon.js";
import type { Site } from "./site.js";

export interface Option {
  readonly token: Token;
  /** The stack that would shift the token, once its reductions are done. */
  readonly base: Stack;
  /** From the construct's next part down to the token, as `expression`, `Call`, `name`. */
  readonly path: readonly Term[];
  /** The construct, as far as `base` has read it. Absent for a top rule. */
  readonly item?: Kernel;
  /** Whether the token can be the construct's last. */
  readonly last: boolean;
}

/** The items of a state that this stack can be in. Lezer merges states, so the others belong elsewhere. */
function itemsOn(automaton: Automaton, below: Stack, state: State): Kernel[] {
  return kernelsOf(automaton).items[state].filter(({ rule, dot }) => {
    const start = pop(below, dot - 1);
    return start && automaton.rows[start.state].gotos.has(rule);
  });
}

/** Climbs from a term on `base` through the rules that it can start, to the constructs that were under way. */
function climb(automaton: Automaton, base: Stack, token: Token, target: State): Option[] {
  const options: Option[] = [];
  const whole = !!automaton.closing[target] || automaton.rows[target].accepting;
  const paths = new Map<Term, Term[]>([[token, [token]]]);
  for (const [term, path] of paths) {
    const state = term === token ? target : automaton.rows[base.state].gotos.get(term as Rule)!;
    if (automaton.rows[state].accepting) options.push({ token, base, path, last: whole });
    for (const { rule, dot, left } of itemsOn(automaton, base, state))
      if (dot > 1)
        options.push({
          token,
          base,
          path,
          item: { rule, dot: dot - 1, left: left + 1 },
          last: whole && !left,
        });
      else if (!paths.has(rule)) paths.set(rule, [rule, ...path]);
  }
  return options.length ? options : [{ token, base, path: [...paths.values()].at(-1)!, last: whole }];
}

/** The states that the cell on `below` can turn into without more input, starting from `state`. */
function promotions(automaton: Automaton, below: Stack, state: State): Set<State> {
  const states = new Set([state]);
  for (const from of states)
    for (const { rule, dot, left } of itemsOn(automaton, below, from))
      if (dot === 1 && !left) states.add(automaton.rows[below.state].gotos.get(rule)!);
  return states;
}

/** Whether the construct starts with the last cell, and that cell is an operand: no mark, keyword or repeat. */
function startsWithOperand({ automaton, texts }: Lexicon, { base, item }: Option): boolean {
  const isOperand = (term: Term): boolean => {
    const kind = automaton.tokens.get(term as Token)?.kind;
    return kind
      ? kind === "pattern" && /[\w"']/.test(texts.get(term as Token)!)
      : automaton.nodeNames[term] !== "";
  };
  return item?.dot === 1 && [...kernelsOf(automaton).entries[base.state]].some(isOperand);
}

/** Whether the construct only makes a larger operand of the last one, as `a + b` does. */
function onlyExtends(lexicon: Lexicon, option: Option): boolean {
  const { automaton } = lexicon;
  const { base, item } = option;
  // A repeat has this shape too, but adds a new element.
  if (!startsWithOperand(lexicon, option) || automaton.nodeNames[item!.rule] === "") return false;
  const below = base.below!;
  const already = promotions(automaton, below, base.state);
  return [...promotions(automaton, below, automaton.rows[below.state].gotos.get(item!.rule)!)].some((state) =>
    already.has(state),
  );
}

/** Whether the token, whose `text` this is, would make the last operand the start of a new construct. */
function startsAnew(
  { lexicon, reading, previous, previousEnd }: Site,
  option: Option,
  text: string,
): boolean {
  const { base, last } = option;
  // A sign can be a node too, but it is no operand.
  const isSign =
    previousEnd - base.start === 1 && "-+!~&".includes(reading.text.read(base.start, previousEnd));
  // Right after a name, a dot is more often a part of a longer name than an end.
  const terminates = last && (/^[;\s]$/.test(text) || (text === "." && base.start < previous[0]?.from));
  return startsWithOperand(lexicon, option) && !isSign && !terminates;
}

/** The options that bear on the construct in hand. Failing those, all that there are. */
export function optionsAt(site: Site, { tokens, texts }: Expectation): Option[] {
  const { lexicon, reading, found, stacks, closed, previousEnd } = site;
  const { automaton } = lexicon;
  const [all, commas, main]: Option[][] = [[], [], []];
  const afterSeparator = /[,;]/.test(reading.text.read(previousEnd - 1, previousEnd));
  const empties = [...texts].flatMap(([token, text]) => (text ? [] : token));
  const starts = stacks.map((stack, i) => [stack, closed[i]]);

  for (const [index, [stack, errorStack]] of starts.entries())
    for (const token of [...tokens, ...(index < stacks.length ? empties : [])])
      for (const step of token === automaton.eof ? [] : shifts(automaton, stack, token)) {
        // A token that is read before the closing reductions are over only adds to something complete.
        const optional =
          !afterSeparator && !trailOf(step).some((passed) => sameStates(passed.stack, errorStack));
        const options = climb(automaton, step.previous!.stack, token, step.stack.state);
        const text = texts.get(token);
        const wanted = options.filter(
          (option) => !optional && (text === ";" || !onlyExtends(lexicon, option)),
        );
        if (text === "") {
          // A token without text hides what the reader would write next, unless it merely ends a statement.
          if (wanted.some(({ last }) => !last || !found.text))
            starts.push([step.stack, close(automaton, step).stack]);
        } else {
          all.push(...options);
          if (text === ",") commas.push(...options);
          else main.push(...wanted);
        }
      }

  // After `a`, the `=>` of a function would start something new. That matters only if nothing else can come.
  const nameable = main.filter(
    ({ token, path }) => path.length > 1 || lexicon.wordFor(token, texts.get(token)),
  );
  const underWay = nameable.filter((option) => !startsAnew(site, option, texts.get(option.token) ?? ""));
  const ends = tokens.includes(automaton.eof);
  const chosen = underWay.length ? underWay : nameable;
  // A comma matters in a list, not where it would make a sequence or a tuple of the last operand.
  const inList =
    chosen.some(({ token }) => /^[)\]}>]$/.test(texts.get(token) ?? "")) || !chosen.some(({ last }) => last);
  const separators = commas.filter(
    ({ base, item }) =>
      item?.dot !== 1 ||
      (inList && (!lexicon.nodeWords(item.rule) || kernelsOf(automaton).entries[base.state].has(item.rule))),
  );
  return chosen.length || ends ? [...chosen, ...separators] : commas.length ? commas : all;
}
