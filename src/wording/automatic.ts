// The automatic message: what was expected, what for, and what was found.

import type { Token } from "../automaton/tables.js";
import type { Expectation } from "../reading/expected.js";
import type { Slip } from "../reading/slips.js";
import { MAX_OFFERS, offersOf } from "../reading/offers.js";
import type { Offer } from "../reading/offers.js";
import { optionsAt } from "../reading/continuations.js";
import type { Option } from "../reading/continuations.js";
import { originalText } from "../reading/site.js";
import type { Site } from "../reading/site.js";
import { listOf, quote } from "../reading/nouns.js";

export interface Advice {
  /** The things that a message offers, in words. */
  readonly offers: readonly string[];
  /** Their tokens. */
  readonly tokens: ReadonlySet<Token>;
  /** Such as " to finish the list", or nothing. */
  readonly purpose: string;
}

/** The name of the construct, if the options agree on one. */
function constructOf({ lexicon }: Site, options: readonly Option[]): string | undefined {
  const names = new Set(
    options.map(
      ({ item }) =>
        item && (lexicon.labelOf(item.rule)?.replace(/^(an?|the) /, "") ?? lexicon.nodeWords(item.rule)),
    ),
  );
  const [name] = names.size === 1 ? names : [];
  // A rule called `If` is named after its keyword, which is no noun.
  return name && [...lexicon.texts].some(([token, text]) => text === name && lexicon.isLiteral(token))
    ? quote(name)
    : name;
}

function purposeOf(site: Site, offers: readonly Offer[]): string {
  const { lexicon, reading, previous, closed } = site;
  const finished = constructOf(
    site,
    offers.flatMap(({ options, finishes }) => (finishes ? options.filter(({ last }) => last) : [])),
  );
  if (finished && offers.every(({ word, finishes }) => finishes || /^`[,;]`$/.test(word)))
    return ` to finish the ${finished}`;

  const [last] = previous;
  const lastText = last ? originalText(reading, last.from, last.to).trim() : "";
  const after = /^["'`]*$/.test(lastText) ? "" : ` after ${quote(lastText)}`;
  const isMark = /^[^\w)\]}"'`]+$/.test(lastText) || (/^\w/.test(lastText) && lexicon.isLiteral(last.token));
  if (isMark && closed[0].start === last.from) return after;
  const options = offers
    .flatMap((offer) => offer.options)
    .filter(({ item }) => item && lexicon.automaton.nodeNames[item.rule]);
  const construct = constructOf(site, options);
  if (construct && !offers.some(({ word }) => word.endsWith(construct))) return ` in the ${construct}`;
  return offers.every(({ word, finishes }) => finishes || word.startsWith("`")) ? after : "";
}

export function adviceAt(site: Site, expectation: Expectation): Advice {
  const { lexicon } = site;
  const { eof } = lexicon.automaton;
  const offered = offersOf(lexicon, expectation.texts, optionsAt(site, expectation));
  const offers = offered.map(({ word }) => word);
  const tokens = new Set(offered.flatMap(({ options }) => options.map(({ token }) => token)));
  // Where the text could also just stop, a list of marks and keywords alone would mislead.
  const ends =
    expectation.tokens.includes(eof) &&
    offered.every(({ word, finishes }) => !finishes && word.startsWith("`"));
  return ends
    ? { offers: [...offers.slice(0, MAX_OFFERS - 1), lexicon.wordFor(eof)!], tokens, purpose: "" }
    : { offers, tokens, purpose: purposeOf(site, offered) };
}

export function foundWords({ found }: Site, keep?: number): string {
  return found.text
    ? quote(found.text, keep).replace(/^a line break$/, "the end of the line")
    : "the end of the input";
}

export function automaticMessage({ offers, purpose }: Advice, found: string, slip?: Slip): string {
  const expected = `Expected ${listOf(offers)}${purpose}`;
  const plain = offers.length ? `${expected}, but found ${found}.` : `Did not expect ${found} here.`;
  if (!slip) return plain;
  if (slip.kind === "guess") return `${plain} ${slip.message}`;
  // An ordinary mark may well belong to an external token elsewhere, and then what is missing matters more.
  return slip.kind === "stray" && offers.length && /^`[!-~]`$/.test(found)
    ? `${slip.message} ${expected}.`
    : slip.message;
}
