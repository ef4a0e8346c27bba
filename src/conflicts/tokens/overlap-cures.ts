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
import { movesOf } from "./tokenizer.js";
import type { Tokenizer } from "./tokenizer.js";

/** What the edited grammar reads at the start of `text`, where the two tokens can come. */
export function readingAfter(after: Study, tokens: readonly Term[], text: string): string {
  const own = after.draft.automaton.rules.tokens.filter(({ name }) =>
    tokens.some((token) => token.name === name),
  );
  const read = after.catalogue.tokenizerOf(own[0])!.read(text, (token) => own.includes(token));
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

function precedence(study: Study, overlaps: readonly Overlap[], pairs: readonly (readonly Term[])[]): Plan {
  const [{ tokenizer, text }] = overlaps;
  const spelling = ({ name }: Term): string => withoutSerial(name);
  const lines = pairs.map((pair) => `@precedence { ${pair.map(spelling).join(", ")} }`);
  const losers = groupBy(pairs, ([, loser]) => loser);
  const orders = [...losers].map(
    ([loser, own]) =>
      `${listed(own.map(([winner]) => code(spelling(winner))))} over ${code(spelling(loser))}`,
  );
  const longer = longerText(overlaps[0], pairs[0][1]);
  return {
    action: `Give precedence to ${listed(orders)}`,
    changes: [atStartOfBlock(study.draft.text, tokenizer.block.ast!.start, lines)],
    effect: (after) =>
      [text, ...(longer ? [longer] : [])].map((own) => readingAfter(after, pairs[0], own)).join(", and "),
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
      effect: (after) =>
        `${code(text)} is then always a keyword${longer ? `, and ${readingAfter(after, [pairs[0][1]], longer)}` : ""}`,
    },
  ];
}

export function overlapPlans(study: Study, overlaps: readonly Overlap[]): Plan[] {
  const likely = overlaps.map(likelyOrder);
  // Pairs that are ordered one by one can go round in a circle. The order of the definitions cannot.
  const asDefined = likely.map((pair) =>
    pair.toSorted((a, b) => study.catalogue.placeOf(a).from - study.catalogue.placeOf(b).from),
  );
  const orders = [likely, likely.map((pair) => pair.toReversed()), asDefined];
  return [...keywords(study, overlaps), ...orders.map((pairs) => precedence(study, overlaps, pairs))];
}
