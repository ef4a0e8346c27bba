// The lexicon is what the runtime knows about a parser's tokens and rules: their names, a text for each token, and how
// a message should refer to them. Compiled messages supply much of this. Without them it is worked out from the tables.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../../core/automaton/automaton.js";
import type { Automaton } from "../../core/automaton/automaton.js";
import { decodeReduce, dialectOf, termNamesOf } from "../../core/automaton/lezer/decode.js";
import { keywordText, displayNamesOf } from "../../core/automaton/names.js";
import { sampleTokens } from "../../core/automaton/scanner.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { isBlank, isCapitalised, isSymbols } from "../../core/text/characters.js";
import { describeLabel, describeText, END_OF_INPUT, INDENTED_LINE, noun } from "./description.js";
import type { Description } from "./description.js";
import { confirmKeywordTexts, guessKeywordTexts, isKeywordFor } from "./keywords.js";
import { nounForText, nounInName, plainWords } from "./nouns.js";
import { freeTextTokens } from "./token-groups.js";

/** How often each sequence of four token kinds occurs in the author's corpus. A key is the kinds, joined by spaces. */
export type CorpusStatistics = Readonly<Record<string, number>>;

/** A mistake that the messages file describes in a `@mistake` line, such as `@mistake "&&" -> "and"`. */
export interface KnownMistake {
  /** The wrong text. It is empty if the mistake is that something is missing. */
  readonly text: string;
  /** The text that should replace the wrong text. */
  readonly cure?: string;
  /** The name of the node in which the mistake applies, from `@in`. */
  readonly place?: string;
}

/** What a grammar's source and its messages file add to the tables. It is a part of the compiled messages. */
export interface TermFacts {
  /** For each state, Lezer's code for its closing reduction, or 0 if it has none. */
  readonly closing: readonly number[];
  /** The name of each term, by term id. */
  readonly names: readonly string[];
  /** The words that `@label` gives to a term, by term id. */
  readonly labels: Readonly<Record<string, string>>;
  /** An example text for a token, by term id. */
  readonly examples: Readonly<Record<string, string>>;
  /** Statistics of the author's corpus, which help to rank repairs. */
  readonly habits?: CorpusStatistics;
  /** The words of each `@phrase`, by its key. */
  readonly phrases?: Readonly<Record<string, string>>;
  /** The words of each `@noun`, by the English noun that they replace. */
  readonly nouns?: Readonly<Record<string, string>>;
  /** The known mistakes, in the order of the messages file. */
  readonly mistakes?: readonly KnownMistake[];
  /** For each node that `@node` makes an error, the index of its message in `texts`. The key is the node's name. */
  readonly nodes?: Readonly<Record<string, number>>;
  /** For each error state that `@in` needs it for, its level: how many nodes lie between the error and its place. */
  readonly levels?: Readonly<Record<string, number>>;
}

/** A token without a name is shown as its own text, if it has at most this many. */
const FEW_TEXTS = 2;

export class Lexicon {
  /** The parser's automaton, with its dialect and the closing reductions that the messages were written for. */
  readonly automaton: Automaton;
  /** The name of each term as sentences write it, by term id. A parser without names has none for helper rules. */
  readonly names: readonly (string | undefined)[];
  /** A text for each token for which one is known. For a token with many texts, such as a number, it is an example. */
  readonly texts = new Map<Token, string>();
  /** The keywords that a specializer has confirmed. The tables alone make some keywords look like external tokens. */
  readonly #confirmedKeywords = new Set<Token>();

  constructor(
    readonly parser: LRParser,
    readonly facts?: TermFacts,
  ) {
    const decoded = automatonOf(parser);
    const closing = facts?.closing.map((code) => (code ? decodeReduce(code) : null)) ?? decoded.closing;
    this.automaton = { ...decoded, closing, allows: dialectOf(parser) };
    const names = [...(facts?.names ?? displayNamesOf(decoded, termNamesOf(parser)))];
    const { tokens, nodeNames } = decoded;

    // A keyword that makes no node is often the only content of a rule that does, as PromQL's `rate` is of `Rate`.
    // So for such keywords we guess from the names of all terms.
    const allGuesses = new Set([...nodeNames, ...names].flatMap(guessKeywordTexts));
    const keywordsWithoutNode = confirmKeywordTexts(parser, allGuesses, (token) => !nodeNames[token]);

    for (const [token, { kind, sample }] of tokens) {
      const nodeName = nodeNames[token] ?? "";
      const knownText = facts?.examples[token] ?? keywordText(names, token) ?? sample;
      const guesses =
        knownText === undefined ? [nodeName, names[token]].flatMap(guessKeywordTexts) : [knownText];
      const keyword =
        guesses.find((guess) => isKeywordFor(parser, guess, token)) ?? keywordsWithoutNode.get(token);
      if (keyword && sample === undefined) this.#confirmedKeywords.add(token);

      // An external token for punctuation, such as `{{`, often has its text as its name.
      const text = knownText ?? keyword ?? (isSymbols(nodeName) ? nodeName : undefined);
      if (text !== undefined) this.texts.set(token, text);

      const isNamedByText = kind === "keyword" || (kind === "fixed" && !isCapitalised(nodeName));
      names[token] ??=
        isNamedByText && text !== undefined ? JSON.stringify(text) : nodeName || `token${token}`;
    }
    this.names = names;
  }

  /** Whether the token is a keyword, or punctuation that has only one text. */
  isLiteral(token: Token): boolean {
    return this.#confirmedKeywords.has(token) || isLiteral(this.automaton.tokens.get(token));
  }

  /** Whether `@node` makes this token or rule an error. Such a term is never offered, and no repair inserts it. */
  isError(term: Term): boolean {
    return Object.hasOwn(this.facts?.nodes ?? {}, this.automaton.nodeNames[term] ?? "");
  }

  /** Returns the words that the messages file gives to `term` with `@label`. */
  labelOf(term: Term): string | undefined {
    return this.facts?.labels[term];
  }

  /** If `term` makes a node with a capitalised name, returns it in plain words: "argument list" for `ArgList`. */
  nodeNoun(term: Term): string | undefined {
    const name = this.automaton.nodeNames[term] ?? "";
    return isCapitalised(name) ? plainWords(name) : undefined;
  }

  /**
   * Returns how a message should refer to `token`, or undefined if there is no good way. `text` is a text that the
   * token is known to match.
   */
  describe(token: Token, text = this.texts.get(token)): Description | undefined {
    if (token === this.automaton.eof) return END_OF_INPUT;
    const label = this.labelOf(token);
    if (label) return describeLabel(label);
    if (label === "" || text === "") return undefined;
    if (text && this.isLiteral(token)) return describeText(text);

    const isExternal = this.automaton.tokens.get(token)!.kind === "external";
    if (text && isExternal && isBlank(text)) return INDENTED_LINE;
    const nounByText = text && nounForText(text);
    const asPunctuation = text && isSymbols(text) ? describeText(text) : undefined;
    // An external token for punctuation, such as `<`, has no other text. But a quote may be the start of many texts.
    if (asPunctuation && isExternal && nounByText !== "string") return asPunctuation;
    const name =
      this.nodeNoun(token) ??
      nounInName(this.names[token] ?? "") ??
      (nounByText === "name" && this.#isFreeText(token) ? "text" : nounByText);
    if (name) return noun(name);
    return asPunctuation ?? (text && this.#hasFewTexts(token) ? describeText(text) : undefined);
  }

  /** Whether a token has only a few spellings, as `<![CDATA[` has in upper and lower case. */
  #hasFewTexts(token: Token): boolean {
    const scanners = new Set(this.automaton.tokenizers.map((tokenizer) => tokenizer?.scanner));
    const samples = [...scanners].flatMap(
      (scanner) => (scanner && sampleTokens(scanner, FEW_TEXTS + 1).get(token)) ?? [],
    );
    return samples.length > 0 && samples.length <= FEW_TEXTS;
  }

  /** Whether a token matches nearly anything, as the content of a string does. */
  #isFreeText(token: Token): boolean {
    return this.automaton.tokenizers.some(
      (tokenizer) => tokenizer && freeTextTokens(tokenizer).includes(token),
    );
  }
}

const lexiconCache = new WeakMap<LRParser, Lexicon>();

/** Returns the lexicon for a parser. It is cached until the parser is used with other `facts`. */
export function lexiconOf(parser: LRParser, facts?: TermFacts): Lexicon {
  const cached = lexiconCache.get(parser);
  if (cached && cached.facts === facts) return cached;
  const lexicon = new Lexicon(parser, facts);
  lexiconCache.set(parser, lexicon);
  return lexicon;
}
