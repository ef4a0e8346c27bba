// What the expected things are for: "to finish the list", "after `+`", "in the if statement".

import type { Continuation } from "../reading/continuations.js";
import { isCode } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import { startsAsWord } from "../text/characters.js";
import { consistsOf, isCloser, isQuote, isSeparatorOrTerminator } from "../text/marks.js";
import { quote, wordsFor } from "./phrases.js";

const withoutArticle = (label: string | undefined): string | undefined => label?.replace(/^(an?|the) /, "");

/** The name of the construct, if the continuations agree on one. */
function constructOf({ lexicon }: Site, continuations: readonly Continuation[]): string | undefined {
  const names = new Set(
    continuations.map(
      ({ item }) => item && (withoutArticle(lexicon.labelOf(item.rule)) ?? lexicon.nodeNoun(item.rule)),
    ),
  );
  const [name] = names.size === 1 ? names : [];
  if (!name) return name;
  // A rule called `If` is named after its keyword, which is no noun.
  const isKeyword = [...lexicon.texts].some(([token, text]) => text === name && lexicon.isLiteral(token));
  // A "declarator" is a grammar's word for a part of a declaration.
  return isKeyword ? quote(name) : name.replace("declarator", "declaration");
}

/** The construct that every offer ends or, as a comma, goes on with. */
function finishedConstruct(site: Site): string | undefined {
  const { offers } = site;
  if (!offers.every((offer) => offer.finishes || isCode(offer, isSeparatorOrTerminator))) return undefined;
  const endings = offers.flatMap(({ continuations, finishes }) => (finishes ? continuations : []));
  return constructOf(
    site,
    endings.filter(({ last }) => last),
  );
}

/** The node that every offer is a part of, unless it is offered itself: not "a type in the type". */
function enclosingConstruct(site: Site): string | undefined {
  const { offers, lexicon } = site;
  const inNodes = offers
    .flatMap(({ continuations }) => continuations)
    .filter(({ item }) => item && lexicon.automaton.nodeNames[item.rule]);
  const construct = constructOf(site, inNodes);
  return construct && offers.some((offer) => wordsFor(offer).endsWith(construct)) ? undefined : construct;
}

/** As `+` and `(`, which ask for more. A closer or a quote may have ended something. */
const isLeadingMark = (text: string): boolean =>
  consistsOf(text, (char) => !startsAsWord(char) && !isCloser(char) && !isQuote(char));

/** With a space in front, or nothing. */
export function purposeOf(site: Site): string {
  const { lexicon, reading, previous, closed, offers } = site;
  if (offers.some(({ kind }) => kind === "end")) return "";
  const finished = finishedConstruct(site);
  if (finished) return ` to finish the ${finished}`;

  const [last] = previous;
  const lastText = last ? reading.originalText(last.from, last.to).trim() : "";
  // The last token of a string is only its quote.
  const after = !lastText || consistsOf(lastText, isQuote) ? "" : ` after ${quote(lastText)}`;
  const isKeyword = startsAsWord(lastText) && lexicon.isLiteral(last.token);
  const asksForMore = (isLeadingMark(lastText) || isKeyword) && closed[0].start === last.from;
  if (asksForMore) return after;
  const construct = enclosingConstruct(site);
  if (construct) return ` in the ${construct}`;
  return offers.every((offer) => offer.finishes || isCode(offer)) ? after : "";
}
