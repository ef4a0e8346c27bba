// Where the text of a known mistake stands, at an error or a little before it.

import { hasLineBreak } from "../../core/text/characters.js";
import type { KnownMistake } from "./lexicon.js";
import { nodesToPlace } from "./place.js";
import type { Site } from "./site.js";

export interface Sighting {
  readonly mistake: KnownMistake;
  readonly from: number;
  readonly to: number;
}

const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;
const WORD_END = new RegExp(`${WORD_CHARACTER}$`, "u");
const WORD_START = new RegExp(`^${WORD_CHARACTER}`, "u");
/** How much more white space than the author wrote a sighting may have. */
const SPARE = 200;

export const runTogether = (left: string, right: string): boolean =>
  WORD_END.test(left) && WORD_START.test(right);

/** A blank between two tokens stands for any white space, and one at an end for any on that line. */
function patternOf(text: string): RegExp {
  const source = text
    .replace(/[$(-+./?[-^{-}]/g, "\\$&")
    .replace(/(?<=\S) +(?=\S)/g, "\\s+")
    .replace(/ +/g, "[ \\t]+")
    .replace(/\r?\n/g, "\\r?\\n");
  return new RegExp(`^${source}`);
}

const patterns = new WeakMap<KnownMistake, RegExp>();

/** The sighting that starts at `from`, unless it would end inside a word or a token: `=` is not seen in `==`. */
export function sightingAt(
  { reading, found, previous }: Site,
  mistake: KnownMistake,
  from: number,
): Sighting | undefined {
  if (!patterns.has(mistake)) patterns.set(mistake, patternOf(mistake.text));
  const rest = reading.text.read(from, from + mistake.text.length + SPARE);
  const text = patterns.get(mistake)!.exec(rest)?.[0];
  if (text === undefined || runTogether(text, rest.slice(text.length))) return undefined;
  const to = from + text.length;
  const splitsToken = [found, ...previous].some((token) => token.from < to && to < token.to);
  return splitsToken ? undefined : { mistake, from, to };
}

/** Those that name a place come first, then the longer, then the nearer, and then in the file's order. */
export function sightingsAt(site: Site): Sighting[] {
  const { lexicon, reading, found, previous, previousEnd, closed } = site;
  const { mistakes = [] } = lexicon.facts ?? {};
  const around = mistakes.some(({ place }) => place)
    ? closed.flatMap((stack) => nodesToPlace(lexicon, stack))
    : [];
  const starts = [found, ...previous].map(({ from }) => from).filter((from) => from >= reading.text.settled);
  return mistakes
    .filter(({ place }) => !place || around.includes(place))
    .flatMap((mistake) =>
      // A mistake without text is something missing after the last token.
      (mistake.text ? starts : [previousEnd]).flatMap((from) => sightingAt(site, mistake, from) ?? []),
    )
    .sort(
      ({ mistake: a, from: s }, { mistake: b, from: t }) =>
        +!!b.place - +!!a.place || b.text.length - a.text.length || t - s,
    );
}

/** What can stand before the first word of a statement or of a value: `;`, a brace, `=`, `=>` or a line break. */
const BEFORE_START = /([;{}=]|=>)[ \t]*$|[\r\n]/;
/** What a keyword can have after it, and a name cannot. A closer or an operator would be a mistake of its own. */
const OPERAND_START = /^[\p{L}\p{N}_"'{]/u;

/** As `return` in `return x`, which a language without it takes for a name, so that the parser stops only at `x`. */
function isForeignKeyword({ lexicon, reading, found, previous }: Site, { from, to }: Sighting): boolean {
  const [last, before] = previous;
  if (from !== last?.from || to !== last.to || lexicon.isLiteral(last.token)) return false;
  const read = (start: number, end: number): string => reading.text.read(start, end);
  const isFirst = !before || BEFORE_START.test(read(before.from, from));
  return (
    isFirst &&
    WORD_START.test(read(from, to)) &&
    OPERAND_START.test(found.text) &&
    !hasLineBreak(read(to, found.from))
  );
}

/** The mistake without a cure whose text stands at the error. */
export function uncuredAt(site: Site): Sighting | undefined {
  const { from: blamed } = site.found;
  return sightingsAt(site).find(
    (sighting) =>
      sighting.mistake.cure === undefined && (sighting.to > blamed || isForeignKeyword(site, sighting)),
  );
}
