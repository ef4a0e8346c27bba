// The cures of overlapping tokens: a precedence either way, or keywords in the place of words.

import type { Term } from "../../tables/generator.js";
import type { Change } from "../../text/change.js";
import { groupBy } from "../../text/groups.js";
import { endOf, insertion, spacingAt } from "../cures/edits.js";
import type { Effect, Plan } from "../fault.js";
import { withoutSerial } from "../source/origins.js";
import type { Study } from "../study.js";
import { capitalised, code, listed } from "../words.js";
import { canSpecialize, specializing } from "./keyword-cure.js";
import type { Overlap } from "./overlaps.js";
import { extensionsOf, harmOf, readingAfter, reservedHarmOf, statesWithOnly } from "./side-effects.js";
import type { Pair } from "./side-effects.js";
import type { Tokenizer } from "./tokenizer.js";

/** Whether `a` matches some text that `b` does not. */
function isWider(tokenizer: Tokenizer, a: Term, b: Term): boolean {
  const states = [...tokenizer.pathsFrom(tokenizer.start).keys()];
  return states.some(({ accepting }) => accepting.includes(a) && !accepting.includes(b));
}

/** The longer token first, as a comment before `"/"`. Of two that match one text, the narrower. */
function likelyOrder({ tokenizer, short, long, text, shared }: Overlap): [Term, Term] {
  const isShortNarrower = shared === text.length && !isWider(tokenizer, short, long);
  return isShortNarrower ? [short, long] : [long, short];
}

function atStartOfBlock(text: string, start: number, lines: readonly string[]): Change {
  const brace = endOf(text, start, String.raw`@\w+(?:\s+tokens)?`)!;
  const first = endOf(text, endOf(text, brace, "\\{")!, "")!;
  // The lines go before the white space of the first item, since another cure may remove that item with its white space.
  return insertion(text.slice(0, first).trimEnd().length, ["", ...lines].join(spacingAt(text, first)));
}

function precedence(study: Study, overlaps: readonly Overlap[], pairs: readonly Pair[]): Plan {
  const [{ tokenizer, text }] = overlaps;
  const spelling = ({ name }: Term): string => withoutSerial(name);
  const lines = pairs.map((pair) => `@precedence { ${pair.map(spelling).join(", ")} }`);
  const losers = groupBy(pairs, ([, loser]) => loser);
  const orders = [...losers].map(
    ([loser, own]) =>
      `${listed(own.map(([winner]) => code(spelling(winner))))} over ${code(spelling(loser))}`,
  );
  return {
    action: `Give precedence to ${listed(orders)}`,
    changes: [atStartOfBlock(study.draft.text, tokenizer.block.ast!.start, lines)],
    effect(after) {
      const harm = pairs.map((pair, i) => harmOf(study, after, tokenizer, pair, i ? "" : text)).find(Boolean);
      return { words: readingAfter(after, pairs[0], text) + (harm ?? ""), isUnsafe: !!harm };
    },
  };
}

function keywords(study: Study, overlaps: readonly Overlap[]): Plan {
  const pairs = overlaps.map(likelyOrder);
  const [words, names] = [0, 1].map((side) =>
    listed(pairs.map((pair) => code(study.catalogue.nameOf(pair[side])))),
  );
  const [{ tokenizer, text }] = overlaps;
  const [[word, name]] = pairs;
  const longer = extensionsOf(tokenizer, word, name).find(({ rest }) => rest);
  return {
    action: `Specialize ${words} from ${names}`,
    changes: pairs.flatMap((pair) => specializing(study, pair[0], pair[1])),
    renamesTokens: true,
    effect(after) {
      const harm = overlaps.map((own, i) => reservedHarmOf(study, pairs[i], own.text)).find(Boolean);
      const whole = longer ? `, and ${readingAfter(after, [name], longer.start + longer.rest)}` : "";
      return { words: `${code(text)} is then always a keyword${harm ?? whole}`, isUnsafe: !!harm };
    },
  };
}

function both(first: Plan, second: Plan): Plan {
  const join = (one: Effect | null, other: Effect | null): Effect | null =>
    one &&
    other && { words: `${one.words}. ${capitalised(other.words)}`, isUnsafe: one.isUnsafe || other.isUnsafe };
  return {
    action: `${first.action}, and ${second.action[0].toLowerCase()}${second.action.slice(1)}`,
    changes: [...second.changes, ...first.changes],
    renamesTokens: first.renamesTokens || second.renamesTokens,
    effect: (after) => join(first.effect(after), second.effect(after)),
  };
}

/** The likeliest first. */
function precedences(study: Study, overlaps: readonly Overlap[]): Plan[] {
  const likely = overlaps.map(likelyOrder);
  // Pairs that are ordered one by one can go round in a circle. The order of the definitions cannot.
  const asDefined = likely.map((pair) =>
    pair.toSorted((a, b) => study.catalogue.placeOf(a).from - study.catalogue.placeOf(b).from),
  );
  const reversed = likely.map((pair) => pair.toReversed());
  // A signed number would take the `-` of `1-2`. Both of its halves are tokens, so nothing is lost without it.
  const [{ tokenizer, text, shared, long }] = overlaps;
  const isSigned =
    shared < text.length &&
    tokenizer.matches(long, text.slice(shared)) &&
    statesWithOnly(study, likely[0]).length;
  const orders = isSigned ? [reversed, likely, asDefined] : [likely, reversed, asDefined];
  return orders.map((pairs) => precedence(study, overlaps, pairs));
}

/** Keywords for the tokens that are only words, and a precedence for the other pairs. Null if there is no such token. */
function withKeywords(study: Study, overlaps: readonly Overlap[]): Plan | null {
  const isKeyword = (overlap: Overlap): boolean =>
    !!overlap.text && canSpecialize(study, overlap.tokenizer, ...likelyOrder(overlap));
  const byWord = groupBy(overlaps.filter(isKeyword), (overlap) => likelyOrder(overlap)[0]);
  // A word that two tokens match could be specialized from either, and only the author knows from which.
  if (!byWord.size || [...byWord.values()].some(({ length }) => length > 1)) return null;
  const plan = keywords(study, [...byWord.values()].flat());
  // A keyword is no longer a token of the tokenizer, so its other overlaps go too.
  const others = overlaps.filter(({ short, long }) => !byWord.has(short) && !byWord.has(long));
  return others.length ? both(plan, precedences(study, others)[0]) : plan;
}

export function overlapPlans(study: Study, overlaps: readonly Overlap[]): Plan[] {
  return [withKeywords(study, overlaps) ?? [], precedences(study, overlaps)].flat();
}
