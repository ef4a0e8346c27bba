// Warns of tokens that match `@eof` and can repeat. Such a token is *textless*: it can match without reading anything.
// So at the end of the text, Lezer reads it for ever.
//
// An external token can be textless too, but only its code knows how often it comes, so it gets no warning.

import { tokensRepeatingEof, tokensWithoutText } from "../../core/automaton/scanner.js";
import { closureOf } from "../../core/automaton/terms.js";
import type { GeneratorProduction, GeneratorTerm } from "../tables/generator.js";
import { groupBy } from "../../core/text/groups.js";
import type { GrammarFault } from "./fault.js";
import { problem } from "./problem.js";
import type { LabelledSpan } from "./problem.js";
import type { GrammarAnalysis } from "./analysis.js";
import { code } from "./phrases.js";

/**
 * Returns the terms that can match without any text: `tokens`, and the rules that can be empty but for those tokens.
 */
function textlessTerms(
  productions: readonly GeneratorProduction[],
  tokens: readonly GeneratorTerm[],
): Set<GeneratorTerm> {
  const textless = new Set(tokens);
  for (let size = -1; size < textless.size;) {
    size = textless.size;
    for (const { name, parts } of productions)
      if (parts.every((part) => textless.has(part))) textless.add(name);
  }
  return textless;
}

/** Returns `token`, and the rules that can read this token without reading any text. */
function readersOf(
  token: GeneratorTerm,
  productions: readonly GeneratorProduction[],
  textless: ReadonlySet<GeneratorTerm>,
): Set<GeneratorTerm> {
  const empty = productions.filter(({ parts }) => parts.every((part) => textless.has(part)));
  return closureOf([token], (term) => empty.flatMap(({ name, parts }) => (parts.includes(term) ? name : [])));
}

/** A use of the rule `part` in a production of `rule`, where all the parts before it can be textless. */
interface LeadingPart {
  readonly rule: GeneratorTerm;
  readonly part: GeneratorTerm;
  readonly before: readonly GeneratorTerm[];
  readonly after: readonly GeneratorTerm[];
}

/**
 * Finds a rule that can come back to itself after it has read one of `readers` and no text. If `end` is such a token,
 * examples are `a { end a }`, `a { a end }` and `end+`.
 */
function repeaterOf(
  productions: readonly GeneratorProduction[],
  textless: ReadonlySet<GeneratorTerm>,
  readers: ReadonlySet<GeneratorTerm>,
): GeneratorTerm | undefined {
  const areTextless = (terms: readonly GeneratorTerm[]): boolean => terms.every((term) => textless.has(term));
  const steps = productions
    .flatMap(({ name, parts }) =>
      parts.map((part, i): LeadingPart => ({
        rule: name,
        part,
        before: parts.slice(0, i),
        after: parts.slice(i + 1),
      })),
    )
    .filter(({ part, before }) => !part.terminal && areTextless(before));
  const findIn = (allowed: readonly LeadingPart[], side: "before" | "after"): GeneratorTerm | undefined => {
    const byRule = groupBy(allowed, ({ rule }) => rule);
    const partsOf = (rule: GeneratorTerm): GeneratorTerm[] => byRule.get(rule)?.map(({ part }) => part) ?? [];
    return allowed.find(
      (step) =>
        step[side].some((term) => readers.has(term)) && closureOf([step.part], partsOf).has(step.rule),
    )?.rule;
  };
  // A token after the inner rule repeats only if no other part of the cycle needs text.
  const whole = steps.filter(({ after }) => areTextless(after));
  return findIn(steps, "before") ?? findIn(whole, "after");
}

/** Finds the skip set or rule that repeats `token`, if there is one. `tokens` has all the textless tokens. */
function repeatOf(
  { draft, origins }: GrammarAnalysis,
  token: GeneratorTerm,
  tokens: readonly GeneratorTerm[],
  taken: readonly GeneratorProduction[],
): LabelledSpan | undefined {
  // The generator removes single tokens from the productions of a skip set, so use the original productions here.
  const written = draft.builder.rules;
  const skippers = readersOf(token, written, textlessTerms(written, tokens));
  const skip = draft.contexts.all.find(({ skip }) => skippers.has(skip))?.skip;
  if (skip) return { ...origins.definitionOf(skip), message: "This can skip it again and again." };

  const textless = textlessTerms(taken, tokens);
  const rule = repeaterOf(taken, textless, readersOf(token, taken, textless));
  return rule && { ...origins.definitionOf(rule), message: "This can repeat it with no text in between." };
}

function warning(
  { catalogue }: GrammarAnalysis,
  token: GeneratorTerm,
  words: string,
  repeat?: LabelledSpan,
): GrammarFault {
  const name = code(catalogue.nameOf(token));
  const tokenLabel = { ...catalogue.spanOf(token), message: `This is ${name}.` };
  const places = repeat ? [tokenLabel, repeat] : [];
  return {
    isWarning: true,
    keys: [`cycle ${token.name}`],
    explain: () => ({
      problem: problem("cycle", tokenLabel, `${name} ${words}`, { places }),
      candidates: [],
    }),
  };
}

const REPEATS_EOF = "has `@eof` in a repeat, so the tokenizer may never end. Take `@eof` out of the repeat.";
const IS_REPEATED =
  "matches the end of the text without reading anything, and it can repeat there, so the parser may never end. " +
  "Take `@eof` out of the token, and let the rules do without the token at the end of the text.";

/** Returns the warnings. `taken` has the productions that the parser can reduce. */
export function textlessCyclesOf(
  analysis: GrammarAnalysis,
  taken: ReadonlySet<GeneratorProduction>,
): GrammarFault[] {
  const { terms } = analysis.draft.automaton.rules;
  const scanners = analysis.catalogue.tokenizers.map((tokenizer) => tokenizer.scanner());
  const endless = scanners.flatMap(tokensRepeatingEof).map((id) => terms[id]);
  const tokens = scanners.flatMap(tokensWithoutText).map((id) => terms[id]);
  const repeated = tokens.flatMap((token) => {
    const repeat = !endless.includes(token) && repeatOf(analysis, token, tokens, [...taken]);
    return repeat ? warning(analysis, token, IS_REPEATED, repeat) : [];
  });
  return [...endless.map((token) => warning(analysis, token, REPEATS_EOF)), ...repeated];
}
