// Edits that keep what the writer typed, and only spell it differently.

import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Lexicon } from "../reading/lexicon.js";
import { VALUES } from "../reading/sketch.js";
import {
  hasInk,
  hasLineBreak,
  hasWordCharacter,
  startsAsWord,
  startsWithLetter,
} from "../text/characters.js";
import { isKeyword } from "./anchor.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { propose } from "./edit.js";
import type { Idea } from "./edit.js";
import { plainForm, withLikeness } from "./likeness.js";
import type { Scene } from "./scene.js";
import { spellingsOf } from "./spellings.js";

/** How many pieces before the error a misspelt keyword may lie, as in `whlie (a < b) {`. */
const MAX_BACK = 24;
/** But other slips lie this near. */
const NEAR = 3;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz_"];
const LONGEST_KEYWORD = 40;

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

function literalsOf(lexicon: Lexicon): string[] {
  return [...new Set([...spellingsOf(lexicon).values()].flat())];
}

/** As `retrun` for `return`, and `elseif` for `else if`. */
function misspeltKeywords(scene: Scene): Idea[] {
  const { pieces, blamed, site } = scene;
  const { lexicon } = site;
  const keywords = literalsOf(lexicon).filter(startsWithLetter);
  const hasUnknown = [...lexicon.automaton.tokens].some(
    ([token, { kind }]) => kind === "keyword" && !lexicon.texts.has(token),
  );
  return pieces
    .slice(Math.max(0, blamed - MAX_BACK), blamed + 1)
    .flatMap(({ from, to, text, kind }, i, all) => {
      if (kind !== VALUES.name || text.length > LONGEST_KEYWORD) return [];
      const found = hasUnknown && i >= all.length - NEAR ? keywordsNear(lexicon, text) : [];
      return [...new Set([...keywords, ...found])].flatMap((keyword) => {
        const rest = text.slice(keyword.length);
        const isRunOn = text.startsWith(keyword) && keywords.includes(rest);
        const cost = isRunOn ? FREE.plus("run together") : withLikeness(FREE, text, keyword);
        const change = { from, to, insert: isRunOn ? `${keyword} ${rest}` : keyword };
        return cost ? propose(scene, cost.plus("familiar word", scene.isFamiliar(text)), change) : [];
      });
    });
}

/** Two tokens that were meant as one, as `=<` and `else if`, or in the other order, as `;)`. */
function mistypedPairs(scene: Scene): Idea[] {
  const { site, following } = scene;
  const literals = literalsOf(site.lexicon);
  const tokens = [...site.previous.slice(0, NEAR - 1).reverse(), ...following.slice(0, 2)];
  return tokens.slice(1).flatMap((second, i) => {
    const { from } = tokens[i];
    const [a, gap, b] = [from, tokens[i].to, second.from].map((at, j, all) =>
      scene.read(at, all[j + 1] ?? second.to),
    );
    if (!hasInk(a) || !hasInk(b) || hasInk(gap) || hasLineBreak(gap)) return [];
    const rewrite = (insert: string, cost: Cost): Idea =>
      propose(scene, cost, { from, to: second.to, insert });
    const isOneKind = startsAsWord(a) === startsAsWord(b);
    const joined = literals.flatMap((literal) => {
      if (!isOneKind || literal === a || literal === b) return [];
      const cost = literal === a + b ? gap && FREE.plus("split up") : withLikeness(FREE, a + b, literal);
      // `a&&b` must not become `aandb`.
      const pad = (at: number): string =>
        startsAsWord(literal) && startsAsWord(scene.read(at, at + 1)) ? " " : "";
      return cost
        ? rewrite(pad(from - 1) + literal + pad(second.to), cost.plus("joined over a gap", gap !== ""))
        : [];
    });
    return hasWordCharacter(a + b) || a === b || literals.includes(b + a)
      ? joined
      : [...joined, rewrite(b + gap + a, FREE.plus("swapped"))];
  });
}

/** Slips in the blamed token itself. */
function mistypedToken(scene: Scene): Idea[] {
  const { site } = scene;
  const { from, to, text } = site.found;
  const edits = [];
  const plain = plainForm(text);
  if (plain !== text)
    edits.push(
      propose(scene, FREE.plus(text === "\\" ? "other slash" : "look-alike"), { from, to, insert: plain }),
    );
  // As `.5` for `0.5`, and `1.` for `1.0`.
  const start = scene.pieces[scene.blamed]?.from ?? from;
  const [number] = /^(\.\d+|\d+\.(?![\w.]))/.exec(scene.read(start, to + LONGEST_KEYWORD)) ?? [];
  const insert = number?.replace(/^\./, "0.").replace(/\.$/, ".0");
  if (insert)
    edits.push(propose(scene, FREE.plus("bare point"), { from: start, to: start + number!.length, insert }));
  return edits;
}

/** As `class_` for `class`. It may have passed for the start of something, as in `def = 1`. */
function renamedKeywords(scene: Scene): Idea[] {
  const { pieces, blamed, site } = scene;
  return [blamed, blamed - 1].flatMap((index) => {
    const { from, to, text = "" } = pieces[index] ?? {};
    if (!startsWithLetter(text) || !isKeyword(site, text)) return [];
    const isOperand = /^[=,.)\]]$/.test(pieces[index + 1]?.text) || /^[=,.([]$/.test(pieces[index - 1]?.text);
    return propose(scene, FREE.plus("renamed").plus("renamed operand", isOperand), {
      from,
      to,
      insert: `${text}_`,
    });
  });
}

export function respellings(scene: Scene): Idea[] {
  return [misspeltKeywords, mistypedPairs, mistypedToken, renamedKeywords].flatMap((find) => find(scene));
}
