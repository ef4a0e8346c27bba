// What one messages file has that another lacks or words differently.

import { slotsOf } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { hasEveryPlace } from "./coverage.js";
import { isWritten, messageOf } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { printMistake } from "./heads.js";
import type { Problem } from "./problem.js";
import { PHRASES } from "./rewording.js";
import { wordsOf } from "./sentence-text.js";

interface Subject {
  readonly entry: Entry;
  readonly line: Line;
}

/** A sentence or known mistake of the left file, and those of the right one that speak for the same. */
interface Pair {
  readonly own: Subject;
  readonly others?: readonly Subject[];
}

function pairsOf(left: Analysis, right: Analysis): Pair[] {
  const mistakes = new Map(right.mistakes.map((mistake) => [printMistake(mistake.known), [mistake]]));
  return [
    ...left.claims.map((own) => {
      const slots = slotsOf(own).filter((slot) => left.owners.get(slot) === own);
      const isMissing = slots.some((slot) => !right.owners.has(slot) && !hasEveryPlace(right, slot));
      return { own, others: isMissing ? undefined : slots.flatMap((slot) => right.owners.get(slot) ?? []) };
    }),
    ...left.mistakes.map((own) => ({ own, others: mistakes.get(printMistake(own.known)) })),
  ];
}

type Finding = Omit<Problem, "line">;

/** `judge` says what is wrong with a pair of which the left entry is written. */
function compare(
  left: Analysis,
  right: Analysis,
  rightName: string,
  judge: (own: Entry, other: Entry, place: string) => Finding | undefined,
): Problem[] {
  const problems = pairsOf(left, right).flatMap(({ own, others }): Problem[] => {
    const line = own.line.number;
    const lack =
      own.line.kind === "mistake" ? "entry in % has this mistake" : "sentence in % reaches this error state";
    if (!others)
      return [
        { kind: "gap", line, message: `No ${lack.replace("%", () => rightName)}. Add this one there.` },
      ];
    const findings = others.map((other) =>
      judge(own.entry, other.entry, `${rightName}:${other.line.number}`),
    );
    const finding = isWritten(own.entry) && findings.find(Boolean);
    return finding ? [{ kind: finding.kind, line, message: finding.message }] : [];
  });
  // The last tokens of one line would each say the same.
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

/** The lines are those of `left`. */
export function compareMessages(left: Analysis, right: Analysis, rightName: string): Problem[] {
  return compare(left, right, rightName, (own, other, place) =>
    messageOf(own) === messageOf(other)
      ? undefined
      : { kind: "different", message: `This error state has another message at ${place}.` },
  );
}

/** The directives that hold words, by what they are for, as `@label expression`. */
function wordedLines(file: MessagesFile): Map<string, Line> {
  const lines = file.filter((block): block is Line => block.kind === "directive");
  return new Map(
    lines.flatMap((line): [string, Line][] => {
      const [directive, subject] = wordsOf(line.text).map(({ text }) => text);
      if (directive === "@link") return [[directive, line]];
      return ["@label", "@phrase", "@noun"].includes(directive) ? [[`${directive} ${subject}`, line]] : [];
    }),
  );
}

/** For a `right` in another language, where it is equal words that are worth a warning. `leftFile` has the directives. */
export function compareTranslation(
  left: Analysis,
  leftFile: MessagesFile,
  right: Analysis,
  rightName: string,
): Problem[] {
  const inEntries = compare(left, right, rightName, (own, other, place) => {
    if (!isWritten(other))
      return { kind: "placeholder", message: `This has only the placeholder at ${place}. Translate it.` };
    const [code = "none", otherCode = "none"] = [left.codes.get(own), right.codes.get(other)];
    if (code !== otherCode)
      return {
        kind: "directive",
        message: `The code is ${code} here, but ${otherCode} at ${place}. Make them agree.`,
      };
    const message = `This message is the same at ${place}. Is it translated?`;
    return messageOf(own) === messageOf(other) ? { kind: "different", message } : undefined;
  });
  const theirs = wordedLines(right.file);
  const inDirectives = [...wordedLines(leftFile)].flatMap(([subject, { number }]): Problem[] =>
    theirs.has(subject)
      ? []
      : [{ kind: "gap", line: number, message: `${rightName} has no ${subject}. Add one there.` }],
  );
  return [...inDirectives, ...inEntries];
}

/** The keys of the phrases that a reader gets in English. */
export function englishPhrases({ phrases }: Analysis): string[] {
  return PHRASES.filter((key) => !phrases.has(key));
}
