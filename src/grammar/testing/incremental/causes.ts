// Finds out why an incremental tree is wrong. It looks for the first place where the grammar's code gave the fresh
// parse another token than it gave the incremental tree, and compares what the code saw in the two calls. If the code
// saw another context, an experiment shows which part of the context tracker is at fault.

import type { LRParser } from "@lezer/lr";
import { recordingCalls } from "../../../core/automaton/lezer/code-calls.js";
import type { CodeId } from "../../../core/automaton/lezer/code-calls.js";
import {
  hasContext,
  hasStrictContext,
  withExactHash,
  withExactReuse,
} from "../../../core/automaton/lezer/context-variants.js";
import { splitOffsets } from "../../../core/automaton/lezer/splits.js";
import type { Term } from "../../../core/automaton/tables.js";
import { differentAnswers, firstDisagreement, missedEmptyToken, reusedCalls } from "./disagreement.js";
import type { CallDisagreement, ReparseCalls } from "./disagreement.js";
import {
  firstDifference,
  hasError,
  isWrong,
  parseIncrementally,
  parseWhole,
  reparse,
  reusedNodes,
  textAfter,
} from "./reparse.js";
import type { Reparse, ReusedNode, TextEdit } from "./reparse.js";

export type ReparseCause =
  /** An experiment has confirmed these faults of the context tracker. `code` is what read the context. */
  | { readonly kind: "reuse" }
  | { readonly kind: "no hash" | "weak hash" | "not strict"; readonly code: CodeId }
  /** The code saw another context, and no experiment helps. */
  | { readonly kind: "context"; readonly code: CodeId }
  | { readonly kind: "looks back" | "looks ahead"; readonly code: CodeId; readonly distance: number }
  | { readonly kind: "unseen text" | "stack" | "own state"; readonly code: CodeId }
  /** Lezer reused a node without first asking the tokenizer, which would have given the token `term`. */
  | { readonly kind: "empty token"; readonly code: CodeId; readonly term: Term }
  /** The grammar's code gave the same tokens both times. `term` is the first node that differs. */
  | { readonly kind: "ambiguity"; readonly term: Term };

class CauseFinder {
  private readonly reused: readonly ReusedNode[];

  constructor(
    private readonly parser: LRParser,
    private readonly edit: TextEdit,
    private readonly trees: Reparse,
    private readonly calls: ReparseCalls,
  ) {
    this.reused = reusedNodes(trees);
  }

  find(): ReparseCause | null {
    const { parser, edit, calls, reused } = this;
    // This experiment prevents no reuse, so it cannot hide another cause. It can come first.
    if (hasContext(parser) && this.isCuredBy(this.withExactReuse(parser))) return { kind: "reuse" };
    const stale = reusedCalls(calls.old, edit, reused);
    const disagreementFrom = (start: number): CallDisagreement | null =>
      firstDisagreement(
        calls.fresh.filter(({ pos }) => pos >= start),
        stale,
        calls.repeated,
      );
    // A disagreement before the first wrong node is often harmless, because the parser has read that token again.
    const disagreement = disagreementFrom(firstDifference(this.trees)?.from ?? 0);
    // One of two dedents shows only in the number of calls. That is a weak sign, since reductions repeat calls too.
    const missed = missedEmptyToken(calls, reused, !disagreement);
    if (missed && missed.pos <= (disagreement?.fresh.pos ?? Infinity))
      return this.hashFault(missed.code) ?? { kind: "empty token", code: missed.code, term: missed.term };
    const suspect = disagreement ?? disagreementFrom(0);
    return suspect ? this.causeOf(suspect) : this.ambiguity();
  }

  private isCuredBy(variant: LRParser): boolean {
    return !isWrong(reparse(variant, this.edit));
  }

  private withExactReuse(parser: LRParser): LRParser {
    return withExactReuse(parser, (recording) => void parseWhole(recording, textAfter(this.edit)));
  }

  private hashFault(code: CodeId): ReparseCause | null {
    if (!hasContext(this.parser)) return null;
    const ownHashes = new Set<number>();
    const exact = withExactHash(this.parser, ownHashes);
    if (!this.isCuredBy(exact) && !this.isCuredBy(this.withExactReuse(exact))) return null;
    if (!hasStrictContext(this.parser)) return { kind: "not strict", code };
    // Lezer gives a tracker without `hash` a function that returns zero.
    return { kind: [...ownHashes].every((hash) => hash === 0) ? "no hash" : "weak hash", code };
  }

  private causeOf(disagreement: CallDisagreement): ReparseCause | null {
    const { code, answers, pos } = disagreement.fresh;
    const different = differentAnswers(disagreement);
    const offset = different.find(({ about }) => about === "text")?.offset;
    if (offset !== undefined)
      return { kind: offset < 0 ? "looks back" : "looks ahead", code, distance: Math.abs(offset) };
    // Once a wrong node has been reused, the context and the stack differ as a consequence.
    if (different.length && this.followsWrongNode(pos)) return this.ambiguity();
    const sawOtherContext = different.some(({ about }) => about === "context");
    const hashFault = sawOtherContext && this.hashFault(code);
    if (hashFault) return hashFault;
    if (different.some(({ about }) => about === "stack")) return { kind: "stack", code };
    if (sawOtherContext) return { kind: "context", code };
    return { kind: answers.some(({ about }) => about === "unseen") ? "unseen text" : "own state", code };
  }

  /** Whether a reused node that the fresh tree does not have ends before this offset. */
  private followsWrongNode(pos: number): boolean {
    const freshNodes = new Set<string>();
    this.trees.fresh.iterate({ enter: ({ name, from, to }) => void freshNodes.add(`${name} ${from} ${to}`) });
    return this.reused.some(
      ({ tree: { type }, from, to }) =>
        to < pos && !type.isAnonymous && !freshNodes.has(`${type.name} ${from} ${to}`),
    );
  }

  /** Blames an ambiguity if a fresh parse has several stacks somewhere in the reused text. */
  private ambiguity(): ReparseCause | null {
    const splits = splitOffsets(this.parser, textAfter(this.edit));
    if (!splits.some((pos) => this.reused.some(({ from, to }) => from <= pos && pos <= to))) return null;
    const node = firstDifference(this.trees) ?? this.trees.fresh.topNode;
    const rule = node.firstChild ? node : (node.parent ?? node);
    return { kind: "ambiguity", term: rule.type.id };
  }
}

/** After error recovery, a node can stand in any state and context, so these causes can arise with any grammar. */
const CAUSES_IN_RECOVERY: readonly ReparseCause["kind"][] = ["context", "stack", "empty token", "ambiguity"];

/**
 * Parses both texts anew, and returns the trees with the cause. Returns null if the incremental tree is right, or if
 * neither the grammar's code nor an ambiguity is at fault. Lezer itself is sometimes wrong with a sound grammar. For
 * example, it reuses a finished list when an item is added after a comment of a certain length.
 */
export function findCause(parser: LRParser, edit: TextEdit): { cause: ReparseCause; trees: Reparse } | null {
  const calls: ReparseCalls = { old: [], repeated: [], fresh: [] };
  const old = parseWhole(recordingCalls(parser, calls.old), edit.before);
  const incremental = parseIncrementally(recordingCalls(parser, calls.repeated), edit, old);
  const trees = { old, incremental, fresh: parseWhole(recordingCalls(parser, calls.fresh), textAfter(edit)) };
  const cause = isWrong(trees) && new CauseFinder(parser, edit, trees, calls).find();
  if (!cause || (hasError(old) && CAUSES_IN_RECOVERY.includes(cause.kind))) return null;
  return { cause, trees };
}
