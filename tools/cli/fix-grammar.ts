// `check-grammar --fix`.

import { createPatch } from "diff";
import type { Report } from "../../src/conflicts/problem.js";
import { applyChanges } from "../../src/text/change.js";
import { readText } from "../files/read.js";
import { replaceText } from "../files/write.js";
import { paint } from "../terminal/output.js";

const HEADERS = { includeIndex: false, includeUnderline: false, includeFileHeaders: true };

function describeDiff(path: string, before: string, after: string): string {
  const [old, edited] = [before, after].map((text) => text.replace(/\r\n?/g, "\n"));
  const patch = createPatch(path, old, edited, undefined, undefined, { context: 2, headerOptions: HEADERS });
  return patch.replace(/^([-+]).*/gm, (line, sign) => paint(sign === "+" ? "green" : "red", line));
}

/**
 * Cures one problem at a time, since each cure was confirmed only for the text as it was then. A cure adds no problem,
 * so that comes to an end. The file is written once. Returns what is left.
 */
export async function fixGrammar(
  path: string,
  check: (text: string, oneCure?: boolean) => Promise<Report>,
  say: (text: string) => void,
): Promise<{ text: string; report: Report }> {
  const file = readText(path);
  const labels = [];
  let { text } = file;
  let report = await check(text, true);
  for (
    let cure;
    (cure = report.problems.flatMap(({ cures }) => cures)[0]);
    report = await check(text, true)
  ) {
    text = applyChanges(text, cure.changes);
    labels.push(`${paint("cyan", "applied:")} ${cure.label}`);
  }
  if (labels.length) {
    replaceText(path, file, text);
    say([...labels, describeDiff(path, file.text, text)].join("\n"));
  } else if (report.problems.length) say("No problem has a cure, so nothing was changed.\n");
  return { text, report: report.warnings.length ? await check(text) : report };
}
