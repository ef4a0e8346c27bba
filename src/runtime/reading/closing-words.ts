// Works out from the tables which constructs are closed by a word, as `if … end` and `{% if %} … {% endif %}` are. Such
// a construct has a body, and every way to finish it ends with the same word, or with a few tokens around that word.

import type { Automaton } from "../../core/automaton/automaton.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Kernel } from "../../core/automaton/kernels.js";
import { eachEdge, isRepeat } from "../../core/automaton/tables.js";
import type { Rule, State, Term, Token } from "../../core/automaton/tables.js";
import { hasLetter } from "../../core/text/characters.js";
import type { Lexicon } from "./lexicon.js";

/** The last tokens of one way to finish a rule. */
interface Ending {
  readonly tokens: readonly Token[];
  /** Whether another rule, such as a list of statements, comes before these tokens. */
  readonly followsBody: boolean;
}

interface PairedWords {
  readonly openers: ReadonlySet<string>;
  /** The closing words are in lower case, and have no punctuation. */
  readonly closers: ReadonlySet<string>;
}

/** The closing word may be this many rules deep, as it is in `Function { "function" body } body { block "end" }`. */
const MAX_RULE_DEPTH = 3;

const keyOf = ({ tokens, followsBody }: Ending): string => `${followsBody} ${tokens.join()}`;

/** Returns the items of a state, without those of a repeat. One more element of a list does not change what closes it. */
export const constructItems = (automaton: Automaton, state: State): Kernel[] =>
  kernelsOf(automaton).items[state].filter(({ rule }) => !isRepeat(automaton, rule));

/** Finds the closing tokens for the states of one parser, each on first use. */
export class ClosingWords {
  readonly #endings = new Map<string, Ending[] | undefined>();
  readonly #closers = new Map<State, readonly Token[] | undefined>();
  #pairs?: PairedWords;

  constructor(private readonly lexicon: Lexicon) {}

  /** Returns the tokens that must close whatever `state` is in the middle of, if they include a word. */
  closerAt(state: State): readonly Token[] | undefined {
    if (!this.#closers.has(state)) this.#closers.set(state, this.#findCloser(state));
    return this.#closers.get(state);
  }

  /** All the words that open a block, and all that close one. */
  get pairs(): PairedWords {
    return (this.#pairs ??= this.#findPairs());
  }

  /**
   * Returns the word that ends the body which starts in `state`, if a value must follow that word, as in
   * `repeat … until a`. The construct must be able to start its own body. That rules out `for a in b`, where `a` is no body.
   */
  wordBeforeValueAt(state: State): Token | undefined {
    const { automaton } = this.lexicon;
    const { entries, items } = kernelsOf(automaton);
    const [opener] = entries[state] as Set<Token>;
    const [item, ...others] = items[state];
    const canNest = this.isWord(opener) && automaton.rows[state].actions.has(opener);
    if (!canNest || item?.dot !== 1 || others.length || item.left < 2) return undefined;
    const afterBody = this.#nextParts(state, item.rule, 1).filter(
      ([term]) => !automaton.tokens.has(term as Token),
    );
    const words = new Set(
      afterBody.flatMap(([, to]) => this.#nextParts(to, item.rule, 2).map(([term]) => term as Token)),
    );
    const [word] = words;
    // A body can be empty, and the condition of an `if` expression cannot.
    const canBeEmpty = automaton.rows[state].actions.has(word);
    return words.size === 1 && this.isWord(word) && canBeEmpty ? word : undefined;
  }

  isWord = (token: Token): boolean =>
    this.lexicon.isLiteral(token) && hasLetter(this.lexicon.texts.get(token) ?? "");

  /** Lists the terms that can be the next part of `rule` in `state`, each with the state that it leads to. */
  #nextParts(state: State, rule: Rule, dot: number): [Term, State][] {
    const { automaton } = this.lexicon;
    const { items } = kernelsOf(automaton);
    const parts: [Term, State][] = [];
    eachEdge(automaton.rows[state], (term, target) => {
      if (items[target].some((item) => item.rule === rule && item.dot === dot + 1))
        parts.push([term, target]);
    });
    return parts;
  }

  #findPairs(): PairedWords {
    const { automaton, texts } = this.lexicon;
    const { entries, items } = kernelsOf(automaton);
    const closers = new Set<string>();
    const openingTerms = new Set<Term>();
    entries.forEach(([term], state) => {
      const tokens = this.closerAt(state) ?? [];
      const word = tokens.find(this.isWord);
      if (word === undefined) return;
      // A word that can start a text, or that a name must follow, has another job. Examples are `self` and `as a`.
      const startsText = automaton.tops.some(({ start }) => automaton.rows[start].actions.has(word));
      const needsName =
        tokens[0] === word &&
        automaton.tokens.get(tokens[1])?.kind === "pattern" &&
        hasLetter(texts.get(tokens[1]) ?? "");
      if (startsText || needsName) return;
      closers.add(texts.get(word)!.replace(/\W/g, "").toLowerCase());
      openingTerms.add(term);
    });
    // An opening word may be wrapped in a rule of its own.
    const openers = entries.flatMap(([term], state) => {
      const opens =
        openingTerms.has(term) ||
        items[state].some(({ rule, dot, left }) => dot === 1 && !left && openingTerms.has(rule));
      return opens && this.isWord(term as Token) ? texts.get(term as Token)! : [];
    });
    return { openers: new Set(openers), closers };
  }

  #findCloser(state: State): readonly Token[] | undefined {
    const { automaton } = this.lexicon;
    const items = constructItems(automaton, state);
    // Most states can end a rule at once, and then need no closer.
    if (items.some(({ left }) => !left)) return undefined;
    const endings: Ending[] = [];
    for (const { rule, dot } of items) {
      const ofItem = this.#endingsOf(state, rule, dot, 0);
      if (!ofItem) return undefined;
      endings.push(...ofItem);
    }
    const [lastPart] = kernelsOf(automaton).entries[state];
    const hasReadBody = !automaton.tokens.has(lastPart as Token) && items.every(({ dot }) => dot > 1);
    if (!endings.some(({ followsBody }) => followsBody || hasReadBody)) return undefined;
    // An empty body leaves a longer ending, such as `then end`, so the shortest ending is the closer.
    const [{ tokens }] = endings.sort((a, b) => a.tokens.length - b.tokens.length);
    const word = tokens.find(this.isWord);
    return word !== undefined && endings.every((ending) => ending.tokens.includes(word)) ? tokens : undefined;
  }

  /**
   * Lists the endings of `rule` from `state`, in which `dot` of its parts have been read. Returns undefined as soon as
   * one ending has no word after its body, which is soon for nearly all rules.
   */
  #endingsOf(state: State, rule: Rule, dot: number, depth: number): Ending[] | undefined {
    const key = `${state} ${rule} ${dot} ${depth}`;
    if (!this.#endings.has(key)) this.#endings.set(key, this.#findEndings(state, rule, dot, depth));
    return this.#endings.get(key);
  }

  /**
   * If `rule` can end with empty parentheses that start with `term`, this returns that ending. It stands for all the
   * endings with something in the parentheses, which is not a body: `endif(a)` closes a block as `endif()` does.
   */
  #emptyParentheses(term: Term, target: State, rule: Rule, dot: number): Ending | undefined {
    const { automaton, texts } = this.lexicon;
    if (texts.get(term as Token) !== "(") return undefined;
    const [closer, last] =
      this.#nextParts(target, rule, dot + 1).find(([part]) => texts.get(part as Token) === ")") ?? [];
    const endsRule = (item: Kernel): boolean => item.rule !== rule || item.dot !== dot + 2 || !item.left;
    if (last === undefined || !kernelsOf(automaton).items[last].every(endsRule)) return undefined;
    return { tokens: [term as Token, closer as Token], followsBody: false };
  }

  #findEndings(state: State, rule: Rule, dot: number, depth: number): Ending[] | undefined {
    const { automaton } = this.lexicon;
    const { items } = kernelsOf(automaton);
    const endings: Ending[] = [];
    if (items[state].some((item) => item.rule === rule && item.dot === dot && !item.left))
      endings.push({ tokens: [], followsBody: false });
    for (const [term, target] of this.#nextParts(state, rule, dot)) {
      const parentheses = this.#emptyParentheses(term, target, rule, dot);
      if (parentheses) {
        endings.push(parentheses);
        continue;
      }
      const rests = this.#endingsOf(target, rule, dot + 1, depth);
      if (!rests) return undefined;
      // A part that has its own opening word is a block by itself, as `begin … end` is at the end of a procedure.
      if (dot === 0 && this.isWord(term as Token) && rests.some(({ followsBody }) => followsBody)) continue;
      for (const { tokens, followsBody } of rests) {
        if (followsBody) endings.push({ tokens, followsBody });
        else if (automaton.tokens.has(term as Token))
          endings.push({ tokens: [term as Token, ...tokens], followsBody });
        else if (tokens.some(this.isWord)) endings.push({ tokens, followsBody: true });
        else {
          const ofPart = depth < MAX_RULE_DEPTH && this.#endingsOf(state, term as Rule, 0, depth + 1);
          if (!ofPart) return undefined;
          endings.push(...ofPart.map((ending) => ({ ...ending, tokens: [...ending.tokens, ...tokens] })));
        }
      }
    }
    return [...new Map(endings.map((ending) => [keyOf(ending), ending])).values()];
  }
}

const cache = new WeakMap<Lexicon, ClosingWords>();

export function closingWordsOf(lexicon: Lexicon): ClosingWords {
  if (!cache.has(lexicon)) cache.set(lexicon, new ClosingWords(lexicon));
  return cache.get(lexicon)!;
}
