// Edits of whole tokens, at the error or some tokens before it: one missing, one extra, one for another.

import type { Site } from "../reading/site.js";
import { isKeywordPiece, isName, isValue, VALUES } from "../reading/sketch.js";
import { hasInk, isBlank, startsAsWord } from "../text/characters.js";
import { isCloser, isInlineOpener, isOpener, isQuote, isTerminator } from "../text/marks.js";
import { anchorAt, changeAt, inCode, isKeyword } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { draft, idea } from "./edit.js";
import type { Idea } from "./edit.js";
import { insertablesOn } from "./insertable.js";
import type { Insertable } from "./insertable.js";
import { withLikeness } from "./likeness.js";
import type { Place, Scene } from "./scene.js";
import { isEnder, sortOf } from "./sorts.js";
import type { Sort } from "./sorts.js";

/** How many tokens before the error an edit may lie. */
const MAX_BACK = 24;
/** Further back than this, only punctuation, a comparison or a line's first word is put in. */
const NEAR = 3;
/** As in `)));`. */
const MAX_INSERTED = 8;
/** Where no more tokens than this can come, each is as good as dictated. */
const FEW = 3;
/** A replacement is partly a missing token and partly an extra one. */
const HALF = 0.5;

/** A character that is no token at all is `stray`. */
function sortAt({ site }: Scene, from: number, text: string): Sort {
  const sort = sortOf(text, isKeyword(site, text));
  return from === site.found.from && !site.found.tokens.length && sort === "operator" ? "stray" : sort;
}

/** The more tokens could stand in its place, the less likely is it the one that was meant. */
function withGuess(cost: Cost, { text, sort, peers, invents, isWhole }: Insertable): Cost {
  return cost
    .plus("whole keyword", isWhole)
    .plus(sort === "keyword" ? "keyword's peers" : "peers", !isWhole && Math.log2(peers))
    .plus("second choice", invents ? Object.keys(VALUES).indexOf(invents) : 0)
    .plus("odd operator", sort === "operator" && peers > FEW && text !== "+");
}

/** How well a token of this sort suits its place on the line, and its neighbours. */
function withPlace(cost: Cost, sort: Sort, { first, last, before, after }: Place): Cost {
  const ends = isEnder(sort) || sort === "block opener";
  const closes = sort.endsWith("closer");
  const next = last ? "" : after!.text;
  const isSecond =
    isName(before) && before!.indentation !== undefined && sort !== "opener" && sort !== "keyword";
  return cost
    .plus(ends ? "ender ends line" : "other ends line", last && sort !== "layout")
    .plus("ender starts line", ends && first && sort !== "block closer")
    .plus("keyword starts line", first && sort === "keyword")
    .plus("ender inside line", (sort === "terminator" || sort === "layout") && !last && !first)
    .plus("separator ends line", sort === "separator" && last)
    .plus("separator after literal", sort === "separator" && isValue(before) && !isName(before))
    .plus("empty brackets", closes ? isOpener(before?.text) : sort.endsWith("opener") && isCloser(next))
    .plus("closer before ender", closes && (isCloser(next) || isTerminator(next) || next === "{"))
    .plus("closer before keyword", closes && !last && isKeywordPiece(after))
    .plus("closer before suffix", closes && (isInlineOpener(next) || next === "."))
    .plus(sort === "equals" ? "equals after first word" : "mark after first word", isSecond);
}

/** People leave the blanks as they meant them: `a b` has lost no dot or closer. */
function withGap(cost: Cost, sort: Sort, gap: string): Cost {
  return cost
    .plus("dot in a gap", sort === "dot" && gap !== "")
    .plus("closer in a gap", sort === "closer" && isBlank(gap));
}

/** The texts that the message offers, which it does only at the error. */
function offeredAt({ offers, texts }: Site, back: number): Set<string | undefined> {
  return new Set(
    back ? [] : offers.flatMap(({ continuations }) => continuations.map(({ token }) => texts.get(token))),
  );
}

/** A second token is missing only where it ends a construct or is dictated, as in `1));` and `{% endif %}`. */
function longer(scene: Scene, anchor: Anchor, at: number, words: Insertable[], cost: Cost): Idea {
  return idea(
    cost.plus(words.at(-1)!.peers > FEW ? "further" : "dictated"),
    () => {
      const last = words.at(-1)!;
      const all = insertablesOn(scene.site, last.stacks);
      const hasInvented = words.some(({ invents }) => invents);
      return all.flatMap((word) => {
        const ends = word.sort.endsWith("closer") || (isEnder(word.sort) && word.text !== last.text);
        const isDictated = all.length <= FEW && word.sort !== "layout";
        if (word.invents ? hasInvented : !ends && !isDictated) return [];
        return insertion(
          scene,
          anchor,
          at,
          [...words, word],
          cost.plus(
            word.invents
              ? "further value"
              : isDictated && (!word.sort.endsWith("closer") || last.sort === "keyword")
                ? "dictated"
                : "further",
          ),
          true,
        );
      });
    },
    -2,
  );
}

function insertion(
  scene: Scene,
  anchor: Anchor,
  at: number,
  words: Insertable[],
  cost: Cost,
  mayGoOn: boolean,
  place = scene.placeOf(at, at),
): Idea[] {
  const placeholder = words.find(({ invents }) => invents)?.invents;
  const placed = withPlace(cost, words.at(-1)!.sort, place);
  const alone = draft(scene, placed, () => changeAt(scene, anchor, at, at, words), placeholder);
  return mayGoOn && words.length < MAX_INSERTED ? [alone, longer(scene, anchor, at, words, cost)] : [alone];
}

function insertions(scene: Scene, anchor: Anchor, all: readonly Insertable[], known: Cost): Idea[] {
  const { site } = scene;
  const { from, previousEnd, back } = anchor;
  const gap = previousEnd ? scene.read(previousEnd, from) : "";
  const offered = offeredAt(site, back);
  const own = scene.read(from, anchor.to);
  const hasWhole = all.some(({ isWhole }) => isWhole);
  // What is missing usually belongs with what came before, not after a comment or on the next line.
  const places = gap === "" || isBlank(gap) ? [from] : [previousEnd, from];
  return places.flatMap((at, isLater) => {
    const place = scene.placeOf(at, at);
    return all.flatMap((word) => {
      const { sort, text } = word;
      if (back && text === own) return [];
      const cost = withGap(withGuess(known.plus(`missing ${sort}`), word), sort, gap)
        .plus("offered", offered.has(text))
        .plus("needless placeholder", !!word.invents && hasWhole);
      const mayGoOn = !back && !isLater && sort !== "layout" && (isEnder(sort) || offered.has(text));
      return insertion(scene, anchor, at, [word], cost, mayGoOn, place);
    });
  });
}

export function withDeletion(scene: Scene, cost: Cost, from: number, to: number): Cost {
  const text = scene.read(from, to);
  const sort = sortAt(scene, from, text);
  const { first, last, before, after } = scene.placeOf(from, to);
  const other = first ? after : before;
  const isTwin = before?.text === text || after?.text === text;
  return cost
    .plus(`extra ${sort}`)
    .plus("twin", isTwin)
    .plus(startsAsWord(text) ? "extra word ends line" : "extra ends line", last)
    .plus("familiar word", sort === "value" && !isTwin && scene.isFamiliar(text))
    .plus("extra keyword starts line", first && !last && sort === "keyword")
    .plus("extra word after word", !first && startsAsWord(text) && startsAsWord(before!.text))
    .plus(
      "leaves a lone name",
      first !== last &&
        isName(other) &&
        (other!.indentation !== undefined) === last &&
        (last || scene.placeOf(to, other!.to).last),
    );
}

function replacements(scene: Scene, anchor: Anchor, all: readonly Insertable[], known: Cost): Idea[] {
  const { from, to } = anchor;
  const own = scene.read(from, to);
  const ownSort = sortAt(scene, from, own);
  const isWord = ownSort === "value" || ownSort === "keyword";
  const place = scene.placeOf(from, to);
  const base = known;
  const offered = offeredAt(scene.site, anchor.back);
  // As the `-` of `->`, which is respelled as a whole.
  if (!isWord && scene.pieces[scene.indexAt(from)]?.text.length > own.length && !isQuote(own)) return [];
  return all.flatMap((word) => {
    const { text, sort, invents } = word;
    // A made-up value or a mark never takes the place of the writer's word.
    const halves = withPlace(base.plus(`missing ${sort}`, HALF).plus(`extra ${ownSort}`, HALF), sort, place);
    const alike = invents
      ? undefined
      : withLikeness(own.length + text.length === 2 ? halves : base, own, text);
    if (text === own || (!alike && ownSort === "value" && sort !== "keyword") || (invents && isWord))
      return [];
    const unlike =
      isWord && sort === "keyword"
        ? base.plus(`keyword for ${ownSort}`).plus("other keyword starts line", place.first)
        : halves.plus("replaced");
    const keepsSpacing = alike && !isWord && sort !== "keyword" && !isEnder(sort);
    const make = (): ReturnType<typeof changeAt> =>
      keepsSpacing ? { from, to, insert: text } : changeAt(scene, anchor, from, to, [word]);
    return draft(
      scene,
      alike
        ?.plus("peers of the alike", Math.log2(word.peers))
        .plus("offered alike", offered.has(text))
        .plus("mends a stray", ownSort === "stray" && text.includes(own))
        .plus("operand of the alike", sort === "operator" && isValue(place.before) && !isName(place.before))
        .plus(
          "alike in braces",
          sort === "colon" && scene.layouts[scene.indexAt(from)]?.block.opener?.text === "{" && !place.last,
        ) ?? withGuess(unlike, word),
      make,
      invents,
    );
  });
}

function editsAt(scene: Scene, back: number, distance: Cost): Idea[] {
  const { site } = scene;
  const anchor = anchorAt(scene, back);
  const { from, to } = anchor;
  const own = scene.read(from, to);
  const isInCode = inCode(site, anchor);
  // An earlier edit that leaves code for free text, as `>` does in markup, would make text of the mistake.
  // A closing bracket only returns to the string that it is in.
  const hidesMistake = (word: Insertable): boolean =>
    back > 0 && isInCode && !inCode(site, word) && !isCloser(word.text);
  const { first } = scene.placeOf(from, to);
  const isLikelyFarBack = (text: string): boolean =>
    startsAsWord(text) ? first : sortOf(text, false) !== "operator" || /[<>=]/.test(own);
  const all = insertablesOn(site, anchor.stacks, back > NEAR ? isLikelyFarBack : undefined).filter(
    (word) => !hidesMistake(word),
  );
  const ideas = insertions(scene, anchor, all, distance);
  // Without one of its quotes, a string would swallow what follows or spill its words.
  const isPartOfString = back > 0 && isQuote(own.at(-1)) && scene.pieces[scene.indexAt(from)]?.text !== own;
  // Without the token that leads from free text into code, as `{%`, the mistake would only be text.
  const isInText = back > 0 && !isInCode && site.lexicon.automaton.rows.some(({ skips }) => skips.size);
  if (!own || isPartOfString || isInText) return ideas;
  // Of two equal tokens side by side, the later stands for both.
  if (
    !back ||
    !scene
      .read(to, to + own.length + 1)
      .trimStart()
      .startsWith(own) ||
    scene.placeOf(from, to).last
  )
    ideas.push(
      draft(scene, withDeletion(scene, distance, from, to), () => changeAt(scene, anchor, from, to, [])),
    );
  return hasInk(own) ? [...ideas, ...replacements(scene, anchor, all, distance)] : ideas;
}

export function tokenEdits(scene: Scene): Idea[] {
  const { found, previous } = scene.site;
  return [found, ...previous.slice(0, MAX_BACK)].map(({ from }, back) => {
    const distance = scene.withDistance(FREE, from);
    return idea(distance, () => editsAt(scene, back, distance), scene.layoutHope - 2);
  });
}
