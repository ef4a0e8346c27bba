// Which texts are worth inserting on a stack.

import { settle, skipsAt } from "../../core/automaton/interpreter.js";
import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Row } from "../../core/automaton/tables.js";
import type { Stack } from "../../core/automaton/stack.js";
import { emptyTest, nextTokens } from "../reading/expected.js";
import { nounFor } from "../reading/nouns.js";
import type { Site } from "../reading/site.js";
import { VALUES } from "../reading/sketch.js";
import { startsAsWord } from "../../core/text/characters.js";
import { consistsOf, isQuote } from "../../core/text/marks.js";
import { sortOf } from "./token-categories.js";
import type { Sort } from "./token-categories.js";
import { spellingsOf } from "./token-texts.js";

export interface Insertable {
  readonly text: string;
  readonly sort: Sort;
  /** What the text makes up, such as "name", if it is not dictated by the syntax. */
  readonly invents?: string;
  /** How many likelier kinds of placeholder could stand there. */
  readonly rank?: number;
  /** How many tokens its state could shift: a few for `else`, dozens for `if`. */
  readonly peers: number;
  /** Whether it is a keyword that needs nothing after it, as a statement of one word. */
  readonly isWhole: boolean;
  /** Those after it. */
  readonly stacks: readonly Stack[];
}

type Wanted = (text: string) => boolean;

const shiftCounts = new WeakMap<Row, number>();

function shiftsIn(row: Row): number {
  if (!shiftCounts.has(row))
    shiftCounts.set(row, [...row.actions.values()].filter(([{ kind }]) => kind === "shift").length || 1);
  return shiftCounts.get(row)!;
}

/** As `f'` and `r"""`, which only ever open a string. */
const isPrefixedQuote = (text: string): boolean => /^\w+(["'])(\1\1)?$/.test(text);

function plausibleTokens({ lexicon, texts }: Site, before: readonly Stack[], wanted: Wanted): Insertable[] {
  const { automaton, parser } = lexicon;
  const next = nextTokens(automaton, before, emptyTest(automaton, texts), (token) =>
    wanted(texts.get(token) ?? ""),
  );
  const inCode = skipsAt(automaton, before[0]);
  const spellings = spellingsOf(lexicon);
  const words: Insertable[] = [];
  for (const [token, { stacks }] of next) {
    const text = texts.get(token);
    if (!text) continue;
    // It would "repair" anything by swallowing it.
    const opensString =
      isQuote(text.at(-1)) &&
      (isPrefixedQuote(text) || (inCode && (isQuote(text) || !skipsAt(automaton, stacks[0]))));
    // As `async` would, wherever a name can stand.
    const passesForName = keywordsOf(parser, text).some(
      ({ base, contextual }) => contextual && next.has(base),
    );
    const noun = spellings.has(token) || (!inCode && consistsOf(text, isQuote)) ? undefined : nounFor(text);
    // A pattern that looks like no name, number, string or operator has no text that a person would accept.
    const isObscure = !noun && !spellings.has(token) && automaton.tokens.get(token)!.kind === "pattern";
    if (opensString || passesForName || isObscure) continue;
    const invents = noun === "operator" ? undefined : noun;
    const peers = shiftsIn(automaton.rows[stacks[0].below!.state]);
    for (const each of spellings.get(token) ?? [text]) {
      const sort = sortOf(each, !invents);
      // `-%}` is only another way to write `%}`.
      if (each !== text && sort.endsWith("closer")) continue;
      const isWhole = sort === "keyword" && !!automaton.rows[stacks[0].state].always;
      words.push({ text: each, sort, invents, peers, isWhole, stacks });
    }
  }
  return words;
}

/** As `null`, `true` and Python's `...`. */
const mayBeValue = (text: string): boolean => startsAsWord(text) || text === "...";

/** Of the placeholders of one kind that lead to the same stack, the first stands for all. */
export function insertablesOn(
  site: Site,
  before: readonly Stack[],
  wanted: Wanted = () => true,
): Insertable[] {
  const all = plausibleTokens(site, before, wanted);
  const settled = ({ stacks }: Insertable): number => settle(site.lexicon.automaton, stacks[0]).hash;
  const values = new Map(
    all
      .flatMap((word) => (word.invents ? [[`${word.invents} ${settled(word)}`, word] as const] : []))
      .reverse(),
  );
  // A keyword that leads where a number does, as `null`, is no less made up.
  const isValue = (word: Insertable): boolean =>
    mayBeValue(word.text) && values.has(`number ${settled(word)}`);
  const kinds = Object.keys(VALUES).filter((kind) => all.some(({ invents }) => invents === kind));
  const placeholders = [...values.values()].map((word) => ({ ...word, rank: kinds.indexOf(word.invents!) }));
  // An operator that its own state makes look dictated, as `:=`, is one of many all the same.
  const operators = all.filter(({ sort }) => sort === "operator").length;
  const fixed = all
    .filter((word) => !word.invents && !isValue(word))
    .map((word) => (word.sort === "operator" ? { ...word, peers: Math.max(word.peers, operators) } : word));
  return [...placeholders, ...fixed];
}
