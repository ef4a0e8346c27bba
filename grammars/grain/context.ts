// The context tracker, which remembers two facts for Grain's external tokenizers. layout.ts needs to know whether a
// line break counts after the last token. arrows.ts needs to know whether the parser is in a `when` guard.

import { ContextTracker } from "@lezer/lr";
import * as terms from "./generated/parser.terms.js";

/**
 * Whether a line break after the last token counts or is ignored. After a comma, it counts if the grammar allows one.
 */
export type Breaks = "count" | "ignored" | "afterComma";

/** A `when` guard that is being read, with the number of brackets that are open inside it. */
interface OpenGuard {
  readonly brackets: number;
  readonly outer: OpenGuard | null;
}

export interface LayoutContext {
  readonly breaks: Breaks;
  readonly guard: OpenGuard | null;
}

const OPENERS = [
  terms.parenthesisOpen,
  terms.parametersOpen,
  terms.squareOpen,
  terms.arrayOpen,
  terms.braceOpen,
];
const CLOSERS = [terms.parenthesisClose, terms.squareClose, terms.braceClose];
const SKIPPED = [terms.space, terms.LineComment, terms.commentStart, terms.commentText, terms.commentEnd];
/** The tokens after which a line break is ignored. */
const IGNORE_BREAKS = [
  ...OPENERS,
  ...[terms.angleOpen, terms.colon, terms.dot, terms.semicolon, terms._else],
  ...[
    terms.thinArrow,
    terms.thickArrow,
    terms.guardArrow,
    terms.equals,
    terms.boxEquals,
    terms.UpdateOperator,
  ],
  // A run of line breaks counts once.
  ...[terms.lineBreak, terms.ignoredBreak],
];
/** The nodes that end in a token of `IGNORE_BREAKS`. The empty name is for repeats, which end in a separator. */
const OPEN_ENDED = ["", "Guard", "ForStart", "ForTest"];

const COUNT: LayoutContext = { breaks: "count", guard: null };
const IGNORED: LayoutContext = { breaks: "ignored", guard: null };
const AFTER_COMMA: LayoutContext = { breaks: "afterComma", guard: null };

/**
 * The context after each token outside a guard. It is null for a skipped token, and missing where it is `COUNT`. The
 * tracker runs for every token, so it looks the answer up here, and allocates nothing outside guards.
 */
const AFTER_TOKEN: (LayoutContext | null | undefined)[] = [];
for (const term of SKIPPED) AFTER_TOKEN[term] = null;
for (const term of IGNORE_BREAKS) AFTER_TOKEN[term] = IGNORED;
AFTER_TOKEN[terms.comma] = AFTER_COMMA;

function contextOf(breaks: Breaks, guard: OpenGuard | null): LayoutContext {
  if (guard) return { breaks, guard };
  return breaks === "count" ? COUNT : breaks === "ignored" ? IGNORED : AFTER_COMMA;
}

function guardAfter(guard: OpenGuard | null, term: number): OpenGuard | null {
  if (term === terms.when) return { brackets: 0, outer: guard };
  if (!guard) return null;
  const change = OPENERS.includes(term) ? 1 : CLOSERS.includes(term) ? -1 : 0;
  return change ? { brackets: guard.brackets + change, outer: guard.outer } : guard;
}

/** Whether a `=>` here ends a guard, and so does not belong to a function. */
export function endsGuard({ guard }: LayoutContext): boolean {
  return guard !== null && guard.brackets === 0;
}

export const layoutContext = new ContextTracker<LayoutContext>({
  start: IGNORED,
  shift(context, term) {
    const listed = AFTER_TOKEN[term];
    if (listed === null) return context;
    const next = listed ?? COUNT;
    if (context.guard === null && term !== terms.when) return next;
    return contextOf(next.breaks, guardAfter(context.guard, term));
  },
  reduce: (context, term) =>
    term === terms.Guard ? contextOf(context.breaks, context.guard?.outer ?? null) : context,
  reuse(context, { type }) {
    if (type.isSkipped) return context;
    return contextOf(OPEN_ENDED.includes(type.name) ? "ignored" : "count", context.guard);
  },
  // Lezer reuses a node only where the hash is the same. The hash leaves out `breaks`, because the parse of a node does
  // not depend on whether a line break counts before it.
  hash: (context) => (endsGuard(context) ? 1 : 0),
});
