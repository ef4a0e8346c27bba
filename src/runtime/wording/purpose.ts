// What the expected things are for: "to finish the list", "after `+`", "in the if statement".

import type { Rule } from "../../core/automaton/tables.js";
import type { Continuation } from "../reading/continuations.js";
import { isCode } from "../reading/description.js";
import { innermostNode, wholeOf } from "../reading/place.js";
import type { Site } from "../reading/site.js";
import { startsAsWord } from "../../core/text/characters.js";
import { consistsOf, isCloser, isQuote, isSeparatorOrTerminator } from "../../core/text/marks.js";
import { voiceAt } from "./voice.js";

const withoutArticle = (label: string | undefined): string | undefined => label?.replace(/^(an?|the) /, "");

function nameOf(site: Site, rule: Rule): string | undefined {
  const { lexicon } = site;
  const voice = voiceAt(site);
  const name = withoutArticle(lexicon.labelOf(rule)) ?? lexicon.nodeNoun(rule);
  if (!name) return name;
  // A rule called `If` is named after its keyword, which is no noun.
  const isKeyword = [...lexicon.texts].some(([token, text]) => text === name && lexicon.isLiteral(token));
  if (isKeyword) return voice.quote(name);
  // A "declarator" is a grammar's word for a part of a declaration.
  return voice.noun(name).replace("declarator", "declaration");
}

/** The name of the construct, if the continuations agree on one. Of a part that several share, it says whose this is. */
function constructOf(site: Site, continuations: readonly Continuation[]): string | undefined {
  const names = new Set(continuations.map(({ item }) => item && nameOf(site, item.rule)));
  const [part] = names.size === 1 ? names : [];
  const whole = part && wholeOf(site, continuations[0].item!.rule);
  const what = whole && nameOf(site, whole);
  return what ? voiceAt(site).say("part-of", { part, what }) : part;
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
  const items = offers.flatMap(({ continuations }) => continuations).filter(({ item }) => item);
  const inNodes = items.filter(({ item }) => lexicon.automaton.nodeNames[item!.rule]);
  // A helper rule, such as `condition`, has no name for a reader, but its place has.
  const place = items.length && !inNodes.length && innermostNode(site);
  const construct = place ? nameOf(site, place) : constructOf(site, inNodes);
  const isOffered = construct && offers.some((offer) => voiceAt(site).words(offer).endsWith(construct));
  return isOffered ? undefined : construct;
}

/** As `+` and `(`, which ask for more. A closer or a quote may have ended something. */
const isLeadingMark = (text: string): boolean =>
  consistsOf(text, (char) => !startsAsWord(char) && !isCloser(char) && !isQuote(char));

/** Empty where nothing can be said. */
export function purposeOf(site: Site): string {
  const { lexicon, reading, previous, closed, offers } = site;
  const voice = voiceAt(site);
  if (offers.some(({ kind }) => kind === "end")) return "";
  const finished = finishedConstruct(site);
  if (finished) return voice.say("to-finish", { what: finished });

  const [last] = previous;
  const lastText = last ? reading.originalText(last.from, last.to).trim() : "";
  // The last token of a string is only its quote.
  const after =
    !lastText || consistsOf(lastText, isQuote) ? "" : voice.say("after", { text: voice.quote(lastText) });
  const isKeyword = startsAsWord(lastText) && lexicon.isLiteral(last.token);
  const asksForMore = (isLeadingMark(lastText) || isKeyword) && closed[0].start === last.from;
  if (asksForMore) return after;
  const construct = enclosingConstruct(site);
  if (construct) return voice.say("inside", { what: construct });
  return offers.every((offer) => offer.finishes || isCode(offer)) ? after : "";
}
