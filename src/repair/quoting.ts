// Edits that make a string of the writer's words, or keep them inside one.

import { isKeywordPiece, VALUES } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import { lineEnd } from "../text/lines.js";
import { isSureQuote } from "../text/marks.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { propose } from "./edit.js";
import type { Idea } from "./edit.js";
import type { Scene } from "./scene.js";

/** The usual one first. */
const QUOTES = ['"', "'"];
/** As `'a'`, `“a”` and `"a”`. */
const QUOTED = /^(?:(['"`])(.*?)\1|['"`´„\p{Pi}\p{Pf}](.*?)['"`´\p{Pi}\p{Pf}])/u;
const UNOPENED = /^((?:\\.|[^"'`\\])+)(["'`])/;
/** Words without quotes end at a separator or a closer: as a key at its colon, or as a value, which can hold one. */
const BARE = [/^[^,;:()[\]{}"']+/, /^[^,;()[\]{}"']+/];
/** How many pieces before the error the string may start. */
const MAX_BACK = 3;
const LONGEST_LINE = 300;

/** As `a + b`, `a=1` and `*`. */
const looksLikeCode = (text: string): boolean => /\s[-+*/<>&|]|=|^\W+$/.test(text);

/** As `>>> a`, `<file>` and `**a**`, which come with text that was pasted. */
const isMarkup = (text: string): boolean => /^([<>]|\*\*|\/\/)/.test(text);

/** Escapes each `quote` that is not yet. */
const escapeIn = (text: string, quote: string): string =>
  text.replace(/\\.|./g, (char) => (char === quote ? `\\${char}` : char));

function stringsFrom(scene: Scene, piece: Piece): Idea[] {
  const { from } = piece;
  const ahead = scene.read(from, from + LONGEST_LINE);
  const line = ahead.slice(0, lineEnd(ahead, 0));
  const asString = (old: string, content: string, cost: Cost, quotes = QUOTES): Idea[] =>
    quotes.flatMap((quote, rank) => {
      const change = { from, to: from + old.length, insert: quote + escapeIn(content, quote) + quote };
      const reachesError = change.to >= scene.site.found.from;
      return reachesError && change.insert !== old
        ? propose(scene, cost.plus("second choice", rank), change)
        : [];
    });

  const quoted = QUOTED.exec(line);
  const startsStatement = piece.indentation !== undefined && !scene.openerAt(from);
  const isGoodNumber = piece.kind === VALUES.number && from < scene.site.found.from;
  // As in `f(a b")`.
  const [unopened, content, quote] = UNOPENED.exec(line) ?? [];
  const opened = unopened ? asString(unopened, content, FREE.plus("opening quote"), [quote]) : [];
  if (!quoted)
    return opened.concat(
      BARE.flatMap((pattern, rank) => {
        const words = pattern.exec(line)?.[0].trimEnd();
        const cost = FREE.plus("quoted")
          .plus("quoted code", looksLikeCode(words ?? "") || isKeywordPiece(piece))
          .plus("second choice", rank)
          .plus("quoted earlier", from < scene.site.found.from)
          .plus("quoted stray", from === scene.site.found.from && !scene.site.found.tokens.length);
        return words && !isMarkup(words) && !startsStatement && !isGoodNumber
          ? asString(words, words, cost)
          : [];
      }),
    );
  // As in `'it's'`: the string goes on to a later quote.
  const ends = [...line.matchAll(/\\.|./g)].filter(
    ({ 0: char, index }) => char === line[0] && isSureQuote(char) && index >= quoted[0].length,
  );
  return [
    ...asString(quoted[0], quoted[2] ?? quoted[3], FREE.plus("requoted")),
    ...ends.flatMap(({ index }, inner) => {
      const cost = FREE.plus("escaped")
        .plus("second choice", inner)
        .plus("escaped before mark", !/^\w/.test(line.slice(quoted[0].length)));
      return asString(line.slice(0, index + 1), line.slice(1, index), cost, [line[0]]);
    }),
  ];
}

export function quotings(scene: Scene): Idea[] {
  const { pieces, blamed } = scene;
  return pieces
    .slice(Math.max(0, blamed - MAX_BACK), blamed + 1)
    .flatMap((piece) => stringsFrom(scene, piece));
}
