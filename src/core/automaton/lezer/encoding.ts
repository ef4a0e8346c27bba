// How @lezer/lr encodes its tables and its syntax nodes as numbers.
//
// `goto` starts with a count and an address for each term, 1 if it has no gotos. There follow groups: twice the number
// of source states (plus one in the last group), the target, and the sources.
//
// A state of a token automaton is its group mask, the address of its edges and their number, then pairs of an accepted
// token and its groups, then the edges as triples: from, to, target address.

// `states` has six numbers a state: flags, where its actions and its skip actions start in `data`,
// its tokenizer mask, its default reduction, and a reduction that only error recovery uses.
export const ROW_SIZE = 6;
export const IN_SKIP_RULE = 1;
export const ACCEPTING = 2;

// An action list holds triples: a token, and an action in two halves. After END comes DONE,
// NEXT (the address of more triples) or OTHER (the action for all other tokens).
export const END = 0xffff;
export const NEXT = 1;
export const OTHER = 2;

// An action holds a state or a rule in its low 16 bits, three flags, and a reduction's depth on top.
export const VALUE = 0xffff;
export const REDUCE = 1 << 16;
/** A shift with this flag enters a state and reads nothing. A reduction with it joins two parts of a repeat. */
export const GOTO = 1 << 17;
/** A shift with this flag skips its token. A reduction with it ends a skipped rule. */
export const STAY = 1 << 18;
export const DEPTH_SHIFT = 19;

// A stack's buffer has a record of four numbers for each node: its term, start, end and size. Children come before
// their parent, and the size counts the numbers of both. A negative size marks a special record, whose first number is
// the index of a reused node, the hash of a context, or how far the tokenizers have looked.
export const RECORD = 4;
export const REUSED = -1;
export const CONTEXT_CHANGE = -3;
export const LOOKED_AHEAD = -4;

/** Lezer records that a tokenizer has looked past its token only if it looked about this many characters further. */
export const LOOK_MARGIN = 25;

/** At this many stack cells Lezer gives up on the innermost constructs, even in strict mode. */
export const MAX_DEPTH = 2800;
