// Which sentence or known mistake a diagnostic's message came from. A diagnostic does not say, so each message is made
// to start with its source.

import type { LRParser } from "@lezer/lr";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages, Diagnostic } from "../../src/index.js";
import type { Analysis, Claim } from "../../src/messages/file/analysis.js";
import { printMistake } from "../../src/messages/file/heads.js";
import type { Mistake } from "../../src/messages/file/heads.js";

const END_OF_MARK = "\0";

export interface Attributed extends Diagnostic {
  /** For a written message: its slot, or its `@mistake` line. */
  readonly source?: string;
}

export const isSlot = (source: string): boolean => /^\d+( \d+)?(@.*)?$/s.test(source);

/** A text, with the top rule and the dialects to parse it with. */
export interface TextToParse {
  readonly text: string;
  readonly top: string;
  readonly dialect: string;
}

export function markSources(messages: CompiledMessages): CompiledMessages {
  const texts: string[] = [];
  const codes: Record<string, string> = {};
  const mark = (source: string, index: number): number => {
    // A `$` of the source would be taken for a variable.
    const marked = texts.push(source.replaceAll("$", "$$$$") + END_OF_MARK + messages.texts[index]) - 1;
    if (messages.codes?.[index]) codes[marked] = messages.codes[index];
    return marked;
  };
  return {
    ...messages,
    slots: Object.fromEntries(
      Object.entries(messages.slots).map(([slot, index]) => [slot, mark(slot, index)]),
    ),
    mistakes: messages.mistakes?.map((each) => ({
      ...each,
      message: mark(printMistake(each), each.message),
    })),
    texts,
    codes,
  };
}

export function readMark(diagnostic: Diagnostic): Attributed {
  if (!diagnostic.written) return diagnostic;
  const [source, ...rest] = diagnostic.message.split(END_OF_MARK);
  return { ...diagnostic, message: rest.join(END_OF_MARK), source };
}

/** Returns a function that gives the first diagnostic of a text. */
export function firstDiagnostic(
  base: LRParser,
  plain: CompiledMessages,
): (run: TextToParse) => Attributed | undefined {
  const messages = markSources(plain);
  const parsers = new Map<string, LRParser>();
  return ({ text, top, dialect }) => {
    const key = `${top} ${dialect}`;
    if (!parsers.has(key)) parsers.set(key, base.configure({ top, dialect }));
    return diagnose(parsers.get(key)!, text, { messages, maxErrors: 1 }).diagnostics.map(readMark)[0];
  };
}

export function subjectOf(
  { owners, mistakes }: Analysis,
  source: string | undefined,
): Claim | Mistake | undefined {
  return owners.get(source ?? "") ?? mistakes.find(({ known }) => printMistake(known) === source);
}
