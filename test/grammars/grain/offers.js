// Puts what a message offers into the text, and asks the parser itself whether it can come there.

import assert from "node:assert/strict";
import { parser } from "#grammars/grain/index.js";

const strict = parser.configure({ strict: true });

/** Offers in words, and a token that each starts with. */
const SAMPLES = [
  [/^(an|a) (expression|argument|statement|second item)/, "x"],
  [/^(a|an|the|another) (lower-case |field |record |new )?(name|field)\b/, "x"],
  [/^a (capitalized|module) name/, "X"],
  [/^(a|another) pattern/, "_"],
  [/^(a|the) type(?! declaration)/, "x"],
  [/^a type declaration/, "enum"],
  [/^another declaration/, "exception"],
  [/^a string/, '"s"'],
  [/^(a number|an integer)/, "1"],
  [/^an operator/, "+"],
  [/^a line break/, "\n"],
  [/^a character/, "c"],
];

/** In "Expected A, B or C to …, but found …" and "End it with A". What follows "and" comes later. */
export function offersIn(message) {
  const list =
    /^Expected (.*?)(?:, but found |\. |\.$)/.exec(message)?.[1] ?? /End it with (`.+?`)/.exec(message)?.[1];
  return (list?.split(/,? or |, (?=[`a])/) ?? []).map((offer) => {
    const text = /^`(.+?)`/.exec(offer)?.[1] ?? SAMPLES.find(([words]) => words.test(offer))?.[1];
    assert.ok(text, `No sample for "${offer}" in: ${message}`);
    return text;
  });
}

function stopOf(text, start) {
  try {
    strict.parse(text, [], [{ from: start, to: text.length }]);
    return Infinity;
  } catch (error) {
    return Number(/^No parse at (\d+)/.exec(error.message)[1]);
  }
}

/** Returns how many offers there were. */
export function assertOffersAreTrue(text, { from, message }) {
  const offers = offersIn(message);
  // To save time, start at the last top-level `let` before the error, if the parse goes the same way from there.
  const near = Math.max(0, text.lastIndexOf("\nexport let ", from - 20));
  const start = stopOf(text, near) === from ? near : 0;
  for (const offer of offers) {
    const pad = /^(This|Expected a character)/.test(message) ? "" : " ";
    const head = text.slice(0, from) + pad + offer;
    // The rest of the text may hold the arrow that made parameters of the parentheses around the error.
    const rests = [
      text.slice(from),
      ...["", ")", "])", "})", ">)", "))"].flatMap((end) => [`${end} =>`, `${end} ->`]),
    ];
    assert.ok(
      rests.some((rest) => stopOf(`${head} ${rest}`, start) >= head.length),
      `${JSON.stringify(offer)} cannot follow ${JSON.stringify(text.slice(0, from).slice(-60))}: ${message}`,
    );
  }
  return offers.length;
}
