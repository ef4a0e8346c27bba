// Whether the construct that a message names is under way. Messages and rules seldom use just the same words, so a
// phrase counts only if it has the name of a rule in it, and holds if any rule there shares a word with it.

import { rightEdgeOf } from "../../core/automaton/derivation.js";
import { trailOf } from "../../core/automaton/interpreter.js";
import { keywordText } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Analysis } from "../file/analysis.js";
import type { Warning } from "../file/problem.js";
import { plainWords } from "../../runtime/reading/nouns.js";
import { isCapitalised, startsAsWord } from "../../core/text/characters.js";
import { STRUCTURES, wordSet } from "./prose.js";
import type { Phrase } from "./prose.js";
import type { Mention } from "./claims.js";
import { itemsUnderWay } from "./under-way.js";
import type { Case, Witness } from "./witnesses.js";

/** The "statement" of an `IfStatement` can be left out. */
const ENDINGS = wordSet("statement expression declaration definition clause literal loop");
/** A message uses these in their everyday sense, even where a node has that name. */
const EVERYDAY = wordSet(
  "statement expression name value body item element type line text end operator parenthese",
);
const LOOPS = wordSet("while for foreach do repeat until");
/** What comes next is a part of the construct if it is one of so few nodes, and not any expression. */
const FEW_NODES = 4;

const singular = (word: string): string => word.replace(/(?<=[^s])s$/, "");
const withoutEnding = (words: readonly string[]): readonly string[] =>
  words.length > 1 && ENDINGS.has(words.at(-1)!) ? words.slice(0, -1) : words;
const split = (words: string): string[] => words.toLowerCase().split(/[ -]/).filter(Boolean).map(singular);

export class Constructs {
  private readonly names: (readonly string[])[];
  private readonly words = new Map<Term, string[]>();
  private readonly around = new Map<Mention["stage"], WeakMap<Witness, Term[]>>();

  constructor(private readonly analysis: Analysis) {
    this.names = termsOf(analysis.grammar)
      .rules.filter((rule) => this.isConstruct(rule))
      .flatMap((rule) => this.namesOf(rule).map(withoutEnding))
      .filter((words) => words.length > 1 || (words.length && !EVERYDAY.has(words[0])));
  }

  private isNode(term: Term): boolean {
    const { nodeNames, tops, tokens } = this.analysis.automaton;
    return (
      isCapitalised(nodeNames[term] ?? "") &&
      !tokens.has(term as Token) &&
      !tops.some(({ rule }) => rule === term)
    );
  }

  /**
   * A node, or a rule in lower case that is plainly a construct, as `block` and `ifStatement` are. A message may well use
   * one ordinary word, such as "condition" or "module", for something other than the rule of that name.
   */
  private isConstruct(rule: Term): boolean {
    const { grammar, automaton } = this.analysis;
    if (this.isNode(rule)) return true;
    if (this.isHelper(rule) || automaton.tops.some((top) => top.rule === rule)) return false;
    const [words] = this.namesOf(rule);
    const startsWithKeyword = termsOf(grammar)
      .productionsOf(rule)
      .every(({ parts }) => parts.length > 1 && startsAsWord(keywordText(grammar.names, parts[0]) ?? ""));
    return words.length > 1 || STRUCTURES.has(words[0]) || startsWithKeyword;
  }

  /** What a message may call a term. */
  private namesOf(term: Term): string[][] {
    const { grammar, labels, automaton } = this.analysis;
    const own = split(
      keywordText(grammar.names, term) ?? plainWords(automaton.nodeNames[term] || grammar.names[term] || ""),
    );
    const label = labels.get(term)?.replace(/^(an?|the) /i, "");
    return [own, ...(label ? [split(label)] : []), ...(LOOPS.has(own[0]) ? [["loop"]] : [])];
  }

  private wordsOf(term: Term): string[] {
    if (!this.words.has(term)) {
      // The "call" of a `CallExpression`, and also the "binary" that a reader is spared.
      const name = this.analysis.grammar.names[term] ?? "";
      const all = name.replace(/<.*/s, "").match(/\p{Lu}?\p{Ll}+/gu) ?? [];
      // A text in `(Call | Event)+` need not be in a call, nor in an event.
      const isRepeatedChoice = /^\(.*\)\+$/s.test(name) && name.includes(" | ");
      this.words.set(term, isRepeatedChoice ? [] : [...this.namesOf(term).flat(), ...split(all.join(" "))]);
    }
    return this.words.get(term)!;
  }

  /**
   * Whether a part whose outermost terms are `inner` stands for any statement or expression. Such a choice has many nodes,
   * or in a small grammar has nodes that can hold the same choice again.
   */
  private isOpenChoice(inner: readonly Term[]): boolean {
    const nodes = inner.filter((term) => this.isNode(term));
    if (nodes.length < 2 || nodes.length > FEW_NODES) return nodes.length > FEW_NODES;
    const terms = termsOf(this.analysis.grammar);
    return nodes.some((node) => {
      const held = terms.within([node]);
      return nodes.every((other) => held.has(other));
    });
  }

  private termsAround(witness: Witness, stage: Mention["stage"]): Term[] {
    const { grammar, automaton } = this.analysis;
    const terms = termsOf(grammar);
    const items = witness.closed.flatMap(({ stack }) => itemsUnderWay(grammar, stack));
    const open = [
      witness.stem.top.rule,
      ...items.map(({ rule }) => rule),
      ...witness.values.flatMap((values) => rightEdgeOf(values[0])).map(({ term }) => term),
      ...witness.stem.tokens.filter((token) => keywordText(grammar.names, token)),
    ];
    if (stage === "open") return open;
    const done = witness.values
      .flat()
      .flatMap(rightEdgeOf)
      .map(({ term }) => term);
    if (stage === "done") return [...open, ...done];
    const innermost = witness.closed.flatMap(({ stack }) => grammar.items.of(stack.state));
    const coming = [...new Set(innermost.flatMap(({ parts, dot }) => parts.slice(dot)))].flatMap((part) => {
      const inner = [...terms.within([part], (rule) => !this.isNode(rule))];
      return this.isOpenChoice(inner) ? part : inner;
    });
    const states =
      stage === "starting" ? witness.closed.flatMap(trailOf).map(({ stack }) => stack.state) : [];
    return [
      ...open,
      ...done,
      ...coming,
      ...states.flatMap((state) => [...automaton.rows[state].gotos.keys()]),
    ];
  }

  private termsAt(witness: Witness, stage: Mention["stage"]): Term[] {
    if (!this.around.has(stage)) this.around.set(stage, new WeakMap());
    const known = this.around.get(stage)!;
    if (!known.has(witness)) known.set(witness, [...new Set(this.termsAround(witness, stage))]);
    return known.get(witness)!;
  }

  /** Undefined if the phrase names no construct. "The list pattern" is no `List`, but "the function call" is a `Call`. */
  private testOf({ quoted, words }: Phrase): ((around: readonly Term[]) => boolean) | undefined {
    const own = withoutEnding(split(quoted ?? words.join(" ")));
    const named = this.names.filter((name) => name.every((word) => own.includes(word)));
    if (!named.length) return undefined;
    const isIn = (terms: readonly Term[]) => (word: string) =>
      terms.some((term) => this.wordsOf(term).includes(word));
    if (own.length > 1 && named.some(({ length }) => length === own.length))
      return (around) => own.every(isIn(around.filter((term) => !this.isHelper(term))));
    return (around) => own.filter((word) => !EVERYDAY.has(word)).some(isIn(around));
  }

  /** As `list<item>`, which serves many constructs and is none. */
  private isHelper(term: Term): boolean {
    return !this.isNode(term) && /[<+]/.test(this.analysis.grammar.names[term]);
  }

  warnings(mentions: readonly Mention[], cases: () => Case[]): Warning[] {
    return mentions.flatMap(({ phrases, stage, source }) => {
      const tests = phrases.map((phrase) => this.testOf(phrase));
      if (tests.includes(undefined)) return [];
      const holds = ({ witness }: Case): boolean => tests.some((test) => test!(this.termsAt(witness, stage)));
      const wrong = cases().find((one) => !holds(one));
      if (!wrong) return [];
      const { line } = phrases[0];
      const where = wrong.witness.print(wrong.claim);
      if (!cases().some((one) => !one.isExtra && holds(one)))
        return {
          kind: "construct",
          line,
          message: `The message says "${source}", but ${where} is in no such construct. Correct it.`,
        };
      const message = `The message says "${source}", but it is also shown for ${where}. Word it for both, or give each an entry, as with @in.`;
      return { kind: "place", line, message };
    });
  }
}
