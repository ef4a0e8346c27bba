// `check-errors --corpus`: ranks the states without a message by how often mistakes in the corpus reach them.

import type { MistakeCount } from "../../src/messages/error-states/frequency.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";

const SHOWN = 20;

export interface GapRanking {
  readonly mistakes: number;
  readonly written: number;
  /** The states without a message that mistakes reached, most often first. */
  readonly gaps: readonly { state: number; sentence: string; count: number }[];
  /** The `@mistake` lines that have a message, those that applied most often first. */
  readonly known: readonly ({ line: number; mistake: string } & MistakeCount)[];
}

export async function rankGaps(project: Project, paths: readonly string[]): Promise<GapRanking> {
  const { countMistakes } = await import("../../src/messages/error-states/frequency.js");
  const { loadLanguage } = await import("../project/language.js");
  const { readCorpus, warnOfBroken } = await import("../project/corpus.js");
  const texts = readCorpus(paths);
  const { parser, messages } = await loadLanguage(project);
  const { mistakes, written, byState, byMistake, broken } = countMistakes(parser, messages, texts);
  for (const index of broken) warnOfBroken(paths[index]);
  if (!mistakes)
    throw new UserError("The corpus has no valid text to make mistakes in. Give --corpus files that parse.");
  const gaps = project.errorStates
    .filter(({ state }) => byState.has(state) && !project.isCovered(state))
    .map(({ state, sentence }) => ({
      state,
      sentence: project.printSentence(sentence),
      count: byState.get(state)!,
    }));
  const known = project.analysis.mistakes
    .filter((each) => each.written)
    .map((each, i) => ({ line: each.line.number, mistake: each.key, ...byMistake[i] }))
    .sort((a, b) => b.count - a.count || b.applied - a.applied);
  return { mistakes, written, gaps: gaps.sort((a, b) => b.count - a.count), known };
}

export function describeRanking({ mistakes, written, gaps, known }: GapRanking): string {
  const share = (count: number): string => `${((100 * count) / mistakes).toFixed(1)}%`;
  return [
    ...(gaps.length ? ["Missing messages, by their share of the mistakes:"] : []),
    ...gaps.slice(0, SHOWN).map(({ sentence, count }) => `${share(count).padStart(7)}  ${sentence}`),
    ...(gaps.length > SHOWN ? [`  and ${gaps.length - SHOWN} more, which --format json lists`] : []),
    ...(known.length
      ? [
          "Known mistakes, by their share, and how often each applies when it is put in the place of its cure:",
        ]
      : []),
    ...known.map(({ mistake, count, planted, applied }) => {
      const times = planted ? `${applied} of ${planted}` : "-";
      return `${share(count).padStart(7)}  ${times.padStart("50 of 50".length)}  ${mistake}`;
    }),
    `${share(written)} of ${mistakes} one-token mistakes in the corpus get a written message.`,
  ].join("\n");
}
