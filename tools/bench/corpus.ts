// Supplies texts for the benchmark and the tests: valid texts from the test cases in Lezer's language packages, and
// copies of valid texts with seeded mistakes.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { NodeProp } from "@lezer/common";
import type { SyntaxNode } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { readTokens } from "../../src/runtime/reading/read-tokens.js";
import { randomMistake, seededRandom, visibleTokens } from "../../src/messages/error-states/mutate.js";
import { applyChanges } from "../../src/core/text/change.js";
import type { Change } from "../../src/index.js";
import { PACKAGE_ROOT } from "../package-root.js";

/** A text, and the parser that is configured to read it. */
export interface Sample {
  readonly text: string;
  readonly parser: LRParser;
}

export function dependencyPath(...parts: string[]): string {
  return join(PACKAGE_ROOT, "node_modules", ...parts);
}

/** Whether Lezer's strict parser accepts the text. Our own code is not asked, so it cannot choose its test cases. */
export function isValid({ parser, text }: Sample): boolean {
  try {
    parser.configure({ strict: true }).parse(text);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

/** Returns the valid texts among the test cases of the package `@lezer/NAME`. */
export function lezerCorpus(name: string, base: LRParser): Sample[] {
  return validCasesIn(dependencyPath("@lezer", name, "test"), base);
}

/**
 * Returns the valid texts among the test cases in a folder. A case consists of a `# name {options}` line, the text,
 * `==>` and the expected tree. Cases that expect an error are left out.
 */
export function validCasesIn(folder: string, base: LRParser): Sample[] {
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

/**
 * Joins the samples into one text, and repeats them until the text is long `enough`. A sample is left out if valid text
 * cannot follow it, which is tested by appending the first sample.
 */
export function longText(samples: readonly Sample[], enough: (text: string) => boolean): Sample {
  const [{ parser, text: first }] = samples;
  const parts = samples.filter(({ text }) => isValid({ parser, text: text + first }));
  let text = "";
  for (let i = 0; !enough(text); i++) text += parts[i % parts.length].text;
  return { parser, text };
}

/**
 * Returns a function that makes a random edit of one token of a sample, between the offsets `from` and `to`. That
 * function returns undefined if it finds no edit, or if the strict parser still accepts the edited text.
 */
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

/** A text with a seeded mistake. */
export interface BrokenSample extends Sample {
  /** The valid text in which the mistake was made. */
  readonly original: string;
}

/** Returns `count` invalid copies of random samples. In each copy, one token is deleted, inserted or replaced. */
export function brokenSamples(samples: readonly Sample[], count: number, seed: number): BrokenSample[] {
  const [random, breakToken] = [seededRandom(seed + 1), breaker(samples, seed)];
  const broken = [];
  while (broken.length < count) {
    const sample = samples[random(samples.length)];
    const change = breakToken(sample);
    if (change) broken.push({ ...sample, text: applyChanges(sample.text, [change]), original: sample.text });
  }
  return broken;
}

/** Returns the top-level statements of a sample. For a single array or object, as in JSON, it returns the elements. */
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

/**
 * Returns the children of the outermost node that has three children of several tokens. It is for languages in which
 * one node wraps the whole file, as the root element does in XML. Of several nodes on one level, the longest is used.
 * The opening and closing tags of a node do not count as its children.
 */
export function outermostParts({ parser, text }: Sample): SyntaxNode[] {
  const isDelimiter = ({ type }: SyntaxNode): boolean =>
    !!(type.prop(NodeProp.closedBy) ?? type.prop(NodeProp.openedBy));
  for (let node = parser.parse(text).topNode; ;) {
    const parts = [];
    for (let child = node.firstChild; child; child = child.nextSibling)
      if (!child.type.isSkipped && child.firstChild && !isDelimiter(child)) parts.push(child);
    if (parts.length >= 3 || !parts.length) return parts;
    node = parts.reduce((a, b) => (b.to - b.from > a.to - a.from ? b : a));
  }
}

/**
 * Returns copies of samples with a mistake in each of three statements. Each mistake alone makes the text invalid. The
 * list is empty if no sample has three statements.
 */
export function thriceBrokenSamples(
  samples: readonly Sample[],
  count: number,
  seed: number,
  partsOf = statementsOf,
): Sample[] {
  const [random, breakToken] = [seededRandom(seed + 1), breaker(samples, seed)];
  const long = samples
    .map((sample) => ({ sample, statements: partsOf(sample) }))
    .filter(({ statements }) => statements.length >= 3);
  const broken = [];
  while (long.length && broken.length < count) {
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
