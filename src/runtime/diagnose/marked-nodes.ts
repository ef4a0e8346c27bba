// Finds the nodes that a messages file marks as errors with `@node`, and builds their diagnostics.

import type { SyntaxNode, Tree } from "@lezer/common";
import type { Range } from "../../core/text/change.js";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import { describeText, END_OF_INPUT } from "../reading/description.js";
import { headingsAmong } from "../wording/headings.js";
import { phrasebookAt } from "../wording/phrasebook.js";
import { fillPhrase } from "../wording/template.js";
import type { CompiledMessages } from "./compiled.js";
import { codeAndUrl } from "./describe.js";
import { diagnosticAt } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";

export interface NodeOptions {
  readonly messages: CompiledMessages;
  readonly excerptLength?: number;
  /** The lines of the whole document. */
  readonly lines: Lines;
}

export const marksNodes = (messages?: CompiledMessages): messages is CompiledMessages =>
  !!messages?.nodes && Object.keys(messages.nodes).length > 0;

/** Returns the marked nodes of a tree, in order. Of nested nodes with the same range, only the outermost counts. */
export function markedNodesIn(tree: Tree, { nodes }: CompiledMessages): SyntaxNode[] {
  const names = new Set(Object.keys(nodes!));
  const marked: SyntaxNode[] = [];
  const cursor = tree.cursor();
  do {
    if (!names.has(cursor.name)) continue;
    const last = marked.at(-1);
    if (last?.from !== cursor.from || last.to !== cursor.to) marked.push(cursor.node);
  } while (cursor.next());
  return marked;
}

/** Returns what follows an empty node: the next node if only white space lies between, or else one word or character. */
function rangeAfter(empty: SyntaxNode, text: string): Range {
  const wordOrCharacter = /[\p{L}\p{N}_]+|\S|$/gu;
  wordOrCharacter.lastIndex = empty.to;
  const { index: from, 0: found } = wordOrCharacter.exec(text)!;
  const next = empty.cursor();
  while (next.from === next.to && next.next());
  return { from, to: next.from === from ? next.to : from + found.length };
}

/** Builds the diagnostics for marked nodes of the view's text, except those that the view excuses. */
export function describeNodes(nodes: readonly SyntaxNode[], view: View, options: NodeOptions): Diagnostic[] {
  const { messages, excerptLength, lines } = options;
  const phrasebook = phrasebookAt({ lexicon: { facts: messages }, reading: { view } });
  const quote = ({ from, to }: Range): string =>
    phrasebook.describe(from < to ? describeText(view.written(from, to), excerptLength) : END_OF_INPUT);
  return nodes
    .filter(({ from, to }) => !view.excuses?.(from, to, from === view.text.length))
    .map((node) => {
      const { from, to, name } = node;
      const index = messages.nodes![name];
      const found = quote(from < to ? node : rangeAfter(node, view.text));
      const message = fillPhrase(messages.texts[index], { found });
      return {
        ...diagnosticAt(view, lines, { from, to, message }),
        written: true,
        ...codeAndUrl(messages, { index }),
        ...headingsAmong(messages.phrases),
      };
    });
}
