// Finds the sentence, known mistake or `@node` line that a diagnostic's message came from. A diagnostic does not record this, so each
// message is tagged with its source before the parse, and the tag is taken off afterwards.

import type { LRParser } from "@lezer/lr";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages, Diagnostic } from "../../src/index.js";
import type { Analysis, SlotClaim } from "../../src/messages/file/analysis.js";
import { printMistake, printNode, statelessLinesOf } from "../../src/messages/file/tags.js";
import type { MistakeLine, NodeLine } from "../../src/messages/file/tags.js";

const END_OF_TAG = "\0";

export interface Attributed extends Diagnostic {
  /** The source of a written message: the key of its slot, or the text of its `@mistake` or `@node` line. */
  readonly source?: string;
}

/** Whether a source is the key of a slot: an error state, perhaps with a bad token and a place. */
export const isSlot = (source: string): boolean => /^\d+( \d+)?(@.*)?$/s.test(source);

/** A text, with the top rule and the dialects to parse it with. */
export interface TextToParse {
  readonly text: string;
  readonly top: string;
  readonly dialect: string;
}

/** Returns a copy in which each message starts with its source. */
export function tagSources(messages: CompiledMessages): CompiledMessages {
  const texts: string[] = [];
  const codes: Record<string, string> = {};
  const tag = (source: string, index: number): number => {
    // A `$` in the source is doubled, so that it is not read as a variable.
    const tagged = texts.push(source.replaceAll("$", "$$$$") + END_OF_TAG + messages.texts[index]) - 1;
    if (messages.codes?.[index]) codes[tagged] = messages.codes[index];
    return tagged;
  };
  return {
    ...messages,
    slots: Object.fromEntries(
      Object.entries(messages.slots).map(([slot, index]) => [slot, tag(slot, index)]),
    ),
    mistakes: messages.mistakes?.map((each) => ({
      ...each,
      message: tag(printMistake(each), each.message),
    })),
    nodes:
      messages.nodes &&
      Object.fromEntries(
        Object.entries(messages.nodes).map(([name, index]) => [name, tag(printNode(name), index)]),
      ),
    texts,
    codes,
  };
}

export function readSourceTag(diagnostic: Diagnostic): Attributed {
  if (!diagnostic.written) return diagnostic;
  const [source, ...rest] = diagnostic.message.split(END_OF_TAG);
  return { ...diagnostic, message: rest.join(END_OF_TAG), source };
}

/** Returns a function that gives the first diagnostic of a text. */
export function firstDiagnostic(
  base: LRParser,
  plain: CompiledMessages,
): (run: TextToParse) => Attributed | undefined {
  const messages = tagSources(plain);
  const parsers = new Map<string, LRParser>();
  return ({ text, top, dialect }) => {
    const key = `${top} ${dialect}`;
    if (!parsers.has(key)) parsers.set(key, base.configure({ top, dialect }));
    return diagnose(parsers.get(key)!, text, { messages, maxErrors: 1 }).diagnostics.map(readSourceTag)[0];
  };
}

export function ownerOfSource(
  analysis: Analysis,
  source: string | undefined,
): SlotClaim | MistakeLine | NodeLine | undefined {
  return analysis.owners.get(source ?? "") ?? statelessLinesOf(analysis).find(({ key }) => key === source);
}
