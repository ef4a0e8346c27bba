// The cures of overlapping tokens: a precedence either way, or keywords in the place of strings.

import { unquote } from "../../automaton/names.js";
import type { Term } from "../../tables/generator.js";
import type { Change } from "../../text/change.js";
import { groupBy } from "../../text/groups.js";
import { endOf, insertion, spacingAt } from "../cures/edits.js";
import type { Plan } from "../fault.js";
import { withoutSerial } from "../source/origins.js";
import type { Study } from "../study.js";
import { code, listed } from "../words.js";
import type { Overlap } from "./overlaps.js";
import { statesWith } from "./places.js";
import { movesOf } from "./tokenizer.js";
import type { Tokenizer } from "./tokenizer.js";

/** What the edited grammar reads at the start of `text`, where the two tokens can come. */
function readingAfter(after: Study, tokens: readonly Term[], text: string): string {
  const own = after.draft.automaton.rules.tokens.filter(({ name }) =>
    tokens.some((token) => token.name === name),
  );
  const read = own.length && after.catalogue.tokenizerOf(own[0])!.read(text, (token) => own.includes(token));
  if (!read) return "the first of them then wins";
  const name = code(after.catalogue.nameOf(read.token));
  return `${code(text)} ${read.length === text.length ? "is then read as" : "then starts with"} ${name}`;
}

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
  return insertion(first, [...lines, ""].join(spacingAt(text, first)));
}

/** A longer text of `loser` that starts with `text`, such as `ifx` for `if`. */
function longerText({ tokenizer, text }: Overlap, loser: Term): string | undefined {
  const state = [...tokenizer.pathsFrom(tokenizer.start)].find(([, path]) => path === text)?.[0];
  const move = state && movesOf(state).find(({ target }) => target.accepting.includes(loser));
  return move && text + move.char;
}

/** The places where only `loser` can come. A token precedence holds there too. */
function statesWithOnly(study: Study, [winner, loser]: readonly Term[]): number[] {
  const isSkipped = [...study.draft.skipped.values()].flat().includes(loser);
  return isSkipped ? [] : statesWith(study, (welcome) => welcome.has(loser) && !welcome.has(winner));
}

/** What a precedence takes that it was not meant to: the `-` of `1-2` for a signed number, or the start of `iffy`. */
function sideEffectOf(study: Study, after: Study, overlap: Overlap, pair: readonly Term[]): string {
  const { tokenizer, text } = overlap;
  const [winner, loser] = pair;
  const longer = longerText(overlap, loser);
  if (
    longer &&
    overlap.shared === text.length &&
    !isWider(tokenizer, winner, loser) &&
    /^\p{L}+$/u.test(text)
  )
    return `, and ${readingAfter(after, pair, longer)}. A keyword made with \`@specialize\` would leave that whole`;
  const padded = ` ${text}`;
  if (tokenizer.matches(loser, padded))
    return `, but ${readingAfter(after, pair, padded)}, unless you take ${code(text)} out of that token`;
  const before = winner === overlap.long && study.textTo(statesWithOnly(study, pair));
  return before
    ? `, even after ${code(before)}, where only ${code(study.catalogue.nameOf(loser))} can come`
    : "";
}

function precedence(study: Study, overlaps: readonly Overlap[], pairs: readonly (readonly Term[])[]): Plan {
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
    effect: (after) => ({
      words: readingAfter(after, pairs[0], text) + sideEffectOf(study, after, overlaps[0], pairs[0]),
    }),
  };
}

/** With a precedence, `"if"` would take the start of `iffy`. A keyword leaves that to the name. */
function keywords(study: Study, overlaps: readonly Overlap[]): Plan[] {
  const pairs = overlaps.map(likelyOrder);
  const isKeyword = ([string, name]: Term[], i: number): boolean =>
    unquote(string.name) === overlaps[i].text &&
    !!overlaps[i].shared &&
    overlaps[i].tokenizer.matches(name, overlaps[i].text);
  if (!pairs.every(isKeyword) || new Set(pairs.map(([string]) => string)).size < pairs.length) return [];
  const { origins, catalogue } = study;
  const changes = pairs.flatMap(([string, name]) => {
    const props = string.nodeName ? `[@name=${JSON.stringify(string.nodeName)}]` : "";
    const spans = new Map(origins.tokenUses.get(string)!.map((use) => [use.start, origins.spans.of(use)]));
    return [...spans.values()].map((span) => ({
      ...span,
      insert: `@specialize${props}<${catalogue.nameOf(name)}, ${origins.quote(span)}>`,
    }));
  });
  const [strings, names] = [0, 1].map((side) =>
    listed(pairs.map((pair) => code(catalogue.nameOf(pair[side])))),
  );
  const [{ text }] = overlaps;
  const longer = longerText(overlaps[0], pairs[0][1]);
  return [
    {
      action: `Specialize ${strings} from ${names}`,
      changes: changes.sort((a, b) => a.from - b.from),
      effect: (after) => ({
        words: `${code(text)} is then always a keyword${longer ? `, and ${readingAfter(after, [pairs[0][1]], longer)}` : ""}`,
      }),
    },
  ];
}

export function overlapPlans(study: Study, overlaps: readonly Overlap[]): Plan[] {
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
  return [...keywords(study, overlaps), ...orders.map((pairs) => precedence(study, overlaps, pairs))];
}
