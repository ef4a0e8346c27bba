// Connects the wording of a message with the grammar. It finds the tokens and rules that a message means by a quotation
// such as "`=>`", or by words such as "a comma" and "an expression".
//
// None of the grammar's code runs, so the text of some tokens is unknown. This file calls those tokens opaque.

import type { Grammar } from "../../core/automaton/grammar.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { tokenText } from "../error-states/write-out.js";
import type { Analysis } from "../file/analysis.js";
import { LINE_BREAK } from "../../runtime/reading/description.js";
import { nounForText, plainWords } from "../../runtime/reading/nouns.js";
import { wouldFormOneWord } from "../../runtime/reading/known-mistakes.js";
import { isCloser, isOpener } from "../../core/text/punctuation.js";
import { CONSTRUCT_NOUNS, wordSet } from "./prose.js";

/**
 * English names of punctuation, each with the texts that it can mean. A pattern matches the end of a phrase, and the
 * first match wins. Some authors say "bracket" for every kind of bracket.
 */
const PUNCTUATION_NAMES: readonly (readonly [name: RegExp, texts: string])[] = [
  [/\bcommas?$/, ","],
  [/\bsemicolons?$/, ";"],
  [/(?<!double )\bcolons?$/, ":"],
  [/\b(dot|period)$/, "."],
  [/\bminus( sign)?$/, "-"],
  [/\bplus( sign)?$/, "+"],
  [/\bequals?( sign)?$/, "="],
  [/\b(star|asterisk)$/, "*"],
  [/\barrow$/, "=> -> <-"],
  [/\bquestion mark$/, "?"],
  [/\bexclamation mark$/, "!"],
  [/\bparen(s|thes[ie]s)?$/, "( )"],
  [/\bsquare brackets?$/, "[ ]"],
  [/\bangle brackets?$/, "< >"],
  [/\b(braces?|curly brackets?)$/, "{ }"],
  [/\bbrackets?$/, "( ) [ ] { } < >"],
  [/\bsingle quotes?$/, "'"],
  [/\bdouble quotes?$/, '"'],
];

/**
 * Nouns that mean the same in every language. "Value" and "condition" are not here, because a message can use them for
 * something other than the rule with that name.
 */
const STANDARD_NOUNS = wordSet("name identifier number string expression pattern type operator");

/** The rules and tokens whose name in the grammar is a given phrase, as `Block` is for "a block". */
export interface NamedTerms {
  readonly terms: readonly Term[];
  /** Whether the phrase could also describe the role of a plain name or value, as "a label" does after `goto`. */
  readonly mayDescribeRole: boolean;
}

/** A token that matches this text must be free text, such as the content of a string or a comment. */
const FREE_TEXT_SAMPLE = "a, b";

/** A token that matches at some offset of a text, and the offset at which the match ends. */
export type TokenMatch = readonly [token: Token, end: number];

const withoutArticle = (label: string): string => label.toLowerCase().replace(/^(an?|the) /, "");

export class GrammarVocabulary {
  readonly grammar: Grammar;
  /** The tokens whose text only the grammar's code knows, such as an external token without an `@example`. */
  readonly opaqueTokens: readonly Token[];
  /**
   * The texts by which a message can quote a token: the text of a fixed token or keyword, or the `@example` of an
   * external token. An external or opaque token can also be quoted by its name, which is often its text.
   */
  private readonly knownTexts: (readonly [Token, string])[];
  private readonly plainNameCache: string[] = [];
  private readonly matchCache = new Map<string, TokenMatch[]>();
  private readonly labelOrNounCache = new Map<string, Term[]>();

  constructor(private readonly analysis: Analysis) {
    const { grammar, examples, automaton } = analysis;
    this.grammar = grammar;
    this.opaqueTokens = [...automaton.tokens.keys()].filter((token) => !tokenText(grammar, examples, token));
    this.knownTexts = [...automaton.tokens].flatMap(([token, info]) => {
      const comesFromCode = info.kind === "external" || this.opaqueTokens.includes(token);
      const ownText = isLiteral(info) || comesFromCode ? tokenText(grammar, examples, token) : undefined;
      const names = comesFromCode ? [automaton.nodeNames[token], grammar.names[token]] : [];
      return [ownText, ...names].flatMap((text) => (text ? [[token, text] as const] : []));
    });
  }

  /** Returns the text of a token, or a sample if the token can have several texts. */
  textOf(token: Token): string | undefined {
    return tokenText(this.grammar, this.analysis.examples, token);
  }

  /** Returns every token that some state of the parser could read at offset `at` of `text`. */
  matchesAt(text: string, at: number): readonly TokenMatch[] {
    const key = `${at} ${text}`;
    if (!this.matchCache.has(key))
      this.matchCache.set(key, [...this.knownTextMatches(text, at), ...this.scannerMatches(text, at)]);
    return this.matchCache.get(key)!;
  }

  private knownTextMatches(text: string, at: number): TokenMatch[] {
    return this.knownTexts.flatMap(([token, knownText]): TokenMatch[] => {
      const candidate = text.slice(at, at + knownText.length);
      const end = at + candidate.length;
      // The grammar's code may accept a keyword in upper or lower case.
      const isSame =
        candidate === knownText ||
        (this.opaqueTokens.includes(token) && candidate.toLowerCase() === knownText.toLowerCase());
      return isSame && !wouldFormOneWord(candidate, text.slice(end)) ? [[token, end]] : [];
    });
  }

  private scannerMatches(text: string, at: number): TokenMatch[] {
    return this.grammar.automaton.tokenizers.flatMap((tokenizer) => {
      const { tokens = [], end = at } = tokenizer ? scan(tokenizer.scanner, tokenizer.group, text, at) : {};
      const keywords = this.grammar.keywordsOf(text.slice(at, end));
      // The scanner reads `if` as a name, but a reserved keyword replaces that token.
      const isReplacedByKeyword = (token: Token): boolean =>
        keywords.some(({ base, contextual }) => base === token && !contextual);
      return tokens.flatMap((token): TokenMatch[] =>
        end > at && !isReplacedByKeyword(token) ? [[token, end]] : [],
      );
    });
  }

  /** Returns the tokens that match the whole of `text`. */
  tokensWithText(text: string): Token[] {
    return this.matchesAt(text, 0).flatMap(([token, end]) => (end === text.length ? token : []));
  }

  /**
   * Whether a token is free text, such as the content of a string or a comment. Such a token matches nearly anything.
   */
  isFreeText(token: Token): boolean {
    const { tokens, fallbacks } = this.grammar.automaton;
    if (tokens.get(token)?.kind !== "pattern") return false;
    return fallbacks.includes(token) || this.tokensWithText(FREE_TEXT_SAMPLE).includes(token);
  }

  /** Whether `text` is exactly one token. Free text does not count, nor does a name that only looks like a keyword. */
  isOneToken(text: string): boolean {
    return (
      this.tokensWithText(text).some((token) => !this.isFreeText(token)) && !this.onlyLooksLikeKeyword(text)
    );
  }

  /**
   * Whether `text` could contain an opaque token. An external token can have any text. Any other opaque token is taken
   * to be a keyword, so it needs a letter.
   */
  mayContainOpaqueToken(text: string): boolean {
    const hasLetter = /\p{L}/u.test(text);
    return this.opaqueTokens.some(
      (token) => hasLetter || this.grammar.automaton.tokens.get(token)!.kind === "external",
    );
  }

  /**
   * Whether `text` looks like a keyword but is not one. An example is `then`, in a language that reads it as a name.
   */
  onlyLooksLikeKeyword(text: string): boolean {
    const isLowerCaseWord = /^\p{Ll}{2,}$/u.test(text);
    if (!isLowerCaseWord) return false;
    const hasKeywords = [...this.grammar.automaton.tokens.values()].some(({ kind }) => kind === "keyword");
    const isExample = [...this.analysis.examples.values()].includes(text);
    const isKnownText = this.knownTexts.some(([, knownText]) => knownText.toLowerCase() === text);
    if (!hasKeywords || isExample || isKnownText) return false;
    // A token for names also matches the doubled word. `Boolean { "true" | "false" }` does not, so `true` is a keyword.
    return this.tokensWithText(text).every((token) => this.tokensWithText(text + text).includes(token));
  }

  /** Returns the tokens for an English name of punctuation, such as "closing brace", if the grammar has any. */
  punctuationNamed(words: readonly string[]): Token[] {
    const phrase = words.join(" ");
    const isWrongSide = (char: string): boolean =>
      /\b(open|opening|left)\b/.test(phrase)
        ? isCloser(char) || char === ">"
        : /\b(close|closing|right)\b/.test(phrase) && (isOpener(char) || char === "<");
    const texts = PUNCTUATION_NAMES.find(([name]) => name.test(phrase))?.[1].split(" ") ?? [];
    return texts
      .filter((text) => !isWrongSide(text))
      .flatMap((text) => {
        // A longer token that contains an opening bracket, such as `[>` or `${`, counts as that bracket.
        const tokens = this.knownTexts.flatMap(([token, knownText]) =>
          knownText === text || (isOpener(text) && knownText.includes(text)) ? token : [],
        );
        return tokens.length ? [...tokens, ...this.tokensWithText(text)] : [];
      });
  }

  /** Returns the terms for words that are a `@label`, or that end in a standard noun, such as "capitalized name". */
  termsForLabelOrNoun(words: readonly string[]): Term[] {
    const phrase = words.join(" ");
    if (!this.labelOrNounCache.has(phrase))
      this.labelOrNounCache.set(phrase, this.findTermsForLabelOrNoun(phrase, words.at(-1) ?? ""));
    return this.labelOrNounCache.get(phrase)!;
  }

  private findTermsForLabelOrNoun(phrase: string, lastWord: string): Term[] {
    const labelled = this.termsLabelled(phrase);
    // A label such as "capitalized name" is more exact than its noun "name".
    const hasMoreExactLabel = phrase !== lastWord && labelled.length > 0;
    if (!STANDARD_NOUNS.has(lastWord) || hasMoreExactLabel) return labelled;

    const noun = plainWords(lastWord);
    const tokens = [...this.grammar.automaton.tokens].flatMap(([token, { kind, sample = "" }]) => {
      // Only an operator can be a token with one fixed text. The keyword `type` is not "a type".
      const kindFits = noun === "operator" || !isLiteral({ kind });
      return kindFits && (this.nameEndsIn(token, noun) || nounForText(sample) === noun) ? token : [];
    });
    const rules = this.rulesEndingIn([noun]);
    // "An expression" means the general rule, if there is one. Otherwise any `(` would make the offer true, because it
    // can start a `ParenthesizedExpression`.
    const generalRules =
      phrase === "expression" ? rules.filter((rule) => this.plainNameOf(rule) === noun) : [];
    return [...this.termsLabelled(lastWord), ...tokens, ...(generalRules.length ? generalRules : rules)];
  }

  private termsLabelled(phrase: string): Term[] {
    return [...this.analysis.labels].flatMap(([term, label]) =>
      withoutArticle(label) === phrase ? term : [],
    );
  }

  /**
   * Returns the rules and tokens whose name is these words, as `ParamList` is "parameter list". Skipped terms, such as
   * comments, are left out because they can come anywhere.
   */
  termsNamed(words: readonly string[]): NamedTerms {
    const { automaton } = this.grammar;
    const terms = termsOf(this.grammar);
    const phrase = words.join(" ");
    const nonLiteralTokens = [...automaton.tokens].flatMap(([token, info]) => (isLiteral(info) ? [] : token));
    const isSkipped = (term: Term): boolean =>
      terms.first([term]).some((token) => automaton.rows.some(({ skips }) => skips.has(token)));
    const named = [...terms.rules, ...nonLiteralTokens].filter(
      (term) => this.plainNameOf(term) === phrase && !isSkipped(term),
    );
    return {
      terms: named,
      mayDescribeRole: !CONSTRUCT_NOUNS.has(words.at(-1)!) && phrase !== LINE_BREAK.text,
    };
  }

  /** Returns the rules whose name ends in one of `nouns`, as `IfStatement` ends in "statement". */
  rulesEndingIn(nouns: readonly string[]): Term[] {
    return termsOf(this.grammar).rules.filter((rule) => nouns.some((noun) => this.nameEndsIn(rule, noun)));
  }

  private nameEndsIn(term: Term, noun: string): boolean {
    return ` ${this.plainNameOf(term)}`.endsWith(` ${noun}`);
  }

  /** Returns a term's name as words in lower case. For example, `statement+` becomes "statement". */
  private plainNameOf(term: Term): string {
    return (this.plainNameCache[term] ??= plainWords(this.grammar.names[term] ?? "").toLowerCase());
  }
}
