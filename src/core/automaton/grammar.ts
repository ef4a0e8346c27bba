// A grammar is an automaton together with the author's names and rules. Every command works on one.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "./automaton.js";
import type { Automaton } from "./automaton.js";
import { Items } from "./items.js";
import type { RuleData } from "./items.js";
import { keywordsOf, termNamesOf } from "./lezer/decode.js";
import type { Keyword } from "./lezer/decode.js";
import { packedFingerprint } from "./lezer/fingerprint.js";
import { displayNamesOf, unquote } from "./names.js";
import type { Sentence } from "./sentence.js";
import { INVALID } from "./tables.js";
import type { Rule, Token } from "./tables.js";

export interface Grammar {
  readonly automaton: Automaton;
  /** A hash of the packed tables. */
  readonly fingerprint: string;
  /** The name of each term, by its id, as it is written in sentences and items. */
  readonly names: readonly string[];
  readonly items: Items;
  /** Finds a token by its name in `names`, by its quoted text, or by the generator's name for it. */
  findToken(name: string): Token | undefined;
  /** Finds the rules with this name, which can be several. `list` also finds `list<item>`. */
  findRules(name: string): Rule[];
  /** Returns the keywords that have this text. */
  keywordsOf(text: string): Keyword[];
}

/** `parser` must have been built with names. Its external tokenizers are never run. */
export function describeGrammar(parser: LRParser, data: RuleData): Grammar {
  const automaton = automatonOf(parser);
  const generatorNames = termNamesOf(parser);
  const names = displayNamesOf(automaton, generatorNames);
  const items = new Items(automaton.tops, data);

  // Later entries win, so an alias never hides a name.
  const known = [...automaton.tokens];
  const tokens = new Map<string, Token>([
    ...known.flatMap(([t, { kind, sample }]) =>
      kind === "fixed" ? [[JSON.stringify(sample), t] as const] : [],
    ),
    ...known.map(([t]) => [generatorNames[t], t] as const),
    ...[...automaton.tokens.keys(), automaton.eof, INVALID].map((t) => [names[t], t] as const),
  ]);
  const rules = [...new Set(items.productions.map(({ rule }) => rule))];
  const templates = rules.map((rule) => /^([^<]+)<.*>$/.exec(names[rule])?.[1]);

  return {
    automaton,
    fingerprint: packedFingerprint(parser),
    names,
    items,
    findToken: (name) => tokens.get(name) ?? keywordsOf(parser, unquote(name) ?? "")[0]?.token,
    keywordsOf: (text) => keywordsOf(parser, text),
    findRules: (name) => rules.filter((rule, i) => names[rule] === name || templates[i] === name),
  };
}

export function printSentence({ names }: Grammar, { top, tokens }: Sentence): string {
  return [`${top.name}:`, ...tokens.map((token) => names[token])].join(" ");
}
