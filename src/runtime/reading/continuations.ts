// Works out what each expected token would do: which construct it would continue, and which part of that construct it
// would start. Then it keeps only the continuations that matter to the reader of a message.
//
// After `f(a`, for example, the parser accepts `)`, `,` and every binary operator. The `)` and the `,` continue the
// argument list, so they matter. An operator would only make `a` a longer expression, so it is left out.

import type { Automaton } from "../../core/automaton/automaton.js";
import { close, shifts, trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Kernel } from "../../core/automaton/kernels.js";
import { pop, sameStates } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import { isRepeat } from "../../core/automaton/tables.js";
import type { Rule, State, Term, Token } from "../../core/automaton/tables.js";
import { hasNonSpace, hasWordCharacter } from "../../core/text/characters.js";
import {
  closesList,
  contains,
  isCloser,
  isSeparator,
  isSeparatorOrTerminator,
  isSign,
  isSureQuote,
  isTerminator,
} from "../../core/text/punctuation.js";
import type { Lexicon } from "./lexicon.js";
import type { SiteFacts } from "./site-facts.js";

/** One way in which an expected token continues a construct that has already begun. */
export interface Continuation {
  readonly token: Token;
  /** The stack onto which the token would be shifted, after the reductions that the token causes. */
  readonly base: Stack;
  /**
   * The terms that the token would start, from the construct's next part down to the token itself. An example is
   * `expression`, `Call`, `name`.
   */
  readonly path: readonly Term[];
  /** The construct's rule, and how much of it is on `base`. It is absent if the construct is a top rule. */
  readonly item?: Kernel;
  /** Whether the token can be the last token of the construct. */
  readonly canBeLast: boolean;
}

/**
 * Returns the items of `state` that are possible when that state is on top of `below`. Lezer merges states, so a state
 * can also have items that belong to other stacks.
 */
function possibleItems(automaton: Automaton, below: Stack, state: State): Kernel[] {
  return kernelsOf(automaton).items[state].filter(({ rule, dot }) => {
    const beforeRule = pop(below, dot - 1);
    return beforeRule && automaton.rows[beforeRule.state].gotos.has(rule);
  });
}

/**
 * Finds the constructs that `token` continues when it is shifted onto `base`, which leads to the state `target`. The
 * search goes up from the token, through the rules that the token can start, to the rules that have begun before it.
 */
function continuationsOfShift(
  automaton: Automaton,
  base: Stack,
  token: Token,
  target: State,
): Continuation[] {
  const continuations: Continuation[] = [];
  const canEndHere = !!automaton.closing[target] || automaton.rows[target].accepting;
  // The loop also visits the rules that it adds.
  const paths = new Map<Term, Term[]>([[token, [token]]]);
  for (const [term, path] of paths) {
    const state = term === token ? target : automaton.rows[base.state].gotos.get(term as Rule)!;
    if (automaton.rows[state].accepting) continuations.push({ token, base, path, canBeLast: canEndHere });
    for (const { rule, dot, left } of possibleItems(automaton, base, state)) {
      const hasBegunEarlier = dot > 1;
      if (hasBegunEarlier) {
        const itemBeforeTerm = { rule, dot: dot - 1, left: left + 1 };
        continuations.push({ token, base, path, item: itemBeforeTerm, canBeLast: canEndHere && !left });
      } else if (!paths.has(rule)) paths.set(rule, [rule, ...path]);
    }
  }
  if (continuations.length) return continuations;
  const longestPath = [...paths.values()].at(-1)!;
  return [{ token, base, path: longestPath, canBeLast: canEndHere }];
}

/**
 * Returns `state` and the states that can replace it on top of `below` without more input. Those come from reductions
 * of a single part, such as from a name to an expression.
 */
function statesByUnitReductions(automaton: Automaton, below: Stack, state: State): Set<State> {
  const states = new Set([state]);
  for (const reached of states)
    for (const { rule, dot, left } of possibleItems(automaton, below, reached))
      if (dot === 1 && !left) states.add(automaton.rows[below.state].gotos.get(rule)!);
  return states;
}

/** Whether `term` is a name, a number, a string or a rule. Punctuation, keywords and repeats are not operands. */
function isOperand({ automaton, texts }: Lexicon, term: Term): boolean {
  const tokenKind = automaton.tokens.get(term as Token)?.kind;
  if (!tokenKind) return !isRepeat(automaton, term);
  const text = texts.get(term as Token)!;
  // A token for operators can be a pattern too, so the text must decide.
  return tokenKind === "pattern" && (hasWordCharacter(text) || contains(text, isSureQuote));
}

/** Whether all that has been read of the construct is one operand, on top of the stack. */
function hasOnlyAnOperand(lexicon: Lexicon, { base, item }: Continuation): boolean {
  if (item?.dot !== 1) return false;
  const termsOnTop = kernelsOf(lexicon.automaton).entries[base.state];
  return [...termsOnTop].some((term) => isOperand(lexicon, term));
}

/**
 * Whether the construct only makes the last operand a larger operand, as `a + b` does for `a`. That is so if the
 * operand alone and the finished construct can be reduced to the same state.
 */
function onlyExtendsOperand(lexicon: Lexicon, continuation: Continuation): boolean {
  const { automaton } = lexicon;
  const { base, item } = continuation;
  // A repeat has this shape too, but it adds a new element.
  if (!hasOnlyAnOperand(lexicon, continuation) || isRepeat(automaton, item!.rule)) return false;
  const below = base.below!;
  const statesOfOperand = statesByUnitReductions(automaton, below, base.state);
  const afterConstruct = automaton.rows[below.state].gotos.get(item!.rule)!;
  const statesOfConstruct = statesByUnitReductions(automaton, below, afterConstruct);
  return [...statesOfConstruct].some((state) => statesOfOperand.has(state));
}

/**
 * Whether the construct can stand alone in a list of statements, although its first operand cannot. In Lua, `f` is no
 * statement, but the call `f(a)` is.
 */
function makesStatement(lexicon: Lexicon, continuation: Continuation): boolean {
  const { automaton } = lexicon;
  const { base, item } = continuation;
  if (item?.left !== 1 || !onlyExtendsOperand(lexicon, continuation)) return false;
  const below = base.below!;
  const standsAlone = (state: State): boolean =>
    [...statesByUnitReductions(automaton, below, state)].some((reached) =>
      kernelsOf(automaton).items[reached].some(({ rule, left }) => !left && isRepeat(automaton, rule)),
    );
  return standsAlone(automaton.rows[below.state].gotos.get(item.rule)!) && !standsAlone(base.state);
}

/**
 * Whether the construct began before the top cell of `closedStack`. It then adds nothing to that cell, but is another way
 * to go on: after `for i`, the closing reductions choose the loop with `in`, although `=` can come too.
 */
function beganBelow({ base, item }: Continuation, closedStack: Stack): boolean {
  return !!item && base.depth === closedStack.depth && item.dot > 1;
}

/**
 * Whether the token would make the last operand the start of a new construct, as `=>` would after `a`. A token that
 * just ends a statement, as `;` does after `a`, does not count.
 */
function startsNewConstruct(site: SiteFacts, continuation: Continuation): boolean {
  const { lexicon, reading, previous, previousEnd, texts } = site;
  const { base, token } = continuation;
  const text = texts.get(token) ?? "";
  // A sign such as `-` can be a rule of its own, but it is not an operand.
  const followsSign = previousEnd - base.start === 1 && isSign(reading.text.read(base.start, previousEnd));
  // A dot ends a statement only after several tokens. After a single name it is more often a part of a longer name.
  const isFullStop = text === "." && base.start < previous[0]?.from;
  const isWhiteSpace = text.length === 1 && !hasNonSpace(text);
  const endsStatement = continuation.canBeLast && (isTerminator(text) || isWhiteSpace || isFullStop);
  return hasOnlyAnOperand(lexicon, continuation) && !followsSign && !endsStatement;
}

/** The continuations at an error, by the role that they have there. */
interface ContinuationsByRole {
  /** The continuations of all tokens that have text, including those in the other lists. */
  readonly all: Continuation[];
  readonly commas: Continuation[];
  /** The continuations in which a `;` ends something that is complete without it. */
  readonly optionalTerminators: Continuation[];
  /** The other continuations, except those that only add to something complete or only extend an operand. */
  readonly needed: Continuation[];
}

/** Whether the reductions that lead up to `shift` pass through a stack with the same states as `stack`. */
function passesThrough(shift: Step, stack: Stack): boolean {
  return trailOf(shift).some((step) => sameStates(step.stack, stack));
}

/** Shifts each expected token on each stack, and sorts the resulting continuations by their role. */
function continuationsByRole(site: SiteFacts): ContinuationsByRole {
  const { lexicon, reading, found, stacks, closed, previousEnd, expected, texts } = site;
  const { automaton } = lexicon;
  const roles: ContinuationsByRole = { all: [], commas: [], optionalTerminators: [], needed: [] };
  const lastCharacter = reading.text.read(previousEnd - 1, previousEnd);
  const followsSeparator = isSeparatorOrTerminator(lastCharacter) || lastCharacter === "\n";
  const isAtEndOfInput = !found.text;
  const tokensWithText = expected.filter((token) => token !== automaton.eof);
  const emptyTokens = [...texts].flatMap(([token, text]) => (text ? [] : token));
  // The loop also visits the stacks that it adds.
  const pending = stacks.map((stack, i) => ({
    stack,
    closedStack: closed[i],
    tokens: [...tokensWithText, ...emptyTokens],
  }));

  for (const { stack, closedStack, tokens } of pending)
    for (const token of tokens)
      for (const shift of shifts(automaton, stack, token)) {
        const text = texts.get(token);
        const continuations = continuationsOfShift(
          automaton,
          shift.previous!.stack,
          token,
          shift.stack.state,
        ).filter(({ path }) => !path.some((term) => lexicon.isError(term)));
        // A token that is shifted before the closing reductions are over only adds to something complete.
        const isOptional = !followsSeparator && !passesThrough(shift, closedStack);
        const needed = continuations.filter(
          (continuation) =>
            (!isOptional || beganBelow(continuation, closedStack)) &&
            (isTerminator(text) || !onlyExtendsOperand(lexicon, continuation)),
        );

        if (text === "") {
          // A token without text hides what the writer would type next, so we look at the tokens after it. That is
          // not needed if the token merely ends a statement and more input follows.
          const hidesNextToken = needed.some((continuation) => !continuation.canBeLast || isAtEndOfInput);
          if (hidesNextToken)
            pending.push({
              stack: shift.stack,
              closedStack: close(automaton, shift).stack,
              tokens: tokensWithText,
            });
          continue;
        }

        roles.all.push(...continuations);
        if (isSeparator(text)) roles.commas.push(...continuations);
        else if (isOptional && isTerminator(text)) {
          // A `;` with a longer path would be an empty statement, and would end nothing.
          roles.optionalTerminators.push(...continuations.filter(({ path }) => path.length === 1));
        } else roles.needed.push(...needed);
      }
  return roles;
}

/**
 * Keeps the commas that continue a list. It drops a comma that would make the last operand the start of a sequence or
 * a tuple, as in `x = a, b`. `others` are the continuations that have been chosen besides the commas.
 */
function commasInLists(
  { lexicon, texts }: SiteFacts,
  commas: readonly Continuation[],
  others: readonly Continuation[],
): Continuation[] {
  const canCloseList = others.some(({ token }) => closesList(texts.get(token)));
  const canFinish = others.some((continuation) => continuation.canBeLast);
  const seemsInList = canCloseList || !canFinish;
  return commas.filter(({ base, item }) => {
    const followsFirstPart = item?.dot === 1;
    if (!followsFirstPart) return true;
    // In a rule such as `list { list "," element }`, the first part is the list so far.
    const extendsOwnRule = kernelsOf(lexicon.automaton).entries[base.state].has(item.rule);
    return seemsInList && (extendsOwnRule || !lexicon.nodeNoun(item.rule));
  });
}

/**
 * Returns the continuations that matter for the construct in which the error lies. If none do, and the text cannot end
 * here, it falls back on the commas and semicolons, and then on all continuations.
 */
export function continuationsAt(site: SiteFacts): Continuation[] {
  const { lexicon, expected, texts } = site;
  const { all, commas, optionalTerminators, needed } = continuationsByRole(site);
  const describable = needed.filter(
    ({ token, path }) => path.length > 1 || lexicon.describe(token, texts.get(token)),
  );
  // A token that would start a new construct matters only if nothing else can come.
  const inCurrentConstruct = describable.filter((continuation) => !startsNewConstruct(site, continuation));
  const chosen = inCurrentConstruct.length ? inCurrentConstruct : describable;

  if (chosen.length || expected.includes(lexicon.automaton.eof)) {
    // Inside brackets an optional `;` matters too. `{ f(a)` can be a list of values that lacks its `}`, or a block
    // that lacks a `;`.
    const isInBrackets = chosen.some(({ token }) => isCloser(texts.get(token)));
    const calls =
      chosen.length && !inCurrentConstruct.length ? all.filter((each) => makesStatement(lexicon, each)) : [];
    return [
      ...chosen,
      ...calls,
      ...commasInLists(site, commas, chosen),
      ...(isInBrackets ? optionalTerminators : []),
    ];
  }
  const punctuation = [...commas, ...optionalTerminators];
  return punctuation.length ? punctuation : all;
}
