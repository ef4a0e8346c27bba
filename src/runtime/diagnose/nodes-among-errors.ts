// Adds the diagnostics of `@node` to those of a text that has syntax errors.
//
// Such a text has no true tree, and every way to get past an error can make up nodes. For example, if the `<` of a
// broken XML tag is skipped, its close tag becomes a `MismatchedCloseTag`. So we ask two independent sources: Lezer's
// own recovery, and a strict parse of the text as our repairs have left it. A node is reported only if both have it.

import type { SyntaxNode } from "@lezer/common";
import { applyDefaultReductions } from "../../core/automaton/interpreter.js";
import { overlaps } from "../../core/text/change.js";
import type { Range } from "../../core/text/change.js";
import { hasNonSpace } from "../../core/text/characters.js";
import { strictParser } from "../engine/live-parse.js";
import type { Lexicon } from "../reading/lexicon.js";
import { Reading } from "../reading/reading.js";
import { SiteFacts } from "../reading/site-facts.js";
import type { Work } from "../reading/work.js";
import type { Diagnostic } from "./diagnostic.js";
import { describeNodes, markedNodesIn } from "./marked-nodes.js";
import type { NodeOptions } from "./marked-nodes.js";
import { hasErrorNode, wholeTree } from "./trees.js";

const holdsError = (node: SyntaxNode): boolean => node.type.isError || hasErrorNode(node.toTree());

/**
 * Whether a node lies in a construct whose first part is broken, and whose last part is missing. The node may then be
 * that last part. In `<it em>x</item>`, the close tag is mismatched only because of the mistake in the open tag.
 */
function mayEndBrokenConstruct(node: SyntaxNode): boolean {
  for (let outer = node.parent; outer?.parent; outer = outer.parent) {
    const { from, to } = outer.lastChild!;
    if (from === to && outer.firstChild!.to <= node.from && holdsError(outer.firstChild!)) return true;
  }
  return false;
}

/** Returns the marked nodes that Lezer's error recovery finds, except those that it has visibly had a part in. */
function* recoveredNodes({ parser }: Lexicon, text: string, { messages }: NodeOptions): Work<SyntaxNode[]> {
  // The copy has no embedded parsers, whose nodes belong to other messages.
  const tree = yield* wholeTree(strictParser(parser), text);
  return markedNodesIn(tree, messages).filter((node) => !holdsError(node) && !mayEndBrokenConstruct(node));
}

/**
 * Returns the marked nodes that a strict parse finishes before it fails, if it does fail. A node that ends with the last
 * token counts only if the parser reduces it whatever comes next. Otherwise it may be the start of something correct.
 */
function* finishedNodes(lexicon: Lexicon, text: string, options: NodeOptions): Work<SyntaxNode[]> {
  const reading = new Reading(lexicon.parser, text);
  const { status, tree, pos } = yield* reading.advance(Infinity, true);
  if (status !== "stuck") return tree ? markedNodesIn(tree, options.messages) : [];
  const { stacks, previousEnd, found } = new SiteFacts(reading, lexicon, pos);
  const lastStart = Math.max(
    ...stacks.map((stack) => applyDefaultReductions(lexicon.automaton, stack).start),
  );
  return (yield* recoveredNodes(lexicon, text, options)).filter(
    ({ from, to }) => to < previousEnd || (lastStart <= from && from < to && to <= found.from),
  );
}

/** Returns those of the `recovered` nodes that the repaired text of `reading` has too, with the same text. */
function* confirmedByRepairs(
  recovered: readonly SyntaxNode[],
  { text, original }: Reading,
  lexicon: Lexicon,
  options: NodeOptions,
): Work<SyntaxNode[]> {
  const keyOf = (from: number, to: number, name: string): string => `${from} ${to} ${name}`;
  const confirmed = new Set<string>();
  for (const node of yield* finishedNodes(lexicon, text.read(0, text.length), options)) {
    const from = text.toBase(node.from);
    const to = from + node.to - node.from;
    if (text.read(node.from, node.to) === original.slice(from, to)) confirmed.add(keyOf(from, to, node.name));
  }
  return recovered.filter(({ from, to, name }) => confirmed.has(keyOf(from, to, name)));
}

/** Whether a node and a syntax error blame the same text. */
const isAtError = (node: Range, error: Diagnostic): boolean =>
  node.from === error.from || overlaps(node, error);

/**
 * Whether a syntax error is only the result of a node before it. In XML's `<a>x</b>`, the input ends too early only
 * because `</b>` is not `</a>`. One sign is that the error's best repair changes the node. Another is that the input
 * ends right after the node, unless a repair shows that something unlike the node is missing, as `)` is in `f(012`.
 */
function resultsFrom(error: Diagnostic, node: Range, document: string): boolean {
  const changes = error.repairs.at(0)?.changes ?? [];
  if (changes.some((change) => overlaps(change, node))) return true;
  const endsAfterNode = error.from === error.to && !hasNonSpace(document.slice(node.to, error.from));
  return (
    endsAfterNode &&
    changes.every(({ insert }) => !hasNonSpace(insert) || insert.trimStart()[0] === document[node.from])
  );
}

/**
 * Returns `errors` together with the diagnostics of the marked nodes, in the order of the text. `reading` has found the
 * errors, and holds the repaired text.
 */
export function* withMarkedNodes(
  errors: readonly Diagnostic[],
  reading: Reading,
  lexicon: Lexicon,
  options: NodeOptions,
): Work<Diagnostic[]> {
  const { view, original } = reading;
  const recovered = yield* recoveredNodes(lexicon, original, options);
  if (!recovered.length) return [...errors];
  const confirmed = yield* confirmedByRepairs(recovered, reading, lexicon, options);
  let nodes = describeNodes(confirmed, view, options);

  // The author's message for a node says more than the error that results from the node, so it takes that error's place.
  const [first, ...later] = errors;
  const beforeFirst = describeNodes(yield* finishedNodes(lexicon, original, options), view, options);
  const cause = first && beforeFirst.findLast((node) => resultsFrom(first, node, view.document));
  if (cause) {
    cause.repairs = first.repairs.filter(({ changes }) => changes.some((change) => overlaps(change, cause)));
    nodes = nodes.filter(({ from, to }) => from !== cause.from || to !== cause.to);
  }
  const kept = cause ? later : errors;
  const apart = nodes.filter((node) => !kept.some((error) => isAtError(node, error)));
  return [...apart, ...(cause ? [cause] : []), ...kept].sort((a, b) => a.from - b.from);
}
