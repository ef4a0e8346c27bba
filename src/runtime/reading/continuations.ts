// For each expected token: which part of which construct it would start, and whether a reader cares.

import type { Automaton } from "../../core/automaton/automaton.js";
import { close, shifts, trailOf } from "../../core/automaton/interpreter.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Kernel } from "../../core/automaton/kernels.js";
import { pop, sameStates } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule, State, Term, Token } from "../../core/automaton/tables.js";
import type { Lexicon } from "./lexicon.js";
import type { SiteFacts } from "./site-facts.js";
import { hasInk, hasWordCharacter } from "../../core/text/characters.js";
import {
  closesList,
  contains,
  isCloser,
  isSeparator,
  isSeparatorOrTerminator,
  isSign,
  isSureQuote,
  isTerminator,
} from "../../core/text/marks.js";

export interface Continuation {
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

export const isRepeat = ({ nodeNames }: Automaton, term: Term): boolean => nodeNames[term] === "";

/** The items of a state that this stack can be in. Lezer merges states, so the others belong elsewhere. */
function itemsOn(automaton: Automaton, below: Stack, state: State): Kernel[] {
  return kernelsOf(automaton).items[state].filter(({ rule, dot }) => {
    const start = pop(below, dot - 1);
    return start && automaton.rows[start.state].gotos.has(rule);
  });
}

/** Climbs from a term on `base` through the rules that it can start, to the constructs that were under way. */
function climb(automaton: Automaton, base: Stack, token: Token, target: State): Continuation[] {
  const continuations: Continuation[] = [];
  const whole = !!automaton.closing[target] || automaton.rows[target].accepting;
  const paths = new Map<Term, Term[]>([[token, [token]]]);
  for (const [term, path] of paths) {
    const state = term === token ? target : automaton.rows[base.state].gotos.get(term as Rule)!;
    if (automaton.rows[state].accepting) continuations.push({ token, base, path, last: whole });
    for (const { rule, dot, left } of itemsOn(automaton, base, state))
      if (dot > 1)
        continuations.push({
          token,
          base,
          path,
          item: { rule, dot: dot - 1, left: left + 1 },
          last: whole && !left,
        });
      else if (!paths.has(rule)) paths.set(rule, [rule, ...path]);
  }
  return continuations.length
    ? continuations
    : [{ token, base, path: [...paths.values()].at(-1)!, last: whole }];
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
function startsWithOperand({ automaton, texts }: Lexicon, { base, item }: Continuation): boolean {
  const isOperand = (term: Term): boolean => {
    const kind = automaton.tokens.get(term as Token)?.kind;
    if (!kind) return !isRepeat(automaton, term);
    const text = texts.get(term as Token)!;
    // A name, a number or a string. An operator can be a pattern too.
    return kind === "pattern" && (hasWordCharacter(text) || contains(text, isSureQuote));
  };
  return item?.dot === 1 && [...kernelsOf(automaton).entries[base.state]].some(isOperand);
}

/** Whether the construct only makes a larger operand of the last one, as `a + b` does. */
function onlyExtends(lexicon: Lexicon, continuation: Continuation): boolean {
  const { automaton } = lexicon;
  const { base, item } = continuation;
  // A repeat has this shape too, but adds a new element.
  if (!startsWithOperand(lexicon, continuation) || isRepeat(automaton, item!.rule)) return false;
  const below = base.below!;
  const already = promotions(automaton, below, base.state);
  const extended = automaton.rows[below.state].gotos.get(item!.rule)!;
  return [...promotions(automaton, below, extended)].some((state) => already.has(state));
}

/** Whether the token would make the last operand the start of a new construct, as `=>` would after `a`. */
function startsAnew(
  { lexicon, reading, previous, previousEnd, texts }: SiteFacts,
  continuation: Continuation,
): boolean {
  const { base, last, token } = continuation;
  const text = texts.get(token) ?? "";
  // A sign can be a node too, but it is no operand.
  const followsSign = previousEnd - base.start === 1 && isSign(reading.text.read(base.start, previousEnd));
  // Right after a name, a dot is more often a part of a longer name than an end.
  const isFullStop = text === "." && base.start < previous[0]?.from;
  const isLayout = text.length === 1 && !hasInk(text);
  const terminates = last && (isTerminator(text) || isLayout || isFullStop);
  return startsWithOperand(lexicon, continuation) && !followsSign && !terminates;
}

/** Every continuation is in `all`. `commas` and extra `terminators` are judged apart, and `needed` has no mere extras. */
function gather(site: SiteFacts): Record<"all" | "commas" | "terminators" | "needed", Continuation[]> {
  const { lexicon, reading, found, stacks, closed, previousEnd, expected, texts } = site;
  const { automaton } = lexicon;
  const [all, commas, terminators, needed]: Continuation[][] = [[], [], [], []];
  const afterSeparator = isSeparatorOrTerminator(reading.text.read(previousEnd - 1, previousEnd));
  const visible = expected.filter((token) => token !== automaton.eof);
  const empties = [...texts].flatMap(([token, text]) => (text ? [] : token));
  const starts = stacks.map((stack, i) => ({
    stack,
    errorStack: closed[i],
    tokens: [...visible, ...empties],
  }));

  for (const { stack, errorStack, tokens } of starts)
    for (const token of tokens)
      for (const step of shifts(automaton, stack, token)) {
        const text = texts.get(token);
        const continuations = climb(automaton, step.previous!.stack, token, step.stack.state);
        // A token that is read before the closing reductions are over only adds to something complete.
        const isExtra =
          !afterSeparator && !trailOf(step).some((passed) => sameStates(passed.stack, errorStack));
        const wanted = continuations.filter(
          (each) => !isExtra && (isTerminator(text) || !onlyExtends(lexicon, each)),
        );
        if (text !== "") {
          all.push(...continuations);
          if (isSeparator(text)) commas.push(...continuations);
          // With a longer path it would be an empty statement, and end nothing.
          else if (isExtra && isTerminator(text))
            terminators.push(...continuations.filter(({ path }) => path.length === 1));
          else needed.push(...wanted);
        } else if (wanted.some(({ last }) => !last || !found.text)) {
          // A token without text hides what the reader would write next, unless it merely ends a statement.
          starts.push({ stack: step.stack, errorStack: close(automaton, step).stack, tokens: visible });
        }
      }
  return { all, commas, terminators, needed };
}

/** A comma matters in a list, not where it would make a sequence or a tuple of the last operand, as in `x = a, b`. */
function listCommas(
  { lexicon, texts }: SiteFacts,
  commas: readonly Continuation[],
  others: readonly Continuation[],
): Continuation[] {
  const inList = others.some(({ token }) => closesList(texts.get(token))) || !others.some(({ last }) => last);
  return commas.filter(({ base, item }) => {
    if (item?.dot !== 1) return true;
    const isUnderWay = kernelsOf(lexicon.automaton).entries[base.state].has(item.rule);
    return inList && (isUnderWay || !lexicon.nodeNoun(item.rule));
  });
}

/** The continuations that bear on the construct in hand. Failing those, all that there are. */
export function continuationsAt(site: SiteFacts): Continuation[] {
  const { lexicon, expected, texts } = site;
  const { all, commas, terminators, needed } = gather(site);
  const nameable = needed.filter(
    ({ token, path }) => path.length > 1 || lexicon.describe(token, texts.get(token)),
  );
  // What would start something new matters only if nothing else can come.
  const underWay = nameable.filter((continuation) => !startsAnew(site, continuation));
  const chosen = underWay.length ? underWay : nameable;
  // `{ f(a)` can be a list of values that lacks its closer, or a block that lacks a `;`.
  const inBrackets = chosen.some(({ token }) => isCloser(texts.get(token)));
  if (chosen.length || expected.includes(lexicon.automaton.eof))
    return [...chosen, ...listCommas(site, commas, chosen), ...(inBrackets ? terminators : [])];
  const punctuation = [...commas, ...terminators];
  return punctuation.length ? punctuation : all;
}
