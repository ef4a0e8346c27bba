// Edits that put in what is missing: one token, or at the error several that finish a construct.

import { isValue } from "../reading/sketch.js";
import { hasLineBreak, isBlank } from "../../core/text/characters.js";
import { isSureQuote } from "../../core/text/marks.js";
import { changeAt, inCode, isInFreeText } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import type { Cost, Trait } from "./cost.js";
import { draft } from "./edit.js";
import type { Idea } from "./edit.js";
import { insertablesOn } from "./insertable.js";
import type { Insertable } from "./insertable.js";
import type { Place, Scene } from "./scene.js";
import { isEnder } from "./token-categories.js";
import { FEW, isLoneWordBeforeBracket, sortAt, withGuess, withPlace } from "./token-features.js";
import { MARGINS } from "./weights.js";

/** As in `)));`. */
const MAX_INSERTED = 8;
const LONGEST_TAG = 200;

/** Where tokens go. */
interface Spot {
  readonly scene: Scene;
  readonly anchor: Anchor;
  readonly at: number;
  readonly place: Place;
}

/** A further token is missing only where it ends a construct or is dictated, as in `1));` and `{% endif %}`. */
function furtherTrait(words: readonly Insertable[], next: Insertable, choices: number): Trait | undefined {
  const last = words.at(-1)!;
  if (next.invents) return words.some(({ invents }) => invents) ? undefined : "further value";
  const closes = next.sort.endsWith("closer");
  if (choices <= FEW && next.sort !== "layout" && (!closes || last.sort === "keyword")) return "dictated";
  return closes || (isEnder(next.sort) && next.text !== last.text) ? "further" : undefined;
}

/** Whether a token would let the mistake pass for free text, as by ending a tag before a stray character or its real end. */
function makesText({ scene, anchor, at }: Spot, word: Insertable): boolean {
  const { site } = scene;
  if (!isInFreeText(site, word)) return false;
  // As `<!--` would, in markup.
  if (!inCode(site, anchor)) return !!anchor.text && word.text[0] === "<";
  const [restOfTag] = /^[^{<\n]*/.exec(scene.read(at, at + LONGEST_TAG))!;
  return restOfTag.includes(word.text) || sortAt(scene, anchor.from, anchor.text) === "stray";
}

/** To close `"a` on a later line would make text of the code between. Three quotes or a backtick are meant to span lines. */
function isInRunawayString({ scene, at }: Spot): boolean {
  const { slip } = scene.site;
  if (slip?.kind !== "unclosed" || slip.start === undefined || !isSureQuote(slip.closer)) return false;
  return slip.start < at && !slip.isGuess && hasLineBreak(scene.read(slip.start, at));
}

function ideasFor(spot: Spot, words: readonly Insertable[], cost: Cost, mayGoOn: boolean): Idea[] {
  const { scene, anchor, at, place } = spot;
  const last = words.at(-1)!;
  const placeholder = words.find(({ invents }) => invents)?.invents;
  const alone = draft(
    scene,
    withPlace(cost, last.sort, place).plus("makes text", makesText(spot, last)),
    () => changeAt(scene, anchor, at, at, words),
    placeholder,
  );
  if (!mayGoOn || words.length === MAX_INSERTED) return [alone];
  const develop = (): Idea[] =>
    insertablesOn(scene.site, last.stacks).flatMap((next, _, { length }) => {
      const trait = furtherTrait(words, next, length);
      return trait ? ideasFor(spot, [...words, next], cost.plus(trait), true) : [];
    });
  return [
    alone,
    { least: cost.plus(last.peers > FEW ? "further" : "dictated").total - MARGINS.slightHope, develop },
  ];
}

export function insertions(scene: Scene, anchor: Anchor, words: readonly Insertable[], known: Cost): Idea[] {
  const { from, previousEnd, back, offered } = anchor;
  const gap = scene.read(previousEnd, from);
  const splitsWord = /^\w\w$/.test(scene.read(from - 1, from + 1)) && isValue(scene.pieceAt(from - 1));
  const hasWhole = words.some(({ isWhole }) => isWhole);
  // What is missing usually belongs with what came before, not after a comment or on the next line.
  const offsets = gap === "" || isBlank(gap) ? [from] : [previousEnd, from];
  return offsets.flatMap((at, isLater) => {
    const spot = { scene, anchor, at, place: scene.placeOf(at, at) };
    if (isInRunawayString(spot)) return [];
    return words.flatMap((word) => {
      const { sort, text, invents } = word;
      if ((splitsWord && sort !== "operator") || isLoneWordBeforeBracket(word, spot.place)) return [];
      // Of two equal tokens side by side, the later stands for both.
      if (back && text === anchor.text) return [];
      const cost = withGuess(known.plus(`missing ${sort}`), word)
        .plus("offered", offered.has(text))
        .plus("dot in a gap", sort === "dot" && gap !== "")
        .plus("closer in a gap", sort === "closer" && isBlank(gap))
        .plus("needless placeholder", !!invents && hasWhole && spot.place.last);
      const mayGoOn = !back && !isLater && sort !== "layout" && (isEnder(sort) || offered.has(text));
      return ideasFor(spot, [word], cost, mayGoOn);
    });
  });
}
