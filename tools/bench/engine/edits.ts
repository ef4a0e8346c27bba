// Compares the engine with Lezer on the work of an editor: very short texts, an incremental parse after a keystroke,
// and a text with an error. The engine leaves much of this work to Lezer, so these rows show what the handover costs.

import { brokenSamples } from "../corpus.js";
import { median, speedup, sum, textSize } from "../measure.js";
import type { Figure } from "../measure.js";
import type { Job } from "./job.js";
import { forEachLanguage } from "./large-files.js";
import type { Corpus } from "./large-files.js";
import { race } from "./race.js";
import { keystrokes, snippets, textNear } from "./texts.js";

const SNIPPETS = 200;
const KEYSTROKES = 100;
const ERRORS = 15;

/** Compares the mean time of a task, and then the median time, which a few very slow tasks cannot change. */
async function compare(job: Omit<Job, "contender">, rounds: number): Promise<string> {
  const [ours, lezer] = await race(
    [
      { ...job, contender: "engine" },
      { ...job, contender: "Lezer" },
    ],
    rounds,
  );
  const count = ours.each.length;
  return `mean ${speedup(ours.total / count, lezer.total / count)}; median ${speedup(median(ours.each), median(lezer.each))}`;
}

async function* languageFigures(corpus: Corpus): AsyncGenerator<Figure> {
  const { language, parser } = corpus;
  const short = snippets(corpus, SNIPPETS);
  const meanLength = Math.round(sum(short.map((text) => text.length)) / short.length);
  yield {
    work: `${language}: ${short.length} texts of about ${meanLength} bytes`,
    result: await compare({ language, texts: short }, 31),
  };
  const text = textNear(corpus, 100_000);
  yield {
    work: `${language}: an incremental parse of ${textSize(text.length)}, after each of ${KEYSTROKES} keystrokes`,
    result: await compare({ language, texts: [text], edits: keystrokes(text, KEYSTROKES) }, 5),
  };
  const broken = brokenSamples([{ parser, text }], ERRORS, 1).map((sample) => sample.text);
  yield {
    work: `${language}: the recovered tree of ${textSize(text.length)}, with each of ${ERRORS} errors`,
    result: await compare({ language, texts: broken }, 3),
  };
}

export const editFigures = (): AsyncGenerator<Figure> => forEachLanguage(languageFigures);
