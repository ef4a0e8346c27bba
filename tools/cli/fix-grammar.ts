// `check-grammar --fix`.

import { createPatch } from "diff";
import type { GrammarFix, GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import { readText } from "../files/read.js";
import { replaceText } from "../files/write.js";
import { paint } from "../terminal/output.js";

const HEADERS = { includeIndex: false, includeUnderline: false, includeFileHeaders: true };

function describeDiff(path: string, before: string, after: string): string {
  const [old, edited] = [before, after].map((text) => text.replace(/\r\n?/g, "\n"));
  const patch = createPatch(path, old, edited, undefined, undefined, { context: 2, headerOptions: HEADERS });
  return patch.replace(/^([-+]).*/gm, (line, sign) => paint(sign === "+" ? "green" : "red", line));
}

const REASONS: Readonly<Record<GrammarFix["withheld"][number]["reason"], string>> = {
  unsafe:
    "This cure changes which texts are valid. Choose another cure, rewrite the rules, or pass --unsafe.",
  clash:
    "This cure does not work together with those that were applied. The problem is shown below as it is now.",
};

/**
 * Applies the listed cures, writes the file once, and returns what is left. A problem that had no cure may have one once
 * the others are gone, so there can be further rounds. A cure adds no problem, so the rounds come to an end.
 */
export async function fixGrammar(
  path: string,
  check: (text: string, fixes?: boolean) => Promise<GrammarCheckReport>,
  say: (text: string) => void,
): Promise<{ text: string; report: GrammarCheckReport }> {
  const file = readText(path);
  const lines: string[] = [];
  let { text } = file;
  let report = await check(text, true);
  // After a cure is withheld there is no further round, since that might change the same problem in another way.
  while (report.fix) {
    const { applied, withheld } = report.fix;
    lines.push(
      ...applied.map((label) => `${paint("cyan", "applied:")} ${label}`),
      ...withheld.map(
        ({ label, reason }) => `${paint("yellow", "not applied:")} ${label}\n  ${REASONS[reason]}`,
      ),
    );
    if (!applied.length) break;
    text = report.fix.text;
    report = await check(text, !withheld.length);
  }
  if (text !== file.text) {
    replaceText(path, file, text);
    say([...lines, describeDiff(path, file.text, text)].join("\n"));
  } else if (lines.length) say([...lines, "Nothing was changed.\n"].join("\n"));
  else if (report.problems.length) say("No problem has a cure, so nothing was changed.\n");
  return { text, report };
}
