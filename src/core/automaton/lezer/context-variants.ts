// Makes copies of a parser in which one part of the context tracker is replaced by a version that cannot be wrong. If
// an incremental parse is right with such a copy, then that part of the tracker was at fault.

import type { Tree } from "@lezer/common";
import type { ContextTracker, LRParser } from "@lezer/lr";
import { describeContext } from "./code-calls.js";
import { rawParser } from "./internals.js";
import type { RawStack, RawTracker } from "./internals.js";

export const hasContext = (parser: LRParser): boolean => Boolean(rawParser(parser).context);

export const hasStrictContext = (parser: LRParser): boolean => Boolean(rawParser(parser).context?.strict);

interface TrackerChanges extends Partial<RawTracker> {
  reuse?(context: unknown, node: Tree, stack: RawStack): unknown;
}

function withTracker(parser: LRParser, changes: TrackerChanges): LRParser {
  const contextTracker: ContextTracker<unknown> = Object.assign(
    Object.create(rawParser(parser).context!),
    changes,
  );
  return parser.configure({ contextTracker });
}

/** Returns a copy in which different contexts have different hashes. `ownHashes` collects what the real hash gives. */
export function withExactHash(parser: LRParser, ownHashes = new Set<number>()): LRParser {
  const tracker = rawParser(parser).context!;
  const hashes = new Map<string, number>();
  function hash(context: unknown): number {
    const description = describeContext(context);
    if (!hashes.has(description)) hashes.set(description, hashes.size);
    if (tracker.strict) ownHashes.add(tracker.hash(context));
    return hashes.get(description)!;
  }
  return withTracker(parser, { hash, strict: true });
}

/**
 * Returns a copy in which a reused node leaves the context that parsing the node would leave. `parseFresh` must parse
 * the edited text with the parser that it is given, which shows those contexts.
 */
export function withExactReuse(parser: LRParser, parseFresh: (parser: LRParser) => void): LRParser {
  const tracker = rawParser(parser).context!;
  const contexts = new Map<string, unknown>();
  const keyOf = (term: number, stack: object): string => `${term} ${(stack as RawStack).reducePos}`;
  const reduce: RawTracker["reduce"] = (context, term, stack, ...rest) => {
    const next = tracker.reduce(context, term, stack, ...rest);
    contexts.set(keyOf(term, stack), next);
    return next;
  };
  parseFresh(withTracker(parser, { reduce }));
  return withTracker(parser, {
    reuse(context, node, stack) {
      const key = keyOf(node.type.id, stack);
      return contexts.has(key) ? contexts.get(key) : context;
    },
  });
}
