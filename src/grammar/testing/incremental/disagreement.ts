// Compares the calls of the grammar's code in a fresh parse with the calls from which an incremental tree was built.

import type { CodeAnswer, CodeCall } from "../../../core/automaton/lezer/code-calls.js";
import type { Range } from "../../../core/text/change.js";
import { groupBy } from "../../../core/text/groups.js";
import type { TextEdit } from "./reparse.js";

export interface ReparseCalls {
  /** The calls in the parse before the edit. */
  readonly old: CodeCall[];
  /** The calls in the incremental parse. */
  readonly repeated: CodeCall[];
  readonly fresh: CodeCall[];
}

/** Two calls at the same place with different results. */
export interface CallDisagreement {
  readonly fresh: CodeCall;
  readonly stale: CodeCall;
}

const keyOf = ({ code, pos }: CodeCall): string => `${pos} ${code.kind} ${code.index}`;

const sameResult = (a: CodeCall, b: CodeCall): boolean => a.term === b.term && a.length === b.length;

/** Moves the calls of the old parse to their places in the edited text, and keeps those inside reused nodes. */
export function reusedCalls(
  calls: readonly CodeCall[],
  { change }: TextEdit,
  reused: readonly Range[],
): CodeCall[] {
  const growth = change.insert.length - (change.to - change.from);
  return calls
    .filter(({ pos }) => pos < change.from || pos >= change.to)
    .map((call) => (call.pos < change.from ? call : { ...call, pos: call.pos + growth }))
    .filter(({ pos }) => reused.some(({ from, to }) => from <= pos && pos <= to));
}

export function firstDisagreement(
  fresh: CodeCall[],
  reused: CodeCall[],
  repeated: CodeCall[],
): CallDisagreement | null {
  const stale = groupBy([...reused, ...repeated], keyOf);
  const missingFrom = (calls: CodeCall[]) => (call: CodeCall) =>
    !calls.some((other) => sameResult(call, other));
  for (const [key, calls] of groupBy(fresh, keyOf)) {
    // One place has several calls if the parser reduces or splits there.
    const others = stale.get(key) ?? [];
    const [onlyFresh, onlyStale] = [calls.find(missingFrom(others)), others.find(missingFrom(calls))];
    if (!others.length || (!onlyFresh && !onlyStale)) continue;
    return { fresh: onlyFresh ?? calls[0], stale: onlyStale ?? others[0] };
  }
  return null;
}

/** Returns the answers that differ, for as long as both calls asked the same questions. */
export function differentAnswers({ fresh, stale }: CallDisagreement): CodeAnswer[] {
  const different: CodeAnswer[] = [];
  for (const [i, answer] of fresh.answers.entries()) {
    const other = stale.answers[i];
    if (other?.about !== answer.about) break;
    // If nothing else explains that the calls look at different offsets, they look at a fixed place, such as the start.
    const looksElsewhere = other.offset !== answer.offset;
    if (looksElsewhere && different.length) break;
    if (other.value !== answer.value) different.push(answer);
  }
  return different;
}

/**
 * Finds the fresh parse's first token without text at the start of a reused node, if the incremental parse missed it.
 */
export function missedEmptyToken(
  { fresh, repeated }: ReparseCalls,
  reused: readonly Range[],
  countsCalls: boolean,
): CodeCall | undefined {
  const starts = new Set(reused.map(({ from }) => from));
  return fresh.find((call) => {
    if (call.term < 0 || call.length || !starts.has(call.pos)) return false;
    const timesIn = (calls: CodeCall[]): number =>
      calls.filter((other) => other.pos === call.pos && sameResult(call, other)).length;
    return timesIn(repeated) < (countsCalls ? timesIn(fresh) : 1);
  });
}
