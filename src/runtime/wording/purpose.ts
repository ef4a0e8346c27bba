// Builds the part of an automatic message that says what the expected tokens are for: "to finish the list", "after `+`"
// or "in the if statement". An offer is one thing that the message lists as expected. Its continuations say which
// constructs it would continue.

import type { Rule } from "../../core/automaton/tables.js";
import type { Continuation } from "../reading/continuations.js";
import { isCode } from "../reading/description.js";
import { innermostNode, constructOwning } from "../reading/place.js";
import type { Site } from "../reading/site.js";
import { startsAsWord } from "../../core/text/characters.js";
import { consistsOf, isCloser, isQuote, isSeparatorOrTerminator } from "../../core/text/punctuation.js";
import { phrasebookAt } from "./phrasebook.js";

const withoutArticle = (label: string | undefined): string | undefined => label?.replace(/^(an?|the) /, "");

/** Returns what to call a rule in a message: the author's label, or else a noun made from the node's name. */
function nameOf(site: Site, rule: Rule): string | undefined {
  const { lexicon } = site;
  const phrasebook = phrasebookAt(site);
  const name = withoutArticle(lexicon.labelOf(rule)) ?? lexicon.nodeNoun(rule);
  if (!name) return name;
  // A rule called `If` is named after its keyword. A keyword is not a noun, so it is quoted as code.
  const isKeyword = [...lexicon.texts].some(([token, text]) => text === name && lexicon.isLiteral(token));
  if (isKeyword) return phrasebook.quote(name);
  // Grammars call a part of a declaration a "declarator", but readers do not.
  return phrasebook.noun(name).replace("declarator", "declaration");
}

/**
 * Names the construct that the continuations belong to, if they all agree. If several constructs have such a part, the
 * name includes the one that it belongs to here, as in "condition of the while statement".
 */
function constructOf(site: Site, continuations: readonly Continuation[]): string | undefined {
  const names = new Set(continuations.map(({ item }) => item && nameOf(site, item.rule)));
  const [part] = names.size === 1 ? names : [];
  const owner = part && constructOwning(site, continuations[0].item!.rule);
  const what = owner && nameOf(site, owner);
  return what ? phrasebookAt(site).say("part-of", { part, what }) : part;
}

/** Names the construct that the offers finish. Each offer must either finish it or be a separator or terminator. */
function finishedConstruct(site: Site): string | undefined {
  const { offers } = site;
  if (!offers.every((offer) => offer.finishes || isCode(offer, isSeparatorOrTerminator))) return undefined;
  const endings = offers.flatMap(({ continuations, finishes }) => (finishes ? continuations : []));
  return constructOf(
    site,
    endings.filter((continuation) => continuation.canBeLast),
  );
}

/** Names the node that all offers are a part of, unless it is itself offered. That would give "a type in the type". */
function enclosingConstruct(site: Site): string | undefined {
  const { offers, lexicon } = site;
  const inConstructs = offers.flatMap(({ continuations }) => continuations).filter(({ item }) => item);
  const inNodes = inConstructs.filter(({ item }) => lexicon.automaton.nodeNames[item!.rule]);
  // A helper rule, such as `condition`, has no name that a reader knows, so the node around it is named instead.
  const outerNode = inConstructs.length && !inNodes.length && innermostNode(site);
  const construct = outerNode ? nameOf(site, outerNode) : constructOf(site, inNodes);
  const isOffered =
    construct && offers.some((offer) => phrasebookAt(site).describe(offer).endsWith(construct));
  return isOffered ? undefined : construct;
}

/**
 * Whether `text` is punctuation that needs something after it, like `+` or `(`. A closer or a quote may end a
 * construct.
 */
const isLeadingPunctuation = (text: string): boolean =>
  consistsOf(text, (char) => !startsAsWord(char) && !isCloser(char) && !isQuote(char));

/** Returns the value of `$purpose`. It is empty if there is nothing useful to say. */
export function purposeOf(site: Site): string {
  const { lexicon, reading, previous, closed, offers } = site;
  const phrasebook = phrasebookAt(site);
  if (offers.some(({ kind }) => kind === "end")) return "";
  const finished = finishedConstruct(site);
  if (finished) return phrasebook.say("to-finish", { what: finished });

  const [last] = previous;
  const lastText = last ? reading.originalText(last.from, last.to).trim() : "";
  // The last token of a string may be only its closing quote, which is not worth naming.
  const after =
    !lastText || consistsOf(lastText, isQuote)
      ? ""
      : phrasebook.say("after", { text: phrasebook.quote(lastText) });
  const isKeyword = startsAsWord(lastText) && lexicon.isLiteral(last.token);
  // "After" is the most helpful if the last token needs more, and was not reduced into a larger construct.
  const needsMore = (isLeadingPunctuation(lastText) || isKeyword) && closed[0].start === last.from;
  if (needsMore) return after;
  const construct = enclosingConstruct(site);
  if (construct) return phrasebook.say("inside", { what: construct });
  return offers.every((offer) => offer.finishes || isCode(offer)) ? after : "";
}
