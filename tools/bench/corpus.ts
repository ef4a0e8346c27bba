// Valid texts from the test files inside Lezer's own language packages, and broken copies of them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { LRParser } from "@lezer/lr";
import {
  applyChanges,
  randomMistake,
  readTokens,
  seededRandom,
  visibleTokens,
} from "../../src/errors/mutate.js";
import { PACKAGE_ROOT } from "../package-root.js";

export interface Sample {
  readonly text: string;
  readonly parser: LRParser;
}

export function dependencyPath(...parts: string[]): string {
  return join(PACKAGE_ROOT, "node_modules", ...parts);
}

/** A case is a `# name {options}` line, the text, `==>` and the tree. Those that expect an error are left out. */
export function lezerCorpus(name: string, base: LRParser): Sample[] {
  const folder = dependencyPath("@lezer", name, "test");
  return readdirSync(folder)
    .filter((file) => file.endsWith(".txt"))
    .sort()
    .flatMap((file) => [
      ...readFileSync(join(folder, file), "utf8").matchAll(
        /(?:^|\n)#[^\n{]*(\{.*\})?.*\n([^]*?)==+>([^]*?)(?=\n#|$)/g,
      ),
    ])
    .filter(([, , , tree]) => !tree.includes("⚠"))
    .map(([, options, text]) => ({
      text: `${text.trim()}\n`,
      parser: options ? base.configure(JSON.parse(options)) : base,
    }))
    .filter(({ parser, text }) => readTokens(parser, text).stop === null);
}

/** Copies of the samples with one token deleted, inserted or replaced, which the strict parser refuses at `stop`. */
export function brokenSamples(
  samples: readonly Sample[],
  count: number,
  seed: number,
): (Sample & { stop: number })[] {
  const random = seededRandom(seed);
  const read = samples
    .map((sample) => ({
      ...sample,
      tokens: visibleTokens(sample.text, readTokens(sample.parser, sample.text).tokens),
    }))
    .filter(({ tokens }) => tokens.length);
  const words = read.flatMap(({ text, tokens }) => tokens.map(({ from, to }) => text.slice(from, to)));
  const broken = [];
  while (broken.length < count) {
    const { parser, text: valid, tokens } = read[random(read.length)];
    const text = applyChanges(valid, [randomMistake(valid, tokens, words, random)]);
    const { stop } = readTokens(parser, text);
    if (stop !== null) broken.push({ parser, text, stop });
  }
  return broken;
}
