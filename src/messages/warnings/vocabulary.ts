// Which tokens a message means by what it quotes, or by words such as "a comma" and "an expression".

import type { Grammar } from "../../core/automaton/grammar.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { tokenText } from "../error-states/spell.js";
import type { Analysis } from "../file/analysis.js";
import { LINE_BREAK } from "../../runtime/reading/description.js";
import { nounFor, plainWords } from "../../runtime/reading/nouns.js";
import { runTogether } from "../../runtime/reading/sightings.js";
import { isCloser, isOpener } from "../../core/text/marks.js";
import { STRUCTURES, wordSet } from "./prose.js";

/** By the end of the name. A "bracket" is any of them to some writers. */
const MARKS: readonly (readonly [RegExp, string])[] = [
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

/** Nouns that mean the same in every language. "A value" or "a condition" need not mean a rule of that name. */
const SURE_NOUNS = wordSet("name identifier number string expression pattern type operator");

/** What a phrase such as "a block" offers, where no label or sure noun tells. */
export interface NamedTerms {
  readonly terms: readonly Term[];
  /** Whether the phrase may also be the role of a plain name or value, as "a label" is after `goto`. */
  readonly mayBeRole: boolean;
}

const FREE_TEXT = "a, b";

export type Match = readonly [token: Token, end: number];

const withoutArticle = (label: string): string => label.toLowerCase().replace(/^(an?|the) /, "");

export class Vocabulary {
  readonly grammar: Grammar;
  /** The tokens whose text only the grammar's code knows. */
  readonly secret: readonly Token[];
  private readonly spellings: (readonly [Token, string])[];
  private readonly nouns: string[] = [];
  private readonly matches = new Map<string, Match[]>();
  private readonly meanings = new Map<string, Term[]>();

  constructor(private readonly analysis: Analysis) {
    const { grammar, examples, automaton } = analysis;
    const tokens = [...automaton.tokens];
    this.grammar = grammar;
    this.secret = tokens.flatMap(([token]) => (tokenText(grammar, examples, token) ? [] : token));
    this.spellings = tokens.flatMap(([token, info]) => {
      const isCoded = info.kind === "external" || this.secret.includes(token);
      const own = isLiteral(info) || isCoded ? tokenText(grammar, examples, token) : undefined;
      const texts = [own, ...(isCoded ? [automaton.nodeNames[token], grammar.names[token]] : [])];
      return texts.flatMap((text) => (text ? [[token, text] as const] : []));
    });
  }

  textOf(token: Token): string | undefined {
    return tokenText(this.grammar, this.analysis.examples, token);
  }

  /** Each token that any state could read at `at`. A keyword that the grammar's code finds may be in any case. */
  matchesAt(text: string, at: number): readonly Match[] {
    const key = `${at} ${text}`;
    if (!this.matches.has(key)) this.matches.set(key, this.findMatches(text, at));
    return this.matches.get(key)!;
  }

  private findMatches(text: string, at: number): Match[] {
    const { tokenizers } = this.grammar.automaton;
    const spelled = this.spellings.flatMap(([token, spelling]): Match[] => {
      const part = text.slice(at, at + spelling.length);
      const isSame =
        part === spelling || (this.secret.includes(token) && part.toLowerCase() === spelling.toLowerCase());
      return isSame && !runTogether(part, text.slice(at + part.length)) ? [[token, at + part.length]] : [];
    });
    const scanned = tokenizers.flatMap((tokenizer) => {
      const { tokens = [], end = at } = tokenizer ? scan(tokenizer.scanner, tokenizer.group, text, at) : {};
      const keywords = this.grammar.keywordsOf(text.slice(at, end));
      const isReserved = (token: Token): boolean =>
        keywords.some(({ base, contextual }) => base === token && !contextual);
      return tokens.flatMap((token): Match[] => (end > at && !isReserved(token) ? [[token, end]] : []));
    });
    return [...spelled, ...scanned];
  }

  /** The tokens that can have just this text. */
  tokensFor(text: string): Token[] {
    return this.matchesAt(text, 0).flatMap(([token, end]) => (end === text.length ? token : []));
  }

  /** Not the free text of a string or a comment, which matches nearly anything. */
  isSyntax(token: Token): boolean {
    const { tokens, fallbacks } = this.grammar.automaton;
    if (tokens.get(token)?.kind !== "pattern") return true;
    return !fallbacks.includes(token) && !this.tokensFor(FREE_TEXT).includes(token);
  }

  isToken(text: string): boolean {
    return this.tokensFor(text).some((token) => this.isSyntax(token)) && !this.isFalseKeyword(text);
  }

  /** Whether a token that only the grammar's code knows could be in `text`. */
  mayBeSecret(text: string): boolean {
    const isWordy = /\p{L}/u.test(text);
    return this.secret.some(
      (token) => isWordy || this.grammar.automaton.tokens.get(token)!.kind === "external",
    );
  }

  /** Whether it looks like a keyword, in a language that has keywords, and is none: `then` where that is only a name. */
  isFalseKeyword(text: string): boolean {
    const { tokens } = this.grammar.automaton;
    return (
      /^\p{Ll}{2,}$/u.test(text) &&
      [...tokens.values()].some(({ kind }) => kind === "keyword") &&
      ![...this.analysis.examples.values()].includes(text) &&
      !this.spellings.some(([, spelling]) => spelling.toLowerCase() === text) &&
      // Such as `true` in a token `Boolean { "true" | "false" }`, which is not for any word.
      this.tokensFor(text).every((token) => this.tokensFor(text + text).includes(token))
    );
  }

  /** The tokens that words such as "closing brace" name. Empty if they name none that the tables know. */
  marksFor(words: readonly string[]): Token[] {
    const phrase = words.join(" ");
    const isOtherSide = (mark: string): boolean =>
      /\b(open|opening|left)\b/.test(phrase)
        ? isCloser(mark) || mark === ">"
        : /\b(close|closing|right)\b/.test(phrase) && (isOpener(mark) || mark === "<");
    const marks = MARKS.find(([name]) => name.test(phrase))?.[1].split(" ") ?? [];
    // `[>` and `${` are brackets too.
    const isSuch = (mark: string, text: string): boolean =>
      text === mark || (isOpener(mark) && text.includes(mark));
    return marks
      .filter((mark) => !isOtherSide(mark))
      .flatMap((mark) => {
        const spelled = this.spellings.flatMap(([token, text]) => (isSuch(mark, text) ? token : []));
        return spelled.length ? [...spelled, ...this.tokensFor(mark)] : [];
      });
  }

  /** The terms that words such as "capitalized name" stand for, by a label or by a sure noun. */
  termsFor(words: readonly string[]): Term[] {
    const phrase = words.join(" ");
    if (!this.meanings.has(phrase)) this.meanings.set(phrase, this.findTerms(phrase, words.at(-1) ?? ""));
    return this.meanings.get(phrase)!;
  }

  /** The rules and tokens whose own name is these words, as `ParamList` is "parameter list". Skipped ones can come anywhere, and do not count. */
  termsNamed(words: readonly string[]): NamedTerms {
    const { automaton } = this.grammar;
    const terms = termsOf(this.grammar);
    const phrase = words.join(" ");
    const tokens = [...automaton.tokens].flatMap(([token, info]) => (isLiteral(info) ? [] : token));
    const isSkipped = (term: Term): boolean =>
      terms.first([term]).some((token) => automaton.rows.some(({ skips }) => skips.has(token)));
    const named = [...terms.rules, ...tokens].filter(
      (term) => this.nounOf(term) === phrase && !isSkipped(term),
    );
    return { terms: named, mayBeRole: !STRUCTURES.has(words.at(-1)!) && phrase !== LINE_BREAK.text };
  }

  /** The rules whose name ends in one of `nouns`. */
  rulesCalled(nouns: readonly string[]): Term[] {
    return termsOf(this.grammar).rules.filter((rule) => nouns.some((noun) => this.isCalled(rule, noun)));
  }

  /** A term's name in plain words. That of `statement+` is "statement". */
  nounOf(term: Term): string {
    return (this.nouns[term] ??= plainWords(this.grammar.names[term] ?? "").toLowerCase());
  }

  private isCalled(term: Term, noun: string): boolean {
    return ` ${this.nounOf(term)}`.endsWith(` ${noun}`);
  }

  private findTerms(phrase: string, head: string): Term[] {
    const { grammar, analysis } = this;
    const labelled = (words: string): Term[] =>
      [...analysis.labels].flatMap(([term, label]) => (withoutArticle(label) === words ? term : []));
    if (!SURE_NOUNS.has(head) || (phrase !== head && labelled(phrase).length)) return labelled(phrase);
    const noun = plainWords(head);
    const tokens = [...grammar.automaton.tokens].flatMap(([token, { kind, sample = "" }]) =>
      (noun === "operator" || !isLiteral({ kind })) &&
      (this.isCalled(token, noun) || nounFor(sample) === noun)
        ? token
        : [],
    );
    const rules = this.rulesCalled([noun]);
    // A `(` can start a `ParenthesizedExpression`, but that alone does not let "an expression" come.
    const general = phrase === "expression" ? rules.filter((rule) => this.nounOf(rule) === noun) : [];
    return [...labelled(head), ...tokens, ...(general.length ? general : rules)];
  }
}
