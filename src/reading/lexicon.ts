// What the runtime knows about a parser's terms: from compiled messages, or else from what the tables reveal.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../automaton/automaton.js";
import type { Automaton } from "../automaton/automaton.js";
import { decodeReduce, dialectOf, keywordsOf, termNamesOf } from "../automaton/lezer/decode.js";
import { keywordText, spellTerms } from "../automaton/names.js";
import type { Term, Token } from "../automaton/tables.js";
import { isLiteral } from "../automaton/tokens.js";
import { isBlank, isCapitalised, isSymbols } from "../text/characters.js";
import { describeLabel, describeText, END, INDENTED_LINE, noun } from "./description.js";
import type { Description } from "./description.js";
import { nounFor, nounIn, plainWords } from "./nouns.js";

/** What a grammar's source and its messages file add to the tables. Compiled messages hold it. */
export interface TermFacts {
  /** By state: Lezer's code for the closing reduction, or 0. */
  readonly closing: readonly number[];
  /** These three are by term id. */
  readonly names: readonly string[];
  readonly labels: Readonly<Record<string, string>>;
  readonly examples: Readonly<Record<string, string>>;
}

export class Lexicon {
  /** With the parser's dialect, and the closing reductions that the messages were written for. */
  readonly automaton: Automaton;
  /** By term id, as sentences spell them. A parser built without names lacks those of its helper rules. */
  readonly names: readonly (string | undefined)[];
  /** A text for each token that has a known one. */
  readonly texts = new Map<Token, string>();

  constructor(
    readonly parser: LRParser,
    readonly facts?: TermFacts,
  ) {
    const plain = automatonOf(parser);
    const closing = facts?.closing.map((code) => (code ? decodeReduce(code) : null)) ?? plain.closing;
    this.automaton = { ...plain, closing, allows: dialectOf(parser) };
    const names = [...(facts?.names ?? spellTerms(plain, termNamesOf(parser)))];
    for (const [token, { kind, sample }] of plain.tokens) {
      const node = plain.nodeNames[token];
      const text =
        facts?.examples[token] ??
        keywordText(names, token) ??
        sample ??
        this.keywordLike(token, node || names[token]);
      if (text !== undefined) this.texts.set(token, text);
      const goesByText = kind === "keyword" || (kind === "fixed" && !isCapitalised(node ?? ""));
      names[token] ??= goesByText && text !== undefined ? JSON.stringify(text) : node || `token${token}`;
    }
    this.names = names;
  }

  isLiteral(token: Token): boolean {
    return isLiteral(this.automaton.tokens.get(token));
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

  /** A keyword is usually named after its text, and the specializers can confirm the guess. */
  private keywordLike(token: Token, name = ""): string | undefined {
    const snake = name.replace(/(?<=[a-z])[A-Z]/g, "_$&");
    return [
      name.toLowerCase(),
      snake.toLowerCase(),
      name,
      snake.toUpperCase(),
      ...snake.toLowerCase().split("_"),
    ].find((text) => keywordsOf(this.parser, text, token).some((keyword) => keyword.token === token));
  }
}

const lexicons = new WeakMap<LRParser, Lexicon>();

export function lexiconOf(parser: LRParser, facts?: TermFacts): Lexicon {
  let lexicon = lexicons.get(parser);
  if (!lexicon || lexicon.facts !== facts) lexicons.set(parser, (lexicon = new Lexicon(parser, facts)));
  return lexicon;
}
