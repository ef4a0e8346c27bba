// Numbers that several of the engine's files share. The build puts their values into the code that uses them.

/**
 * A state of a `DenseScanner` is the offset of its row. The offset is odd if a token ends in that state, so the scanning
 * loop needs no further lookup. A row starts with the next state for each byte of a `TextWindow`.
 */
export const enum ScannerRow {
  /** This byte stands for any code unit that is not ASCII, and for the end of the window. Its entry is always unknown. */
  OtherByte = 128,
  /** The best token so far, or 0. */
  Best,
  /** The address of the state in Lezer's automaton. */
  Source,
  /** The edge that a code unit beyond ASCII has taken last: its first unit, the unit after its last, and its target. */
  WideFrom,
  WideTo,
  WideNext,
  /** The size is even, and leaves room for a row that starts at an odd offset. */
  Size = 136,
  /** These two entries are no states. */
  Unknown = 0,
  Stop = -1,
}

/** Past these limits, Lezer takes over. */
export const enum EngineLimit {
  /** A longer step may never end, and a watchdog sees only Lezer's steps. */
  ActionsInStep = 200,
  /** The watchdog must see a stack grow for a while before the stack reaches Lezer's own limit of depth. */
  Depth = 800,
  /** Each split copies the records since the ambiguity began. Past this many numbers, Lezer's way is faster. */
  AmbiguousLength = 8192,
}
