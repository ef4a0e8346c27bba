// The interpreter's answers about source text. `OVERSHOOT` means that the text is valid so far, but incomplete.

import type { Explanation } from "../../src/grammar/testing/explain/explanation.js";
import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import { readSentenceOf } from "../../src/runtime/reading/read-sentence.js";
import type { SentenceOfText } from "../../src/runtime/reading/read-sentence.js";
import { readTokens } from "../../src/runtime/reading/read-tokens.js";
import { finish } from "../../src/runtime/reading/work.js";
import { diagnose, formatDiagnostic } from "../../src/index.js";
import type { Diagnosis, Diagnostic } from "../../src/index.js";
import { literalsAt } from "../../src/runtime/diagnose/literals-at.js";
import { isFromTree } from "../../src/runtime/diagnose/diagnostic.js";
import { messageOnOneLine } from "../../src/core/text/printable.js";
import type { Language } from "../project/language.js";
import type { Project } from "../project/project.js";
import { asMessage, paint, paintFrame } from "../terminal/output.js";
import { drawSyntaxTree } from "../terminal/tree.js";
import { describeExplanation } from "../testing/report/finding-text.js";
import { showFields } from "./views.js";

export interface JudgedText {
  readonly verdict: "ACCEPT" | "REJECT" | "OVERSHOOT";
  readonly text: string;
  readonly diagnosis: Diagnosis;
}

/** Returns words such as " in error state 12". A node that `@node` marks has no error state. */
const inState = (diagnostic: Diagnostic): string =>
  isFromTree(diagnostic) ? "" : ` in error state ${diagnostic.state}`;

export function judgeText({ parser, messages }: Language, line: string, maxErrors?: number): JudgedText {
  // Some languages need the line break that ended the line.
  const text =
    readTokens(parser, line).stop === line.length && readTokens(parser, `${line}\n`).stop === null
      ? `${line}\n`
      : line;
  const diagnosis = diagnose(parser, text, { messages, maxErrors });
  const [first] = diagnosis.diagnostics;
  return {
    verdict: !first ? "ACCEPT" : first.from < text.length || isFromTree(first) ? "REJECT" : "OVERSHOOT",
    text,
    diagnosis,
  };
}

export function textVerdictLine(language: Language, line: string): string {
  const { verdict, diagnosis } = judgeText(language, line, 1);
  const [first] = diagnosis.diagnostics;
  return first
    ? `${verdict} at column ${first.column}${isFromTree(first) ? "" : ","}${inState(first)}: ${asMessage(messageOnOneLine(first.message))}`
    : verdict;
}

export function sentenceOf({ parser, messages }: Language, text: string): SentenceOfText {
  const [first] = diagnose(parser, text, {
    messages: { ...messages, nodes: undefined },
    maxErrors: 1,
  }).diagnostics;
  return readSentenceOf(lexiconOf(parser, messages), text, Infinity, first?.state);
}

/** `explanations` has one element for each diagnostic. */
export function showText(
  project: Project,
  language: Language,
  { text, diagnosis }: JudgedText,
  explanations: readonly Explanation[],
): string {
  const { names } = project.grammar;
  const { sentence, ends, cut } = sentenceOf(language, text);
  const [first] = diagnosis.diagnostics;
  const read = [
    "tokens",
    [
      sentence.tokens
        .slice(0, ends.length)
        .map((token) => names[token])
        .join(" ") + (cut ? " …" : ""),
    ],
  ] as const;
  if (!first)
    return [paint("green", "ACCEPT"), showFields([read]), drawSyntaxTree(diagnosis.tree, text)]
      .filter(Boolean)
      .join("\n");
  return [
    `${paint("red", "REJECT")}${inState(first)}`,
    showFields(isFromTree(first) ? [read] : [read, ["expected", [first.expected.join(" ")]]]),
    ...diagnosis.diagnostics.flatMap((diagnostic, i) => [
      asMessage(formatDiagnostic(text, diagnostic, { paint: paintFrame })),
      ...describeExplanation(explanations[i]),
    ]),
    ...(diagnosis.truncated ? [`There are more errors than the ${diagnosis.diagnostics.length} shown.`] : []),
  ].join("\n");
}

export function textCandidates({ parser, messages }: Language, before: string): string[] {
  return finish(literalsAt(lexiconOf(parser, messages), before, before.length));
}
