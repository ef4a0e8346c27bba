// Finds out why an incremental tree is wrong. It looks for the first place where the grammar's code gave the fresh parse
// another token than it gave the incremental tree, and compares what the code saw in the two calls. If the code saw
// another context, an experiment shows which part of the context tracker is at fault.

import type { LRParser } from "@lezer/lr";
import { recordingCalls } from "../../../core/automaton/lezer/code-calls.js";
import type { CodeAnswer, CodeCall, CodeId } from "../../../core/automaton/lezer/code-calls.js";
import { hasStrictContext, withExactHash, withExactReuse } from "../../../core/automaton/lezer/context-variants.js";
import { groupBy } from "../../../core/text/groups.js";
import { isWrong, parseIncrementally, parseWhole, reparse, reusedNodes, textAfter } from "./reparse.js";
import type { Reparse, TextEdit } from "./reparse.js";

export type ReparseCause =
  /** An experiment has confirmed these four faults of the context tracker. `code` is what read the context. */
  | { readonly kind: "no hash" | "weak hash" | "not strict" | "reuse"; readonly code: CodeId }
  /** The code saw another context, and neither experiment helps. */
  | { readonly kind: "context"; readonly code: CodeId }
  | { readonly kind: "looks back" | "looks ahead"; readonly code: CodeId; readonly distance: number }
  | { readonly kind: "unseen text" | "stack" | "own state"; readonly code: CodeId }
  /** The grammar's code gave the same tokens both times. */
  | { readonly kind: "tables" };

/** Two calls at the same place with different results. `isReused` says that the stale call was in the old parse. */
interface Disagreement {
  readonly fresh: CodeCall;
  readonly stale: CodeCall;
  readonly isReused: boolean;
}

const keyOf = ({ code, pos }: CodeCall): string => `${pos} ${code.kind} ${code.index}`;

/** Moves the calls of the old parse to their places in the edited text, and keeps those inside reused nodes. */
function reusedCalls(calls: readonly CodeCall[], { change }: TextEdit, trees: Reparse): CodeCall[] {
  const growth = change.insert.length - (change.to - change.from);
  const reused = reusedNodes(trees);
  return calls
    .filter(({ pos }) => pos < change.from || pos >= change.to)
    .map((call) => (call.pos < change.from ? call : { ...call, pos: call.pos + growth }))
    .filter(({ pos }) => reused.some(({ from, to }) => from <= pos && pos <= to));
}

function firstDisagreement(fresh: CodeCall[], reused: CodeCall[], repeated: CodeCall[]): Disagreement | null {
  const earlier = [reused, repeated].map((calls) => groupBy(calls, keyOf));
  const missingFrom = (calls: CodeCall[]) => (call: CodeCall) => calls.every(({ result }) => result !== call.result);
  for (const [key, calls] of groupBy(fresh, keyOf)) {
    const [inReused = [], inRepeated = []] = earlier.map((byKey) => byKey.get(key));
    // One place has several calls if the parser reduces or splits there.
    const others = [...inReused, ...inRepeated];
    const [onlyFresh, onlyStale] = [calls.find(missingFrom(others)), others.find(missingFrom(calls))];
    if (!others.length || (!onlyFresh && !onlyStale)) continue;
    const stale = onlyStale ?? others[0];
    return { fresh: onlyFresh ?? calls[0], stale, isReused: inReused.includes(stale) };
  }
  return null;
}

/** Returns the answers that differ, for as long as both calls asked the same questions. */
function differentAnswers({ fresh, stale }: Disagreement): CodeAnswer[] {
  const different: CodeAnswer[] = [];
  for (const [i, answer] of fresh.answers.entries()) {
    const other = stale.answers[i];
    if (other?.about !== answer.about) break;
    if (other.value !== answer.value) different.push(answer);
    if (other.offset !== answer.offset) break;
  }
  return different;
}

function trackerFault(parser: LRParser, edit: TextEdit, isReused: boolean): ReparseCause["kind"] | null {
  const isCuredBy = (variant: LRParser): boolean => !isWrong(reparse(variant, edit));
  const exactReuse = (base: LRParser): LRParser =>
    withExactReuse(base, (recording) => void parseWhole(recording, textAfter(edit)));
  if (!isReused && isCuredBy(exactReuse(parser))) return "reuse";
  const ownHashes = new Set<number>();
  const exactHash = withExactHash(parser, ownHashes);
  if (!isCuredBy(exactHash) && !isCuredBy(exactReuse(exactHash))) return null;
  if (!hasStrictContext(parser)) return "not strict";
  // Lezer gives a tracker without `hash` a function that returns zero.
  return [...ownHashes].every((hash) => hash === 0) ? "no hash" : "weak hash";
}

function causeOfDisagreement(parser: LRParser, edit: TextEdit, disagreement: Disagreement): ReparseCause {
  const { code, answers } = disagreement.fresh;
  const different = differentAnswers(disagreement);
  const text = different.find(({ about }) => about === "text");
  if (text) return { kind: text.offset! < 0 ? "looks back" : "looks ahead", code, distance: Math.abs(text.offset!) };
  const sawOtherContext = different.some(({ about }) => about === "context");
  const fault = sawOtherContext && trackerFault(parser, edit, disagreement.isReused);
  if (fault) return { kind: fault, code } as ReparseCause;
  if (different.some(({ about }) => about === "stack")) return { kind: "stack", code };
  if (sawOtherContext) return { kind: "context", code };
  return { kind: answers.some(({ about }) => about === "unseen") ? "unseen text" : "own state", code };
}

/** Parses both texts anew, and returns the trees with the cause, or null if the incremental tree is right. */
export function findCause(parser: LRParser, edit: TextEdit): { cause: ReparseCause; trees: Reparse } | null {
  const [oldCalls, repeatedCalls, freshCalls]: CodeCall[][] = [[], [], []];
  const old = parseWhole(recordingCalls(parser, oldCalls), edit.before);
  const incremental = parseIncrementally(recordingCalls(parser, repeatedCalls), edit, old);
  const trees = { old, incremental, fresh: parseWhole(recordingCalls(parser, freshCalls), textAfter(edit)) };
  if (!isWrong(trees)) return null;
  const disagreement = firstDisagreement(freshCalls, reusedCalls(oldCalls, edit, trees), repeatedCalls);
  return { cause: disagreement ? causeOfDisagreement(parser, edit, disagreement) : { kind: "tables" }, trees };
}
