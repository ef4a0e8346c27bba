// Edits that keep what the writer typed, and only spell it differently.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Lexicon } from "../reading/lexicon.js";
import { isKeywordPiece, isName } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import {
  hasInk,
  hasWordCharacter,
  isBlank,
  startsAsWord,
  startsWithLetter,
} from "../../core/text/characters.js";
import { isInlineOpener } from "../../core/text/marks.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { propose } from "./edit.js";
import type { Idea } from "./edit.js";
import { LONGEST_KEYWORD, plainForm, withLikeness } from "./similarity.js";
import type { Scene } from "./scene.js";
import { spellingsOf } from "./token-texts.js";

/** How many pieces before the error a misspelt keyword may lie, as in `whlie (a < b) {`, and any other slip. */
const BACK = { keyword: 24, other: 2 };
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz_"];
/** As `.5`, `1.` and `007`. */
const ODD_NUMBER = /^(\.\d+|\d+\.(?![\w.])|0\d+)/;

/** The words one typo away that a specializer takes. They reveal keywords whose names give no hint of their texts. */
function keywordsNear({ parser }: Lexicon, word: string): string[] {
  return [...word, ""]
    .flatMap((char, i) => {
      const [head, tail] = [word.slice(0, i), word.slice(i + 1)];
      const swapped = head + tail.slice(0, 1) + char + tail.slice(1);
      return [head + tail, swapped, ...LETTERS.flatMap((to) => [head + to + tail, head + to + char + tail])];
    })
    .filter((text) => keywordsOf(parser, text).length);
}

/** As `retrun` for `return`, and `elseif` for `else if`. */
function misspeltKeywords(scene: Scene, literals: readonly string[]): Idea[] {
  const { pieces, blamed, site, evidence } = scene;
  const { lexicon } = site;
  const known = literals.filter(startsWithLetter);
  const hasUnknown = [...lexicon.automaton.tokens].some(
    ([token, { kind }]) => kind === "keyword" && !lexicon.texts.has(token),
  );
  const nearestFirst = pieces.slice(Math.max(0, blamed - BACK.keyword), blamed + 1).reverse();
  return nearestFirst.flatMap((piece, back) => {
    const { from, to, text } = piece;
    if (!isName(piece) || text.length > LONGEST_KEYWORD) return [];
    const keywords = hasUnknown && back <= BACK.other ? [...known, ...keywordsNear(lexicon, text)] : known;
    return keywords.flatMap((keyword) => {
      const rest = text.startsWith(keyword) && text.slice(keyword.length);
      const isRunOn = rest && known.includes(rest);
      const cost = isRunOn ? FREE.plus("wrong gap") : withLikeness(FREE, text, keyword);
      const insert = isRunOn ? `${keyword} ${rest}` : keyword;
      return cost
        ? propose(scene, cost.plus("familiar word", evidence.isFamiliar(text)), { from, to, insert })
        : [];
    });
  });
}

/** Two tokens that were meant as one, as `=<` and `else if`, or in the other order, as `;)`. */
function mistypedPairs(scene: Scene, literals: readonly string[]): Idea[] {
  const { site, following } = scene;
  const tokens = [...site.previous.slice(0, BACK.other).reverse(), ...following.slice(0, 2)];
  return tokens.slice(1).flatMap((second, i) => {
    const [first, { to }] = [tokens[i], second];
    const { from } = first;
    const [a, gap, b] = [
      scene.read(from, first.to),
      scene.read(first.to, second.from),
      scene.read(second.from, to),
    ];
    if (!hasInk(a) || !hasInk(b) || (gap && !isBlank(gap)) || startsAsWord(a) !== startsAsWord(b)) return [];
    const rewrite = (insert: string, cost: Cost): Idea => propose(scene, cost, { from, to, insert });
    const joined = literals.flatMap((literal) => {
      const cost = literal === a + b ? gap && FREE.plus("wrong gap") : withLikeness(FREE, a + b, literal);
      if (!cost || literal === a || literal === b) return [];
      // `a&&b` must not become `aandb`.
      const pad = (at: number): string =>
        startsAsWord(literal) && startsAsWord(scene.read(at, at + 1)) ? " " : "";
      return rewrite(pad(from - 1) + literal + pad(to), cost.plus("joined over a gap", gap !== ""));
    });
    const maySwap = !hasWordCharacter(a + b) && !isInlineOpener(a) && a !== b && !literals.includes(b + a);
    return maySwap ? [...joined, rewrite(b + gap + a, FREE.plus("swapped"))] : joined;
  });
}

/** A character that only looks like the right one, or a number with a `0` too few or too many. */
function mistypedToken(scene: Scene): Idea[] {
  const { from, to, text } = scene.site.found;
  const plain = plainForm(text);
  const isEscape = startsWithLetter(scene.read(to, to + 1));
  const likeness =
    text === "\\" ? FREE.plus("other slash").plus("second choice", isEscape) : FREE.plus("look-alike");
  if (plain !== text) return [propose(scene, likeness, { from, to, insert: plain })];
  const start = scene.pieceAt(from)?.from ?? from;
  const [number] = ODD_NUMBER.exec(scene.read(start, to + LONGEST_KEYWORD)) ?? [];
  if (!number) return [];
  const insert = number
    .replace(/^0+(?=\d)/, "")
    .replace(/^\./, "0.")
    .replace(/\.$/, ".0");
  return [propose(scene, FREE.plus("odd number"), { from: start, to: start + number.length, insert })];
}

/** As the `a` of `a = 1`, `f(a, b)` and `x.a` does. */
const standsAsOperand = (before?: Piece, after?: Piece): boolean =>
  /^[=,.([]$/.test(before?.text ?? "") || /^[=,.)\]]$/.test(after?.text ?? "");

/** As `class_` for `class`. It may have passed for the start of something, as in `def = 1`. */
function renamedKeywords(scene: Scene): Idea[] {
  const { pieces, blamed } = scene;
  return [blamed, blamed - 1].flatMap((index) => {
    if (!isKeywordPiece(pieces[index])) return [];
    const { from, to, text } = pieces[index];
    const isOperand = standsAsOperand(pieces[index - 1], pieces[index + 1]);
    // At the start of a line it is more likely in the wrong place, as `else` is.
    if (!isOperand && (index < blamed || pieces[index].indentation !== undefined)) return [];
    const cost = FREE.plus("renamed").plus("renamed operand", isOperand);
    return propose(scene, cost, { from, to, insert: `${text}_` });
  });
}

export function respellings(scene: Scene): Idea[] {
  const literals = [...new Set([...spellingsOf(scene.site.lexicon).values()].flat())];
  return [misspeltKeywords, mistypedPairs, mistypedToken, renamedKeywords].flatMap((find) =>
    find(scene, literals),
  );
}
