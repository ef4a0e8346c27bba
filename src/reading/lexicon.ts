// What the runtime knows about a parser's terms: from compiled messages, or else from what the tables reveal.

import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../automaton/automaton.js";
import type { Automaton } from "../automaton/automaton.js";
import { decodeReduce, dialectOf, keywordsOf, termNamesOf } from "../automaton/lezer/decode.js";
import { keywordText, spellTerms } from "../automaton/names.js";
import type { Term, Token } from "../automaton/tables.js";
import { isLiteral } from "../automaton/tokens.js";
import type { CompiledMessages } from "../diagnose/compiled.js";
import { nounFor, nounIn, plainWords, quote, withArticle } from "./nouns.js";

export class Lexicon {
  /** With the parser's dialect, and the closing reductions that the messages were written for. */
  readonly automaton: Automaton;
  /** By term id, as sentences spell them. A parser built without names lacks those of its helper rules. */
  readonly names: readonly (string | undefined)[];
  /** A text for each token that has a known one. */
  readonly texts = new Map<Token, string>();

  constructor(
    readonly parser: LRParser,
    readonly messages?: CompiledMessages,
  ) {
    const plain = automatonOf(parser);
    const closing = messages?.closing.map((code) => (code ? decodeReduce(code) : null)) ?? plain.closing;
    this.automaton = { ...plain, closing, allows: dialectOf(parser) };
    const names = [...(messages?.names ?? spellTerms(plain, termNamesOf(parser)))];
    for (const [token, { kind, sample }] of plain.tokens) {
      const node = plain.nodeNames[token];
      const text =
        messages?.examples[token] ??
        keywordText(names, token) ??
        sample ??
        this.keywordLike(token, node || names[token]);
      if (text !== undefined) this.texts.set(token, text);
      const quoted =
        text !== undefined && (kind === "keyword" || (kind === "fixed" && !/^\p{Lu}/u.test(node ?? "")));
      names[token] ??= quoted ? JSON.stringify(text) : node || `token${token}`;
    }
    this.names = names;
  }

  isLiteral(token: Token): boolean {
    return isLiteral(this.automaton.tokens.get(token));
  }

  labelOf(term: Term): string | undefined {
    return this.messages?.labels[term];
  }

  /** The name of a term that makes a syntax node, in plain words. */
  nodeWords(term: Term): string | undefined {
    const name = this.automaton.nodeNames[term] ?? "";
    return /^\p{Lu}/u.test(name) ? plainWords(name) : undefined;
  }

  /** How a message names a token, if it can. `text` is one that the token was seen to match. */
  wordFor(token: Token, text = this.texts.get(token)): string | undefined {
    if (token === this.automaton.eof) return "the end of the input";
    const label = this.labelOf(token);
    if (label !== undefined || text === "") return label || undefined;
    const { kind } = this.automaton.tokens.get(token)!;
    if (text && /^[ \t]+$/.test(text) && kind === "external") return "an indented line";
    if (
      text &&
      (this.isLiteral(token) || (kind === "external" && /^\W+$/.test(text) && nounFor(text) !== "string"))
    )
      return quote(text);
    const shape = text && nounFor(text);
    const noun = this.nodeWords(token) ?? nounIn(this.names[token] ?? "") ?? shape;
    return noun ? withArticle(noun) : text && /^\W+$/.test(text) ? quote(text) : undefined;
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

export function lexiconOf(parser: LRParser, messages?: CompiledMessages): Lexicon {
  let lexicon = lexicons.get(parser);
  if (!lexicon || lexicon.messages !== messages)
    lexicons.set(parser, (lexicon = new Lexicon(parser, messages)));
  return lexicon;
}
