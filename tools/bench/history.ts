// Carries messages across the real history of two published grammars.

import { diagnose } from "../../src/index.js";
import { entriesOf, messageOf, PLACEHOLDER, printMessages } from "../../src/messages/file/file.js";
import { loadLanguage } from "../project/language.js";
import { Project } from "../project/project.js";
import { tidy } from "../project/tidy.js";
import { brokenSamples, dependencyPath, isValid, lezerCorpus } from "./corpus.js";
import type { Figure } from "./measure.js";
import { realFiles } from "./real-files.js";

export const OLD_VERSION = "1.0.0";
const TEXTS = 1000;

export interface HistoryResult {
  readonly messages: number;
  /** In force in today's grammar, and how many of those ask for a second look. */
  readonly carried: number;
  readonly reviews: number;
  readonly held: number;
  /** Broken texts that got a written message, and that both parsers stop in at the same place. */
  readonly texts: number;
  readonly same: number;
  readonly other: number;
}

/** Every error state gets a message of its own. */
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
  const after = stale.withText(printMessages(tidy(stale, {}).file));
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
      result: `${carried} of ${messages} carried, ${reviews} with a second look; ${held} held`,
    };
    yield {
      work: `${work}: broken texts`,
      result: `${same} of ${texts} get the same message, ${other} another`,
    };
  }
}
