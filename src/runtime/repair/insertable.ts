// Lists the tokens that are worth inserting at a point in a parse. It starts from all tokens that the parser can shift
// there, and leaves out those that would make a silly repair.

import { NodeProp } from "@lezer/common";
import { applyDefaultReductions, skipsAt } from "../../core/automaton/interpreter.js";
import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Row } from "../../core/automaton/tables.js";
import type { Stack } from "../../core/automaton/stack.js";
import { describeText } from "../reading/description.js";
import { mayBeEmptyTest, nextTokens } from "../reading/expected.js";
import { nounForText } from "../reading/nouns.js";
import type { Site } from "../reading/site.js";
import { VALUE_KINDS } from "../reading/rough-scan.js";
import { startsAsWord } from "../../core/text/characters.js";
import { consistsOf, isQuote } from "../../core/text/punctuation.js";
import { categoryOf } from "./token-categories.js";
import type { TokenCategory } from "./token-categories.js";
import { fixedTextsOf } from "./token-texts.js";

export interface InsertableToken {
  readonly text: string;
  readonly category: TokenCategory;
  /** If the grammar does not fix the text, it is made up, and this is its kind: "name", "number" or "string". */
  readonly placeholder?: string;
  /** For a placeholder, how many likelier kinds of placeholder could stand there. */
  readonly placeholderRank?: number;
  /** How many tokens the state that shifts this token can shift: a few for `else`, and dozens for `if`. */
  readonly alternatives: number;
  /** Whether it is a keyword that needs nothing after it, such as a statement of one word. */
  readonly isStandalone: boolean;
  /** The parser's stacks after this token. */
  readonly stacks: readonly Stack[];
}

type TextFilter = (text: string) => boolean;

const shiftCounts = new WeakMap<Row, number>();

/** Counts the tokens that a state can shift. The result is at least 1. */
function shiftCountOf(row: Row): number {
  if (!shiftCounts.has(row))
    shiftCounts.set(row, [...row.actions.values()].filter(([{ kind }]) => kind === "shift").length || 1);
  return shiftCounts.get(row)!;
}

/** Whether `text` is a quote with a prefix, such as `f'` or `r"""`. Such a token can only open a string. */
const isPrefixedQuote = (text: string): boolean => /^\w+(["'])(\1\1)?$/.test(text);

/** Lists each text of each token that `stacksBefore` can shift, except for tokens that never make a good repair. */
function plausibleTokens(
  site: Site,
  stacksBefore: readonly Stack[],
  isWanted: TextFilter,
): InsertableToken[] {
  const { lexicon, texts } = site;
  const { automaton, parser } = lexicon;
  const shiftable = nextTokens(automaton, stacksBefore, mayBeEmptyTest(automaton, texts), (token) =>
    isWanted(texts.get(token) ?? ""),
  );
  const isInCode = skipsAt(automaton, stacksBefore[0]);
  const fixedTexts = fixedTextsOf(lexicon);
  const plausible: InsertableToken[] = [];
  for (const [token, { stacks }] of shiftable) {
    const sampleText = texts.get(token);
    // A reader could not see such a repair, and no writer means to type a character such as a byte-order mark.
    if (!sampleText || describeText(sampleText).kind === "invisible" || lexicon.isError(token)) continue;
    // An opening quote would "repair" any mistake, by making it a part of a string.
    const opensString =
      isQuote(sampleText.at(-1)) &&
      (isPrefixedQuote(sampleText) || (isInCode && (isQuote(sampleText) || !skipsAt(automaton, stacks[0]))));
    // A contextual keyword, such as `async`, would fit wherever a name fits.
    const passesForName = keywordsOf(parser, sampleText).some(
      ({ base, contextual }) => contextual && shiftable.has(base),
    );
    const isClosingQuote = !isInCode && consistsOf(sampleText, isQuote);
    const noun = fixedTexts.has(token) || isClosingQuote ? undefined : nounForText(sampleText);
    // If a pattern looks like no name, number, string or operator, a person would not accept its sample text.
    const isObscure = !noun && !fixedTexts.has(token) && automaton.tokens.get(token)!.kind === "pattern";
    if (opensString || passesForName || isObscure) continue;

    const placeholder = noun === "operator" ? undefined : noun;
    const alternatives = shiftCountOf(automaton.rows[stacks[0].below!.state]);
    for (const text of fixedTexts.get(token) ?? [sampleText]) {
      // The `>` of a tag looks like an operator, but the grammar says that it is the second of a pair.
      const byText = categoryOf(text, !placeholder);
      const category =
        byText === "operator" && parser.nodeSet.types[token]?.prop(NodeProp.openedBy) ? "closer" : byText;
      // One text is enough for a closing bracket: `-%}` is only another way to write `%}`.
      if (text !== sampleText && (category.endsWith("closer") || describeText(text).kind === "invisible"))
        continue;
      const isStandalone = category === "keyword" && !!automaton.rows[stacks[0].state].always;
      plausible.push({ text, category, placeholder, alternatives, isStandalone, stacks });
    }
  }
  return plausible;
}

/** Whether a fixed text could be a constant, such as `null`, `true` or Python's `...`. */
const mayBeConstant = (text: string): boolean => startsAsWord(text) || text === "...";

/** Lists the tokens worth inserting on `stacksBefore`: first the placeholders, then the tokens with a fixed text. */
export function insertableTokens(
  site: Site,
  stacksBefore: readonly Stack[],
  isWanted: TextFilter = () => true,
): InsertableToken[] {
  const all = plausibleTokens(site, stacksBefore, isWanted);

  // Placeholders of one kind that lead to the same stack are interchangeable, so only the first of them is kept.
  // A map keeps the last entry for a key, which is why the entries are reversed.
  const keyOf = (kind: string, { stacks }: InsertableToken): string =>
    `${kind} ${applyDefaultReductions(site.lexicon.automaton, stacks[0]).hash}`;
  const entries = all.flatMap((token) =>
    token.placeholder ? [[keyOf(token.placeholder, token), token] as const] : [],
  );
  const distinctPlaceholders = new Map(entries.reverse());
  const likeliestKindsFirst = Object.keys(VALUE_KINDS).filter((kind) =>
    all.some(({ placeholder }) => placeholder === kind),
  );
  const placeholders = [...distinctPlaceholders.values()].map((token) => ({
    ...token,
    placeholderRank: likeliestKindsFirst.indexOf(token.placeholder!),
  }));

  // A keyword such as `null`, which leads to the same stack as a number, is just as made up as the number. It is left
  // out.
  const isConstant = (token: InsertableToken): boolean =>
    mayBeConstant(token.text) && distinctPlaceholders.has(keyOf("number", token));
  // An operator such as `:=` may be shifted by a state with few choices. It still competes with all other operators.
  const operatorCount = all.filter(({ category }) => category === "operator").length;
  const fixed = all
    .filter((token) => !token.placeholder && !isConstant(token))
    .map((token) =>
      token.category === "operator"
        ? { ...token, alternatives: Math.max(token.alternatives, operatorCount) }
        : token,
    );
  return [...placeholders, ...fixed];
}
