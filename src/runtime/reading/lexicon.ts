// What the runtime knows about a parser's terms: from compiled messages, or else from what the tables reveal.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../../core/automaton/automaton.js";
import type { Automaton } from "../../core/automaton/automaton.js";
import { decodeReduce, dialectOf, termNamesOf } from "../../core/automaton/lezer/decode.js";
import { keywordText, spellTerms } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { isBlank, isCapitalised, isSymbols } from "../../core/text/characters.js";
import { describeLabel, describeText, END, INDENTED_LINE, noun } from "./description.js";
import type { Description } from "./description.js";
import { isKeywordFor, keywordsAmong, spellingsOf } from "./keywords.js";
import { nounFor, nounIn, plainWords } from "./nouns.js";

/** How often runs of four kinds of token occur in the author's corpus, by those kinds with spaces between. */
export type HabitTable = Readonly<Record<string, number>>;

/** From a `@mistake` line. */
export interface KnownMistake {
  readonly text: string;
  readonly cure?: string;
  /** From `@in`. */
  readonly place?: string;
}

/** What a grammar's source and its messages file add to the tables. Compiled messages hold it. */
export interface TermFacts {
  /** By state: Lezer's code for the closing reduction, or 0. */
  readonly closing: readonly number[];
  /** These three are by term id. */
  readonly names: readonly string[];
  readonly labels: Readonly<Record<string, string>>;
  readonly examples: Readonly<Record<string, string>>;
  readonly habits?: HabitTable;
  /** From `@phrase` by key, and from `@noun` by the English noun. */
  readonly phrases?: Readonly<Record<string, string>>;
  readonly nouns?: Readonly<Record<string, string>>;
  /** In the file's order. */
  readonly mistakes?: readonly KnownMistake[];
  /** By error state, where `@in` needs it: how many enclosing nodes lie inside its places. */
  readonly levels?: Readonly<Record<string, number>>;
}

export class Lexicon {
  /** With the parser's dialect, and the closing reductions that the messages were written for. */
  readonly automaton: Automaton;
  /** By term id, as sentences spell them. A parser built without names lacks those of its helper rules. */
  readonly names: readonly (string | undefined)[];
  /** A text for each token that has a known one. */
  readonly texts = new Map<Token, string>();
  /** Those that a specializer has confirmed. The tables alone take some for external tokens. */
  readonly #keywords = new Set<Token>();

  constructor(
    readonly parser: LRParser,
    readonly facts?: TermFacts,
  ) {
    const plain = automatonOf(parser);
    const closing = facts?.closing.map((code) => (code ? decodeReduce(code) : null)) ?? plain.closing;
    this.automaton = { ...plain, closing, allows: dialectOf(parser) };
    const names = [...(facts?.names ?? spellTerms(plain, termNamesOf(parser)))];
    const { tokens, nodeNames } = plain;
    // A keyword that makes no node is often all of a rule that does, as PromQL's `rate` is of `Rate`.
    const unnamed = keywordsAmong(
      parser,
      new Set([...nodeNames, ...names].flatMap(spellingsOf)),
      (token) => !nodeNames[token],
    );
    for (const [token, { kind, sample }] of tokens) {
      const node = nodeNames[token] ?? "";
      const known = facts?.examples[token] ?? keywordText(names, token) ?? sample;
      const guesses = known === undefined ? [node, names[token]].flatMap(spellingsOf) : [known];
      const keyword = guesses.find((guess) => isKeywordFor(parser, guess, token)) ?? unnamed.get(token);
      if (keyword && sample === undefined) this.#keywords.add(token);
      // An external mark is often named as it is written, as `{{` is.
      const text = known ?? keyword ?? (isSymbols(node) ? node : undefined);
      if (text !== undefined) this.texts.set(token, text);
      const goesByText = kind === "keyword" || (kind === "fixed" && !isCapitalised(node));
      names[token] ??= goesByText && text !== undefined ? JSON.stringify(text) : node || `token${token}`;
    }
    this.names = names;
  }

  /** Whether it is a keyword, or a mark that has only one text. */
  isLiteral(token: Token): boolean {
    return this.#keywords.has(token) || isLiteral(this.automaton.tokens.get(token));
  }

  labelOf(term: Term): string | undefined {
    return this.facts?.labels[term];
  }

  /** The name of a term that makes a syntax node, in plain words. */
  nodeNoun(term: Term): string | undefined {
    const name = this.automaton.nodeNames[term] ?? "";
    return isCapitalised(name) ? plainWords(name) : undefined;
  }

  /** What a token is to a reader, if that can be told. `text` is one that the token was seen to match. */
  describe(token: Token, text = this.texts.get(token)): Description | undefined {
    if (token === this.automaton.eof) return END;
    const label = this.labelOf(token);
    if (label !== undefined || text === "") return label ? describeLabel(label) : undefined;
    const isExternal = this.automaton.tokens.get(token)!.kind === "external";
    const shape = text && nounFor(text);
    const symbols = text && isSymbols(text) ? describeText(text) : undefined;
    if (text && this.isLiteral(token)) return describeText(text);
    if (text && isExternal && isBlank(text)) return INDENTED_LINE;
    // An external mark, such as `<`, has no other text. A quote may be the start of many.
    if (symbols && isExternal && shape !== "string") return symbols;
    const name = this.nodeNoun(token) ?? nounIn(this.names[token] ?? "") ?? shape;
    return name ? noun(name) : symbols;
  }
}

const lexicons = new WeakMap<LRParser, Lexicon>();

export function lexiconOf(parser: LRParser, facts?: TermFacts): Lexicon {
  let lexicon = lexicons.get(parser);
  if (!lexicon || lexicon.facts !== facts) lexicons.set(parser, (lexicon = new Lexicon(parser, facts)));
  return lexicon;
}
