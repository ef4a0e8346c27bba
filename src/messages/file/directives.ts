// Reads the directives of a messages file: the lines outside entries that start with `@`. This file handles `@label`,
// `@example`, `@close`, `@keep` and `@dialect`, and leaves the others to rewording.ts.

import type { Automaton } from "../../core/automaton/automaton.js";
import { closingTable } from "../../core/automaton/closing.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import { unquote } from "../../core/automaton/names.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Rule, Term, Token } from "../../core/automaton/tables.js";
import { didYouMean } from "../../core/text/suggest.js";
import type { MessagesFile } from "./file.js";
import type { Problem } from "./problem.js";
import { readRewording, REWORDING_USAGE } from "./rewording.js";
import type { Rewording } from "./rewording.js";
import { tokenNames, wordsOf } from "./sentence-text.js";

/** What the directives of a file say. */
export interface DirectiveSettings extends Rewording {
  /**
   * The grammar's automaton, with every dialect on, and with the closing reductions that `@close` and `@keep` ask for.
   */
  readonly automaton: Automaton;
  /** What messages call a rule or a token, from `@label`. */
  readonly labels: ReadonlyMap<Term, string>;
  /** The text to show for a token, from `@example`. */
  readonly examples: ReadonlyMap<Token, string>;
  /** The dialects to use by default, or null if the file has no `@dialect` line. */
  readonly dialects: readonly string[] | null;
  readonly problems: readonly Problem[];
}

/** How each directive is written, to show in the message about a malformed one. */
export const DIRECTIVE_USAGE = new Map([
  ["@label", '@label NAME "words for it"'],
  ["@example", '@example TOKEN "text"'],
  ["@close", "@close RULE…"],
  ["@keep", "@keep RULE…"],
  ["@dialect", "@dialect NAME…"],
]);

/**
 * Whether `text` can be read as `token`. Only the token tables are checked, since the grammar's own code is not run
 * here. So an external token or an `@else` token passes with any text.
 */
export function tokenCanMatch(
  { tokens, tokenizers, fallbacks }: Automaton,
  token: Token,
  text: string,
): boolean {
  if (tokens.get(token)?.sample === undefined || fallbacks.includes(token)) return true;
  return tokenizers.some((tokenizer) => {
    const found = tokenizer && scan(tokenizer.scanner, -1, text, 0);
    return found?.end === text.length && found.tokens.includes(token);
  });
}

export function readDirectives(grammar: Grammar, file: MessagesFile): DirectiveSettings {
  const { automaton, names } = grammar;
  const labels = new Map<Term, string>();
  const examples = new Map<Token, string>();
  const overrides = { close: [] as Rule[], keep: [] as Rule[] };
  let dialects: string[] | null = null;
  const { problems, ...rewording } = readRewording(file);
  const seen = new Set<string>();

  for (const line of file) {
    if (line.kind !== "directive") continue;
    const [directive, ...args] = wordsOf(line.text).map(({ text }) => text);
    const report = (kind: Problem["kind"], message: string): void =>
      void problems.push({ kind, line: line.number, message });
    const reportUnknown = (what: string, name: string, known: readonly string[]): void =>
      report("unknown", `Unknown ${what} ${name}.${didYouMean(name, known) || " Correct it, or remove it."}`);
    const ruleNames = (): string[] => grammar.items.productions.map(({ rule }) => names[rule]);

    const takesText = directive === "@label" || directive === "@example";
    const text = unquote(args[1] ?? "");
    if (REWORDING_USAGE.has(directive)) continue;
    if (directive === "@test" || directive === "@code") {
      report("directive", `${directive} belongs to an entry. Put it right under the entry's sentences.`);
    } else if (!DIRECTIVE_USAGE.has(directive)) {
      reportUnknown("directive", directive, [
        ...DIRECTIVE_USAGE.keys(),
        ...REWORDING_USAGE.keys(),
        "@mistake",
        "@node",
      ]);
    } else if (takesText ? args.length !== 2 || text === undefined : !args.length) {
      report("directive", `Write this as ${DIRECTIVE_USAGE.get(directive)}.`);
    } else if (takesText) {
      const isLabel = directive === "@label";
      const token = grammar.findToken(args[0]);
      const terms = [...(token === undefined ? [] : [token]), ...(isLabel ? grammar.findRules(args[0]) : [])];
      const target = (isLabel ? labels : examples) as Map<Term, string>;
      if (!terms.length)
        reportUnknown(isLabel ? "token or rule" : "token", args[0], [
          ...tokenNames(grammar),
          ...(isLabel ? ruleNames() : []),
        ]);
      else if (seen.has(`${directive} ${args[0]}`))
        report("directive", `${args[0]} has a ${directive} already. Remove one of the two.`);
      else if (!isLabel && !tokenCanMatch(automaton, token!, text!))
        report("directive", `${args[0]} does not match ${args[1]}. Give a text that it matches.`);
      seen.add(`${directive} ${args[0]}`);
      // A directive for `list<item>` wins over one for `list`, in whichever order they come.
      for (const term of terms) if (!target.has(term) || names[term] === args[0]) target.set(term, text!);
    } else if (directive === "@dialect") {
      dialects ??= [];
      for (const name of args.map((arg) => unquote(arg) ?? arg))
        if (automaton.dialects.has(name)) dialects.push(name);
        else reportUnknown("dialect", name, [...automaton.dialects.keys()]);
    } else {
      const [listed, opposite] =
        directive === "@close" ? [overrides.close, overrides.keep] : [overrides.keep, overrides.close];
      for (const name of args) {
        const rules = grammar.findRules(name);
        if (!rules.length) reportUnknown("rule", name, ruleNames());
        else if (rules.some((rule) => opposite.includes(rule)))
          report("directive", `${name} is under both @close and @keep. Remove one of the two.`);
        else listed.push(...rules);
      }
    }
  }

  const overridden = overrides.close.length + overrides.keep.length > 0;
  const closing = overridden ? closingTable(automaton, automaton.tokens, overrides) : automaton.closing;
  return { automaton: { ...automaton, closing }, labels, examples, dialects, ...rewording, problems };
}
