// Finds the completions at the cursor in a messages file. It needs only the tables, and not the slow search for error
// states, so it runs on the main thread.

import { withDialects } from "../../../src/core/automaton/automaton.js";
import type { Automaton } from "../../../src/core/automaton/automaton.js";
import type { Grammar } from "../../../src/core/automaton/grammar.js";
import { QUOTED } from "../../../src/core/automaton/names.js";
import { allClosedSteps, failsOnLastToken, runSentence } from "../../../src/core/automaton/sentence.js";
import type { State } from "../../../src/core/automaton/tables.js";
import { tokensAfter } from "../../../src/core/automaton/tokens-after.js";
import { readDirectives, DIRECTIVE_USAGE } from "../../../src/messages/file/directives.js";
import { isNodeLine } from "../../../src/messages/file/file.js";
import type { Line } from "../../../src/messages/file/file.js";
import { PHRASES, REWORDING_USAGE } from "../../../src/messages/file/rewording.js";
import {
  OR,
  printName,
  readSentence,
  tokenNames,
  TOP_RULE,
  wordsOf,
} from "../../../src/messages/file/sentence-text.js";
import type { LineWord } from "../../../src/messages/file/sentence-text.js";
import { namedTokensOf, nodeNamesOf, TOKEN_NAME } from "../../../src/messages/file/tags.js";
import { minimumStackDepths } from "../../../src/messages/file/variables.js";
import { variantsOf } from "../../../src/messages/file/variants.js";
import { isCapitalised } from "../../../src/core/text/characters.js";
import type { UnfinishedFile } from "./unfinished.js";

export type OptionKind = "token" | "rule" | "keyword" | "variable";

export interface CompletionOption {
  readonly label: string;
  readonly kind: OptionKind;
  readonly detail?: string;
}

export interface CompletionsAtCursor {
  /** The column at which the word starts. */
  readonly from: number;
  readonly options: readonly CompletionOption[];
  /** After `@in`, the sentence whose places should be offered. The caller finds them, since that needs the search. */
  readonly placesOf?: string;
}

const MISTAKE = ["@mistake", '@mistake "text" -> "cure", or @mistake TOKEN'] as const;
const NODE = ["@node", "@node NAME"] as const;
const IN_FILE = [...DIRECTIVE_USAGE, ...REWORDING_USAGE, MISTAKE, NODE];
const IN_ENTRY = [MISTAKE, NODE, ["@test", '@test "text"'], ["@code", "@code E012"]] as const;
/** Matches a `@mistake` line that has a cure. */
const CURE = new RegExp(String.raw`^\s*@mistake\s+(${QUOTED}|${TOKEN_NAME})\s*->\s*"`, "u");
const AFTER_TOKENS = [
  ["@only", "for its last token alone"],
  ["@in", "in one place alone"],
] as const;

export const optionsOf = (kind: OptionKind, labels: Iterable<string>): CompletionOption[] =>
  [...new Set(labels)].map((label) => ({ label, kind }));
const explained = (kind: OptionKind, pairs: readonly (readonly [string, string])[]): CompletionOption[] =>
  pairs.map(([label, detail]) => ({ label, kind, detail }));

export class Completer {
  private readonly automaton: Automaton;

  constructor(
    private readonly grammar: Grammar,
    private readonly lines: readonly string[],
    private readonly unfinished: UnfinishedFile,
  ) {
    const { automaton, dialects } = readDirectives(grammar, unfinished.file);
    this.automaton = dialects ? withDialects(automaton, dialects) : automaton;
  }

  at(line: number, column: number): CompletionsAtCursor {
    const text = (this.lines[line] ?? "").slice(0, column);
    const kind = this.unfinished.kinds[line];
    const variable = kind === "message" && /(?<!\$)(?:\$\$)*(\$\w*)$/.exec(text)?.[1];
    if (variable) return { from: text.length - variable.length, options: this.variables(line) };

    const head = kind === "sentence" ? (TOP_RULE.exec(text)?.[0] ?? "") : "";
    const words = wordsOf(text, head.length);
    const end = words.length ? words.at(-1)!.from + words.at(-1)!.text.length : head.length;
    const from = end === text.length && words.length ? words.pop()!.from : text.length;
    const isComment = text.includes("#", end);
    if (kind === "message" || isComment) return { from, options: [] };
    const before = words.map((word) => word.text);
    if (head && before.at(-1) === "@in")
      return { from, options: [], placesOf: text.slice(0, words.at(-1)!.from) };
    if (head) return { from, options: this.inSentence(text.slice(0, from), words) };
    return {
      from,
      options: before.length && before[0] !== "@only" ? this.argumentsAfter(before) : this.lineStarts(line),
    };
  }

  private get tops(): string[] {
    return this.automaton.tops.map(({ name }) => name);
  }

  private get rules(): string[] {
    const { items, names } = this.grammar;
    // Template arguments are dropped. So is a repeat such as `item+`, which has no name that a directive could use.
    return items.productions
      .map(({ rule }) => names[rule].replace(/^([^<]*)<.*>$/s, "$1"))
      .filter((name) => /^[^\s@+"(]+$/.test(name));
  }

  private lineStarts(line: number): CompletionOption[] {
    const above = this.unfinished.kinds[line - 1];
    const isInEntry = above && !["blank", "comment", "directive", "message"].includes(above);
    if (above === "message") return [];
    return [
      ...optionsOf(
        "rule",
        this.tops.map((name) => `${name}:`),
      ),
      ...explained("keyword", isInEntry ? IN_ENTRY : IN_FILE),
    ];
  }

  /** Returns the tokens that can follow the sentence `text`, or undefined if it cannot continue. */
  private tokensAfter(text: string): string[] | undefined {
    const { grammar, automaton } = this;
    const sentence = readSentence(grammar, text);
    if ("fault" in sentence) return undefined;
    return tokensAfter(automaton, sentence)?.map((token) => grammar.names[token]);
  }

  /** Returns the error states of `text`, or none unless it is a sentence that fails on its last token. */
  private errorStatesOf(text: string): State[] {
    const { grammar, automaton } = this;
    const sentence = readSentence(grammar, text);
    if ("fault" in sentence) return [];
    const run = runSentence(automaton, sentence);
    return failsOnLastToken(run, sentence)
      ? allClosedSteps(automaton, run).map(({ stack }) => stack.state)
      : [];
  }

  /** `before` are the words of `text` after its top rule. */
  private inSentence(text: string, before: readonly LineWord[]): CompletionOption[] {
    const texts = before.map((word) => word.text);
    const bar = texts.indexOf(OR);
    if (bar > 0 && texts.at(-1) === OR) {
      // A `|` is followed by another bad token, so the options are the tokens that cannot come and are not yet listed.
      const next = this.tokensAfter(text.slice(0, before[bar - 1].from));
      const taken = [...(next ?? []), ...texts.slice(bar - 1)];
      return optionsOf("token", next ? tokenNames(this.grammar).filter((name) => !taken.includes(name)) : []);
    }
    const sentence = bar > 0 ? text.slice(0, before[bar].from) : text;
    const next = this.tokensAfter(sentence);
    if (next) return optionsOf("token", next);
    const unused = AFTER_TOKENS.filter(([label]) => !wordsOf(text).some((word) => word.text === label));
    return this.errorStatesOf(sentence).length ? explained("keyword", unused) : [];
  }

  private argumentsAfter(before: readonly string[]): CompletionOption[] {
    const { grammar, automaton } = this;
    const [directive, last] = [before[0], before.at(-1)!];
    const keyword = before.findLast((word) => word.startsWith("@"));
    const tokens = optionsOf(
      "token",
      [...automaton.tokens.keys()].map((token) => grammar.names[token]),
    );
    if (keyword === "@dialect") return optionsOf("variable", automaton.dialects.keys());
    if (keyword === "@close" || keyword === "@keep") return optionsOf("rule", this.rules);
    if (last === "@top") return optionsOf("rule", this.tops);
    if (last === "@in") return optionsOf("rule", this.rules.filter(isCapitalised));
    if (last === "@label") return [...optionsOf("rule", this.rules), ...tokens];
    if (last === "@example") return tokens;
    if (last === "@phrase") return optionsOf("variable", PHRASES);
    if (last === "@node") return optionsOf("rule", nodeNamesOf(grammar).map(printName));
    if (last === "@mistake") return optionsOf("token", namedTokensOf(grammar));
    const followsTokenName = directive === "@mistake" && before.length === 2;
    if (!last.startsWith('"') && !followsTokenName) return [];
    return optionsOf(
      "keyword",
      directive === "@test" ? ["@top", "@dialect"] : directive === "@mistake" ? ["@in"] : [],
    );
  }

  /** Returns the variables that the message on `line` can use without being reported as a problem. */
  private variables(line: number): CompletionOption[] {
    const lines = this.unfinished.file.flatMap((block) =>
      block.kind === "entry" && block.lines.some(({ number }) => number === line + 1) ? block.lines : [],
    );
    if (lines.some(isNodeLine)) return explained("variable", [["$found", "the text of the node"]]);
    const textsOf = (wanted: Line["kind"]): string[] =>
      lines.flatMap(({ kind, text }) => (kind === wanted ? text : []));
    const states = textsOf("sentence")
      .flatMap(variantsOf)
      .flatMap((text) => this.errorStatesOf(text));
    const [mistakes, depths] = [textsOf("mistake"), minimumStackDepths(this.automaton)];
    const depth =
      mistakes.length || !states.length ? 0 : Math.min(...states.map((state) => depths.get(state) ?? 0));
    const hasCure = !states.length && mistakes.length > 0 && mistakes.every((text) => CURE.test(text));
    return explained("variable", [
      ["$found", "the bad token"],
      ["$expected", "what the automatic message would offer"],
      ...(hasCure ? [["$cure", "the cure of the mistake"] as const] : []),
      ...Array.from(
        { length: depth },
        (_, i) => [`$${i}`, `the text of part ${i + 1} before the dot`] as const,
      ),
      ...Array.from({ length: depth }, (_, i) => [`$line${i}`, `the line on which $${i} starts`] as const),
    ]);
  }
}
