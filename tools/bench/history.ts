// Measures the carry-over on real changes of a grammar. It writes a message for each error state of an old release of
// `@lezer/python` or `@lezer/javascript`, carries the messages over to the pinned release, and counts what survives.

import { diagnose } from "../../src/index.js";
import { entriesOf, messageOf, PLACEHOLDER, printMessages } from "../../src/messages/file/file.js";
import { loadLanguage } from "../project/language.js";
import { Project } from "../project/project.js";
import { fullUpdate } from "../project/full-update.js";
import { brokenSamples, dependencyPath, isValid, lezerCorpus } from "./corpus.js";
import type { Figure } from "./measure.js";
import { realFiles } from "./real-files.js";

export const OLD_VERSION = "1.0.0";
const TEXTS = 1000;

export interface HistoryResult {
  /** How many messages the old grammar has. */
  readonly messages: number;
  /** How many of the messages are in use with the new grammar. */
  readonly carried: number;
  /** How many of the carried messages have a `review` warning. */
  readonly reviews: number;
  /** How many sentences are out of use because their error state has merged with another. */
  readonly held: number;
  /** How many broken texts get a written message from the old grammar, and stop both parsers at the same offset. */
  readonly texts: number;
  /** How many of these texts get the same message from the new grammar. */
  readonly same: number;
  /** How many of these texts get a different written message. */
  readonly other: number;
}

/** Returns the project with a different message for every error state: "Message 1.", "Message 2." and so on. */
export function withNumberedMessages(project: Project): Project {
  let count = 0;
  const blank = printMessages(project.withEntries([]).update().file);
  return project.withText(blank.replaceAll(PLACEHOLDER, () => `Message ${++count}.`));
}

export async function acrossHistory(name: "python" | "javascript", count: number): Promise<HistoryResult> {
  const open = (folder: string): Promise<Project> =>
    Project.open({ grammar: dependencyPath(folder, "src", `${name}.grammar`), warn() {} });
  const before = withNumberedMessages(await open(`lezer-${name}-${OLD_VERSION}`));
  const stale = (await open(`@lezer/${name}`)).withText(printMessages(before.file));
  const after = stale.withText(printMessages(fullUpdate(stale, {}).file));
  const [old, now] = [await loadLanguage(before, () => {}), await loadLanguage(after, () => {})];

  const corpus = [...realFiles(name === "python" ? "Python" : "JavaScript"), ...lezerCorpus(name, now.base)];
  const valid = corpus.map(({ text }) => ({ parser: old.parser, text })).filter(isValid);
  const pairs = brokenSamples(valid, count, 1).flatMap(({ text }) => {
    const [was, is] = [old, now].map(
      ({ parser, messages }) => diagnose(parser, text, { messages, maxErrors: 1 }).diagnostics[0],
    );
    return was?.written && was.from === is?.from ? { was, is } : [];
  });
  const inForce = new Set(
    [...after.analysis.owners.values()].flatMap(({ entry, written }) => (written ? messageOf(entry) : [])),
  );
  return {
    messages: entriesOf(before.file).length,
    carried: inForce.size,
    reviews: stale.carrying.entries.filter(({ before, review }) => review && inForce.has(messageOf(before)))
      .length,
    held: after.analysis.stale.filter(({ kind }) => kind === "duplicate").length,
    texts: pairs.length,
    same: pairs.filter(({ was, is }) => was.message === is.message).length,
    other: pairs.filter(({ was, is }) => is.written && was.message !== is.message).length,
  };
}

export async function* historyFigures(): AsyncGenerator<Figure> {
  for (const name of ["python", "javascript"] as const) {
    const { messages, carried, reviews, held, texts, same, other } = await acrossHistory(name, TEXTS);
    const work = `\`@lezer/${name}\`, from ${OLD_VERSION}`;
    yield {
      work: `${work}: messages`,
      result: `${carried} of ${messages} carried, ${reviews} to review; ${held} held`,
    };
    yield {
      work: `${work}: broken texts`,
      result: `${same} of ${texts} get the same message, ${other} another`,
    };
  }
}
