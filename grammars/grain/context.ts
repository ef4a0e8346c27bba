// What the tokenizers need to know about the tokens before them.

import { ContextTracker } from "@lezer/lr";
import * as terms from "./generated/parser.terms.js";

/** What the last token makes of a line break. After a comma, the grammar decides. */
export type Breaks = "count" | "ignored" | "afterComma";

/** A `when` guard that is being read, with the number of brackets that are open inside it. */
interface OpenGuard {
  readonly brackets: number;
  readonly outer: OpenGuard | null;
}

export interface Context {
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
/** The nodes whose last token is one of those. Repeats, which have no name, end in a separator too. */
const OPEN_ENDED = ["", "Guard", "ForStart", "ForTest"];

// This runs for every token: look it up in an array, and outside guards allocate nothing.
const EFFECTS: (Breaks | "skipped" | undefined)[] = [];
for (const term of SKIPPED) EFFECTS[term] = "skipped";
for (const term of IGNORE_BREAKS) EFFECTS[term] = "ignored";
EFFECTS[terms.comma] = "afterComma";

const COUNT: Context = { breaks: "count", guard: null };
const IGNORED: Context = { breaks: "ignored", guard: null };
const AFTER_COMMA: Context = { breaks: "afterComma", guard: null };

function contextOf(breaks: Breaks, guard: OpenGuard | null): Context {
  if (guard) return { breaks, guard };
  return breaks === "count" ? COUNT : breaks === "ignored" ? IGNORED : AFTER_COMMA;
}

function guardAfter(guard: OpenGuard | null, term: number): OpenGuard | null {
  if (term === terms.when) return { brackets: 0, outer: guard };
  if (!guard) return null;
  const change = OPENERS.includes(term) ? 1 : CLOSERS.includes(term) ? -1 : 0;
  return change ? { ...guard, brackets: guard.brackets + change } : guard;
}

/** Whether a `=>` here ends a guard, and so belongs to no function. */
export function endsGuard({ guard }: Context): boolean {
  return guard?.brackets === 0;
}

export const layoutContext = new ContextTracker<Context>({
  start: IGNORED,
  shift(context, term) {
    const effect = EFFECTS[term] ?? "count";
    return effect === "skipped" ? context : contextOf(effect, guardAfter(context.guard, term));
  },
  reduce: (context, term) =>
    term === terms.Guard ? contextOf(context.breaks, context.guard?.outer ?? null) : context,
  reuse(context, { type }) {
    if (type.isSkipped) return context;
    return contextOf(OPEN_ENDED.includes(type.name) ? "ignored" : "count", context.guard);
  },
  // How a node parses does not depend on what the token before it makes of line breaks.
  hash: (context) => +endsGuard(context),
});
