// Compares two messages files, called left and right. It finds what the left file has and the right file lacks or words
// differently. The right file may be a translation. All line numbers in the results are those of the left file.

import { slotsOf } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { hasEveryPlace } from "./coverage.js";
import { isNodeLine, isWritten, messageOf } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { statelessLinesOf } from "./tags.js";
import type { Problem, ProblemWithoutLine } from "./problem.js";
import { PHRASES } from "./rewording.js";
import { wordsOf } from "./sentence-text.js";

/** A sentence or a known mistake, with its entry. */
interface SubjectLine {
  readonly entry: Entry;
  readonly line: Line;
}

/** A sentence or known mistake of the left file, and the lines of the right file that are about the same thing. */
interface Counterparts {
  readonly own: SubjectLine;
  /** This is missing if the right file lacks a counterpart. */
  readonly others?: readonly SubjectLine[];
}

function counterpartsOf(left: Analysis, right: Analysis): Counterparts[] {
  const rightByKey = new Map(statelessLinesOf(right).map((other) => [other.key, [other]]));
  return [
    ...left.claims.map((own) => {
      const slots = slotsOf(own).filter((slot) => left.owners.get(slot) === own);
      const isMissing = slots.some((slot) => !right.owners.has(slot) && !hasEveryPlace(right, slot));
      return { own, others: isMissing ? undefined : slots.flatMap((slot) => right.owners.get(slot) ?? []) };
    }),
    ...statelessLinesOf(left).map((own) => ({ own, others: rightByKey.get(own.key) })),
  ];
}

/**
 * Reports each line of the left file that has no counterpart. For the other lines, `judge` says what is wrong with the
 * two entries, which counts only if the left entry has a written message. `location` is the right file's name and line.
 */
function compare(
  left: Analysis,
  right: Analysis,
  rightName: string,
  judge: (own: Entry, other: Entry, location: string) => ProblemWithoutLine | undefined,
): Problem[] {
  const problems = counterpartsOf(left, right).flatMap(({ own, others }): Problem[] => {
    const line = own.line.number;
    if (!others) {
      const missing =
        own.line.kind === "mistake"
          ? `No entry in ${rightName} has this ${isNodeLine(own.line) ? "node" : "mistake"}.`
          : `No sentence in ${rightName} reaches this error state.`;
      return [{ kind: "gap", line, message: `${missing} Add this one there.` }];
    }
    const findings = others.map((other) =>
      judge(own.entry, other.entry, `${rightName}:${other.line.number}`),
    );
    const finding = isWritten(own.entry) && findings.find(Boolean);
    return finding ? [{ kind: finding.kind, line, message: finding.message }] : [];
  });
  // A line with several last tokens gives the same problem for each token, so repeats are removed.
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

/** Compares two files in the same language, where different messages are a problem. */
export function compareMessages(left: Analysis, right: Analysis, rightName: string): Problem[] {
  return compare(left, right, rightName, (own, other, location) =>
    messageOf(own) === messageOf(other)
      ? undefined
      : { kind: "different", message: `This error state has another message at ${location}.` },
  );
}

/**
 * Returns the directives that a translation needs too. The key says what a directive is for, as in `@label expression`.
 */
function translatableDirectives(file: MessagesFile): Map<string, Line> {
  const lines = file.filter((block): block is Line => block.kind === "directive");
  return new Map(
    lines.flatMap((line): [string, Line][] => {
      const [directive, subject] = wordsOf(line.text).map(({ text }) => text);
      if (directive === "@link") return [[directive, line]];
      return ["@label", "@phrase", "@noun"].includes(directive) ? [[`${directive} ${subject}`, line]] : [];
    }),
  );
}

/**
 * Compares a file with its translation `right`, where equal messages are a problem. The directives that the translation
 * must have are taken from `leftFile`.
 */
export function compareTranslation(
  left: Analysis,
  leftFile: MessagesFile,
  right: Analysis,
  rightName: string,
): Problem[] {
  const inEntries = compare(left, right, rightName, (own, other, location) => {
    if (!isWritten(other))
      return { kind: "placeholder", message: `This has only the placeholder at ${location}. Translate it.` };
    const [code = "none", otherCode = "none"] = [left.codes.get(own), right.codes.get(other)];
    if (code !== otherCode)
      return {
        kind: "directive",
        message: `The code is ${code} here, but ${otherCode} at ${location}. Make them agree.`,
      };
    const message = `This message is the same at ${location}. Is it translated?`;
    return messageOf(own) === messageOf(other) ? { kind: "different", message } : undefined;
  });
  const rightDirectives = translatableDirectives(right.file);
  const inDirectives = [...translatableDirectives(leftFile)].flatMap(([subject, { number }]): Problem[] =>
    rightDirectives.has(subject)
      ? []
      : [{ kind: "gap", line: number, message: `${rightName} has no ${subject}. Add one there.` }],
  );
  return [...inDirectives, ...inEntries];
}

/**
 * Returns the keys of the fixed phrases that the file has no `@phrase` for, and that a reader therefore gets in
 * English.
 */
export function englishPhrases({ phrases }: Analysis): string[] {
  return PHRASES.filter((key) => !phrases.has(key));
}
