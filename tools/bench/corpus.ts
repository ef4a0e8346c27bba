// Valid texts from the test files inside Lezer's own language packages, and broken copies of them.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { SyntaxNode } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { readTokens } from "../../src/runtime/reading/read-tokens.js";
import { randomMistake, seededRandom, visibleTokens } from "../../src/messages/error-states/mutate.js";
import { applyChanges } from "../../src/core/text/change.js";
import type { Change } from "../../src/index.js";
import { PACKAGE_ROOT } from "../package-root.js";

export interface Sample {
  readonly text: string;
  readonly parser: LRParser;
}

export function dependencyPath(...parts: string[]): string {
  return join(PACKAGE_ROOT, "node_modules", ...parts);
}

/** Lezer's plain strict parser is the judge, so that our own code never chooses the cases that judge it. */
export function isValid({ parser, text }: Sample): boolean {
  try {
    parser.configure({ strict: true }).parse(text);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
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
    .filter(isValid);
}

/** The samples one after the other, again and again, until `enough`. Those that change how the next is read are left out. */
export function longText(samples: readonly Sample[], enough: (text: string) => boolean): Sample {
  const [{ parser, text: first }] = samples;
  const parts = samples.filter(({ text }) => isValid({ parser, text: text + first }));
  let text = "";
  for (let i = 0; !enough(text); i++) text += parts[i % parts.length].text;
  return { parser, text };
}

/** Returns a function that breaks one token of a sample, by an edit that the strict parser refuses. */
export function breaker(
  samples: readonly Sample[],
  seed: number,
): (sample: Sample, from?: number, to?: number) => Change | undefined {
  const random = seededRandom(seed);
  const tokensOf = new Map(
    samples.map((sample) => [
      sample,
      visibleTokens(sample.text, readTokens(sample.parser, sample.text).tokens),
    ]),
  );
  const words = [...tokensOf].flatMap(([{ text }, tokens]) =>
    tokens.map(({ from, to }) => text.slice(from, to)),
  );
  return (sample, from = 0, to = Infinity) => {
    const tokens = tokensOf.get(sample)!.filter((token) => token.from >= from && token.to <= to);
    const change = tokens.length ? randomMistake(sample.text, tokens, words, random) : undefined;
    return change && !isValid({ ...sample, text: applyChanges(sample.text, [change]) }) ? change : undefined;
  };
}

/** Copies of the samples with one token deleted, inserted or replaced. */
export function brokenSamples(samples: readonly Sample[], count: number, seed: number): Sample[] {
  const [random, breakToken] = [seededRandom(seed + 1), breaker(samples, seed)];
  const broken = [];
  while (broken.length < count) {
    const sample = samples[random(samples.length)];
    const change = breakToken(sample);
    if (change) broken.push({ ...sample, text: applyChanges(sample.text, [change]) });
  }
  return broken;
}

/** The top-level statements of a sample, or the elements of its only value. */
function statementsOf({ parser, text }: Sample): SyntaxNode[] {
  const partsOf = (node: SyntaxNode): SyntaxNode[] => {
    const parts = [];
    for (let child = node.firstChild; child; child = child.nextSibling)
      if (!child.type.isSkipped && /^\w/.test(child.name)) parts.push(child);
    return parts;
  };
  const parts = partsOf(parser.parse(text).topNode);
  return parts.length === 1 && /^[[{]/.test(text) ? partsOf(parts[0]) : parts;
}

/** Copies of the samples with a mistake in each of three statements. Each mistake is an error on its own. */
export function thriceBrokenSamples(samples: readonly Sample[], count: number, seed: number): Sample[] {
  const [random, breakToken] = [seededRandom(seed + 1), breaker(samples, seed)];
  const long = samples
    .map((sample) => ({ sample, statements: statementsOf(sample) }))
    .filter(({ statements }) => statements.length >= 3);
  const broken = [];
  while (broken.length < count) {
    const { sample, statements } = long[random(long.length)];
    const rest = [...statements];
    const changes = [0, 1, 2].flatMap(() => {
      const [{ from, to }] = rest.splice(random(rest.length), 1);
      return breakToken(sample, from, to) ?? breakToken(sample, from, to) ?? [];
    });
    if (changes.length === 3) broken.push({ ...sample, text: applyChanges(sample.text, changes) });
  }
  return broken;
}
