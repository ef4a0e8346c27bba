// Makes the texts and edits that the engine is timed on, from the files of one language. Random choices are seeded.

import assert from "node:assert/strict";
import type { Change } from "../../../src/index.js";
import { seededRandom } from "../../../src/messages/error-states/mutate.js";
import { isValid } from "../corpus.js";
import { sum } from "../measure.js";
import type { Corpus } from "./large-files.js";

const SEED = 1;
const [MIN_SNIPPET, MAX_SNIPPET] = [70, 130];

/** The package clause and the imports of a Go file. */
const GO_HEADER = /^package .*|^import (\([^]*?^\)|.*)/gm;

/** Joins whole files into one valid text. JSON allows only one value in a text, and Go only one header. */
function joinFiles({ language }: Corpus, texts: readonly string[]): string {
  if (language === "JSON" && texts.length > 1) return `[${texts.join(",")}]`;
  return texts.map((text, i) => (language === "Go" && i > 0 ? text.replace(GO_HEADER, "") : text)).join("\n");
}

/** Returns the file whose length is nearest to `length`, joined with each further file that brings it nearer. */
export function textNear(corpus: Corpus, length: number): string {
  const distance = (...texts: string[]): number => Math.abs(sum(texts.map((text) => text.length)) - length);
  const [nearest, ...others] = corpus.texts.toSorted((a, b) => distance(a) - distance(b));
  const texts = [nearest];
  for (const text of others) if (distance(...texts, text) < distance(...texts)) texts.push(text);
  const text = joinFiles(corpus, texts);
  assert(isValid({ parser: corpus.parser, text }), `The joined files of ${corpus.language} have an error.`);
  return text;
}

/** Returns `copies` copies of all files as one text. */
export function repeatedText(corpus: Corpus, copies: number): string {
  return joinFiles(corpus, Array.from({ length: copies }, () => corpus.texts).flat());
}

/** Returns up to `count` random nodes of about 100 characters that are valid texts on their own, but no comment. */
export function snippets({ parser, texts }: Corpus, count: number): string[] {
  const nodes = new Set<string>();
  for (const text of texts)
    parser.parse(text).iterate({
      enter({ from, to, type }) {
        if (type.isSkipped || to - from < MIN_SNIPPET) return false;
        if (to - from <= MAX_SNIPPET) nodes.add(`${text.slice(from, to)}\n`);
        return true;
      },
    });
  const [random, left] = [seededRandom(SEED), [...nodes]];
  const chosen: string[] = [];
  while (chosen.length < count && left.length) {
    const [text] = left.splice(random(left.length), 1);
    if (isValid({ parser, text })) chosen.push(text);
  }
  return chosen;
}

/** Returns `count` edits that each insert one character. The characters are as frequent as they are in the text. */
export function keystrokes(text: string, count: number): Change[] {
  const random = seededRandom(SEED);
  return Array.from({ length: count }, () => {
    const from = random(text.length);
    return { from, to: from, insert: text[random(text.length)] };
  });
}
