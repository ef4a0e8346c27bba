// Groups the valid texts that a grammar refuses by their cause, and gives each group a short example.
//
// Each refusal has several clues. The clue that the most refusals share makes the first group, the clue that the most of
// the others share makes the second, and so on. Only the first error of each text counts.

import type { Finding } from "../finding.js";
import { placeIn } from "../finding.js";
import type { Reference } from "../reference.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { cluesOf } from "./clues.js";
import type { Clue } from "./clues.js";
import { describeError, notesOn } from "./describe.js";
import { exampleOf } from "./example.js";
import { firstErrorIn } from "./refusal.js";

/** A text that should be valid, and that the grammar refuses. A generated text has no file. */
export interface RefusedText {
  readonly text: string;
  readonly file?: string;
}

interface RefusalGroup {
  readonly key: string;
  readonly members: readonly RefusedText[];
}

/** A refusal counts this much towards a vague clue. */
const VAGUE_WEIGHT = 0.5;
/** The shortest texts of a group are shrunk in turn, until one gives an example that fits on a line. */
const MAX_SHRUNK_TEXTS = 3;
const LINE_LENGTH = 80;
/** Shrinking is the slow part, so only this many groups get an example. */
const MAX_EXAMPLES = 100;

function groupByClues(clues: ReadonlyMap<RefusedText, readonly Clue[]>): RefusalGroup[] {
  const candidates = new Map<string, { weight: number; members: Set<RefusedText> }>();
  for (const [refused, its] of clues)
    for (const { key, isVague } of its) {
      if (!candidates.has(key))
        candidates.set(key, { weight: isVague ? VAGUE_WEIGHT : 1, members: new Set() });
      candidates.get(key)!.members.add(refused);
    }
  const groups: RefusalGroup[] = [];
  while (candidates.size) {
    let best = { key: "", score: 0 };
    for (const [key, { weight, members }] of candidates)
      if (weight * members.size > best.score) best = { key, score: weight * members.size };
    const members = [...candidates.get(best.key)!.members];
    groups.push({ key: best.key, members });
    for (const member of members)
      for (const { key } of clues.get(member)!) {
        const others = candidates.get(key)?.members;
        if (others?.delete(member) && !others.size) candidates.delete(key);
      }
  }
  return groups.sort((a, b) => b.members.length - a.members.length);
}

/** Returns the text that stands for a group, with its example if there is one. A real file is better than a generated text. */
async function representativeOf(
  tested: TestedGrammar,
  { key, members }: RefusalGroup,
  textsToShrink: number,
  reference?: Reference,
): Promise<RefusedText & { example?: string }> {
  const sorted = members.toSorted((a, b) => +!a.file - +!b.file || a.text.length - b.text.length);
  let best: RefusedText & { example?: string } = sorted[0];
  for (const refused of sorted.slice(0, textsToShrink)) {
    const example = await exampleOf(tested, refused.text, key, reference);
    if (example !== null && example.length < (best.example?.length ?? Infinity))
      best = { ...refused, example };
    if (best.example !== undefined && best.example.length < LINE_LENGTH) break;
  }
  return best;
}

function describeCount(members: readonly RefusedText[]): string {
  const files = members.filter(({ file }) => file).length;
  const counts = [
    [files, "valid file"],
    [members.length - files, "generated text"],
  ] as const;
  const parts = counts.flatMap(([count, noun]) => (count ? `${count} ${noun}${count === 1 ? "" : "s"}` : []));
  return parts.join(" and ");
}

function findingFor(
  tested: TestedGrammar,
  group: RefusalGroup,
  shown: RefusedText & { example?: string },
): Finding {
  const { file, text, example = file ? undefined : text } = shown;
  const site = firstErrorIn(tested, file ? text : example!)!;
  const clues = cluesOf(tested.grammar, site);
  const shared = clues.find(({ key }) => key === group.key)!;
  const clue = shared.experiment ? shared : (clues.find(({ token }) => token !== undefined) ?? shared);
  const notes = notesOn(tested, site, clue);
  const inGrammar = notes.find(({ place }) => place)?.place;
  const count = group.members.length;
  return {
    kind: "refused",
    severity: "problem",
    place: file ? placeIn(file, text, site.found) : { file: tested.path, line: inGrammar?.line ?? 1 },
    message: `The grammar refuses ${describeCount(group.members)}. ${describeError(site)}`,
    example,
    count,
    files: group.members.flatMap((member) => member.file ?? []),
    notes,
  };
}

/** Returns one finding for each cause, the largest group first. The reference, if given, must accept all the texts. */
export async function groupRefusals(
  tested: TestedGrammar,
  refused: readonly RefusedText[],
  reference?: Reference,
  onProgress?: (done: number, groups: number) => void,
): Promise<Finding[]> {
  const clues = new Map(
    refused.map((each) => [each, cluesOf(tested.grammar, firstErrorIn(tested, each.text)!)]),
  );
  const groups = groupByClues(clues);
  const findings = [];
  for (const [index, group] of groups.entries()) {
    onProgress?.(index, groups.length);
    const textsToShrink = index < MAX_EXAMPLES ? MAX_SHRUNK_TEXTS : 0;
    findings.push(findingFor(tested, group, await representativeOf(tested, group, textsToShrink, reference)));
  }
  return findings;
}
