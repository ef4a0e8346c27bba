// Edits that make a string or a comment of the writer's words, or keep them inside one.

import { commentClosing, commentOpenings, isKeywordPiece, VALUES } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import { hasLineBreak, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/marks.js";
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
const FOREIGN_COMMENT = /^(?:#|\/\/|--) +(.*\S)/;
/** How many pieces before the error the string may start. */
const MAX_BACK = 3;
const LONGEST_LINE = 300;

/** As `a + b`, `a=1` and `*`. */
const looksLikeCode = (text: string): boolean => /\s[-+*/<>&|]|=|^\W+$/.test(text);

/** As `>>> a`, `<file>` and `**a**`, which come with text that was pasted. */
const isMarkup = (text: string): boolean => /^([<>\p{C}]|\*\*|\/\/)/u.test(text);

/** Escapes each `quote` that is not yet. */
const escapeIn = (text: string, quote: string): string =>
  text.replace(/\\.|./g, (char) => (char === quote ? `\\${char}` : char));

/** The rest of the line from a piece on, and a way to make a string of its start. */
interface Start {
  readonly piece: Piece;
  readonly line: string;
  asString(old: string, content: string, cost: Cost, quotes?: readonly string[]): Idea[];
}

function startAt(scene: Scene, piece: Piece): Start {
  const { from } = piece;
  const ahead = scene.read(from, from + LONGEST_LINE);
  return {
    piece,
    line: ahead.slice(0, lineEnd(ahead, 0)),
    asString: (old, content, cost, quotes = QUOTES) =>
      quotes.flatMap((quote, rank) => {
        const change = { from, to: from + old.length, insert: quote + escapeIn(content, quote) + quote };
        const isUseful = change.to >= scene.site.previousEnd && change.insert !== old;
        return isUseful ? propose(scene, cost.plus("second choice", rank), change) : [];
      }),
  };
}

/** As in `{a: 1}`. A string is no statement, and a number that the parser took was meant as one. */
function bareWords(scene: Scene, { piece, line, asString }: Start): Idea[] {
  const { found, offers } = scene.site;
  const isEarlier = piece.from < found.from;
  const { first, before, opener } = scene.placeOf(piece.from, piece.to);
  const startsStatement = first && (!opener || /^[;}]$/.test(before!.text));
  if (startsStatement || (isEarlier && piece.kind === VALUES.number) || isMarkup(line)) return [];
  const wantsString = offers.length === 1 && offers[0].text === "string";
  return BARE.flatMap((pattern, rank) => {
    const words = pattern.exec(line)?.[0].trimEnd();
    if (!words || QUOTED.test(line) || words.includes("</")) return [];
    const cost = FREE.plus("quoted")
      .plus("quoted code", looksLikeCode(words) || isKeywordPiece(piece))
      .plus("second choice", rank)
      .plus("quoted earlier", isEarlier && !wantsString)
      .plus("quoted stray", !isEarlier && !found.tokens.length);
    return asString(words, words, cost);
  });
}

/** As in `f(a b")`. */
function unopened(_: Scene, { line, asString }: Start): Idea[] {
  const [old, content, quote] = UNOPENED.exec(line) ?? [];
  return old ? asString(old, content, FREE.plus("opening quote"), [quote]) : [];
}

/** As in `'a'` where only `"a"` will do, and in `'it's'`, where the string goes on to a later quote. */
function wrongQuotes(_: Scene, { line, asString }: Start): Idea[] {
  const quoted = QUOTED.exec(line);
  if (!quoted) return [];
  const { length } = quoted[0];
  const ends = [...line.matchAll(/\\.|./g)].filter(
    ({ 0: char, index }) => char === line[0] && isSureQuote(char) && index >= length,
  );
  const escaped = FREE.plus("escaped")
    .plus("escaped before mark", !startsAsWord(line.slice(length)))
    .plus("escaped before gap", line[length] === " " || trailsValue(line[length]));
  return [
    ...asString(quoted[0], quoted[2] ?? quoted[3], FREE.plus("requoted")),
    ...ends.flatMap(({ index }, inner) =>
      asString(line.slice(0, index + 1), line.slice(1, index), escaped.plus("second choice", inner), [
        line[0],
      ]),
    ),
  ];
}

/** As in `["a, "b"]`: a string that has run on to the next one's quote should end before a mark inside it. */
function earlierEnds(scene: Scene, { piece: { from, text, kind } }: Start): Idea[] {
  if (kind !== VALUES.string || hasLineBreak(text)) return [];
  return [...text.slice(0, LONGEST_LINE).matchAll(/ *[,;:)\]}+]/g)].map(({ index }, rank) => {
    const cost = FREE.plus("closing quote").plus("second choice", Math.log2(1 + rank));
    return propose(scene, cost, { from: from + index, to: from + index, insert: text[0] });
  });
}

/** A string of many lines that has run on to the next one's opening quotes lacks its end, or was never meant. */
function runawayLines(scene: Scene, { piece: { from, text } }: Start): Idea[] {
  const [opener] = /^("""|'''|`)(?=.*\r?\n)/.exec(text) ?? [];
  if (!opener) return [];
  const firstLine = text.slice(0, lineEnd(text, 0));
  // Its text ends before a blank line or with its first line, where some of the quotes may be there already.
  const ends = [text.search(/\r?\n\s*\n/), firstLine.length].filter((end) => end > opener.length);
  const closings = ends.map((end) => {
    const typed = /(.)\1*$/.exec(text.slice(opener.length, end).slice(-opener.length - 1))?.[0] ?? "";
    return {
      from: from + end,
      to: from + end,
      insert: opener.replace(typed[0] === opener[0] ? typed : "", ""),
    };
  });
  const changes = [...closings.reverse(), { from, to: from + opener.length, insert: "" }];
  return changes.map((change, rank) =>
    propose(scene, FREE.plus("closing quotes").plus("second choice", rank), change),
  );
}

/** As in `# a`, where comments start with `//`. */
function comments(scene: Scene): Idea[] {
  const { lexicon, found } = scene.site;
  const [old, words] = FOREIGN_COMMENT.exec(scene.read(found.from, found.from + LONGEST_LINE)) ?? [];
  return (old ? commentOpenings(lexicon) : []).map((opening) => {
    const closing = commentClosing(opening);
    const change = {
      from: found.from,
      to: found.from + old!.length,
      insert: `${opening} ${words} ${closing}`.trimEnd(),
    };
    return propose(scene, FREE.plus("other comment").plus("second choice", !!closing), change);
  });
}

export function quotings(scene: Scene): Idea[] {
  const { pieces, blamed } = scene;
  const starts = pieces
    .slice(Math.max(0, blamed - MAX_BACK), blamed + 1)
    .map((piece) => startAt(scene, piece));
  const finders = [wrongQuotes, earlierEnds, runawayLines, unopened, bareWords];
  return [...starts.flatMap((start) => finders.flatMap((find) => find(scene, start))), ...comments(scene)];
}
