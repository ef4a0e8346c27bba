// How @lezer/lr encodes its tables and its syntax nodes as numbers. The build puts the values of these enums into the
// code that uses them, because the engine's loops would be slower with imported constants.
//
// `goto` starts with a count and an address for each term, 1 if it has no gotos. There follow groups: twice the number
// of source states (plus one in the last group), the target, and the sources.
//
// A state of a token automaton is its group mask, the address of its edges and their number, then pairs of an accepted
// token and its groups, then the edges as triples: from, to, target address.

/** `states` has six numbers a state. The last is a reduction that only error recovery uses. */
export const enum StateRow {
  Flags,
  /** These two are addresses of action lists in `data`. */
  Actions,
  Skips,
  TokenizerMask,
  DefaultReduction,
  Size = 6,
}

export const enum StateFlag {
  InSkipRule = 1,
  Accepting = 2,
}

/**
 * An action list holds triples: a token, and an action in two halves. After `End` comes 0, or `Next` and the address of
 * more triples, or `Other` and the action for all other tokens.
 */
export const enum ListCode {
  End = 0xffff,
  Next = 1,
  Other = 2,
}

/** An action holds a state or a rule in its low 16 bits, three flags, and a reduction's depth on top. */
export const enum ActionCode {
  Value = 0xffff,
  Reduce = 1 << 16,
  /** A shift with this flag enters a state and reads nothing. */
  Goto = 1 << 17,
  /** A reduction with this flag joins two parts of a repeat. */
  Repeat = Goto,
  /** A shift with this flag skips its token. A reduction with it ends a skipped rule. */
  Stay = 1 << 18,
  DepthShift = 19,
  /** The engine adds this flag to some actions. Its stacks are never deep enough for a depth that needs this bit. */
  Unusual = 1 << 29,
}

/** A cell of a stack is three numbers: a state, the offset of the next symbol, and the length of the records before it. */
export const enum StackCell {
  Size = 3,
}

/**
 * A stack's buffer has a record of four numbers for each node: its term, start, end and size. Children come before their
 * parent, and the size counts the numbers of both. A negative size marks a special record.
 */
export const enum NodeRecord {
  Size = 4,
  /** The first number is an index into the reused nodes. */
  Reused = -1,
  /** The first number is the hash that the context has had until here. */
  ContextChange = -3,
  /** The first number is the furthest offset that the parse has looked at until here. */
  LookedAhead = -4,
}

export const enum LezerLimit {
  /** Lezer records that a tokenizer has looked past its token only if it looked about this many characters further. */
  LookMargin = 25,
  /** At this many stack cells Lezer gives up on the innermost constructs, even in strict mode. */
  Depth = 2800,
  /** Lezer breaks up a chain of operators after this many reductions that are long and have the same start. */
  LongReductions = 300,
  LongReductionLength = 2000,
  /** Lezer keeps at most this many stacks, and only one of those that have more than `RivalLength` in their buffer. */
  Stacks = 12,
  RivalLength = 500,
}
