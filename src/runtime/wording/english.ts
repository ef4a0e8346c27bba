// Every fixed phrase that a diagnostic can contain. A messages file can reword a phrase with `@phrase` and its key, so
// the keys and their `$` variables are a part of the file format. The English texts may change between releases.

/** The phrases that a terminal or an editor puts around a diagnostic's own text. */
export const HEADINGS = {
  error: "error",
  hint: "hint",
  note: "note",
  fix: "fix",
  "other-fix": "or",
  see: "see",
  "stops-here": "The parser stops here.",
  "stops-at-end": "The parser stops at the end of the input.",
  "stops-at": "The parser stops at line $line, column $column.",
  "note-at": "Line $line, column $column: $note",
  "more-errors": "There are more errors after these $count.",
  "annotation-title": "Syntax error",
  "annotation-fix": "Fix: $repair",
  "plain-quote": "“$text”",
};

export const ENGLISH = {
  // The parts of `$found` and `$expected`
  "end-of-input": "the end of the input",
  "end-of-line": "the end of the line",
  "white-space": "white space",
  "something-else": "something else",
  "list-next": "$first, $next",
  "list-last": "$first or $last",

  // Notes
  "still-open": "This $text is still open.",
  "same-mistake": "The same mistake is here.",
  "starts-here": "It starts here.",
  "missing-at-line-end": "$text may be missing at the end of this line.",

  // Hints
  "did-you-mean": "Did you mean $text?",
  "did-you-mean-instead": "Did you mean $text instead of $old $where?",
  "is-missing": "Is $text missing $where?",
  "one-too-many": "Is $old one too many?",
  "giving-up": "So much is wrong that this text may be in another language. The rest was not checked.",

  // The labels of repairs
  insert: "Insert $text $where",
  surround: "Insert $text before and after $old",
  delete: "Delete $old",
  replace: "Replace $old with $text",
  "delete-space": "Delete the space",
  indent: "Indent the line",
  "indent-line": "Indent line $line",
  reindent: "Change the indentation",
  "reindent-line": "Change the indentation of line $line",
  repeated: "$repair ($count times)",
  placeholder: "$repair (a placeholder $what)",

  // The parts of `$old` and `$where`
  earlier: "the earlier $text",
  "the-one-on-line": "the $text on line $line",
  before: "before $text",
  "on-line": "on line $line",
  "after-line": "after line $line",
  "at-line-end": "at the end of the line",
  "at-end-of-line": "at the end of line $line",

  // Malformed tokens and the nesting limit. A phrase may be the message, or a hint beside a written message.
  unclosed: "This $what is never closed.",
  "end-it": "End it with $text.",
  "bad-escape": "$text is not a valid escape.",
  "cannot-hold": "This $what cannot hold $text.",
  "merge-conflict":
    "This line marks a merge conflict. Keep one of the two versions, and delete Git's markers.",
  "keyword-as-name": "$text is a keyword, so it cannot be used as a name.",
  "stray-character": "The character $text cannot be used here.",
  "stray-invisible": "$what cannot be used here.",
  "no-comments": "This language has no comments.",
  "wrong-indentation": "The indentation of this line does not fit here.",
  "too-deep": "The text is nested too deeply: it is past Lezer's nesting limit. Split it into smaller parts.",
  "too-deep-here": "The limit is reached here.",

  // Automatic messages
  "expected-but-found": "Expected $expected $purpose, but found $found.",
  expected: "Expected $expected $purpose.",
  unexpected: "Did not expect $found here.",
  "to-finish": "to finish the $what",
  inside: "in the $what",
  after: "after $text",
  "part-of": "$part of the $what",

  ...HEADINGS,
};

export type Heading = keyof typeof HEADINGS;
export type Phrase = keyof typeof ENGLISH;

/**
 * These replace the usual phrases for embedded code, where the document continues after the parsed text. If a messages
 * file rewords one of these keys, its phrase is used for both embedded and ordinary text.
 */
export const IN_EMBEDDED_TEXT = {
  "end-of-input": "the end of the embedded code",
  "stops-at-end": "The parser stops at the end of the embedded code.",
} satisfies Partial<typeof ENGLISH>;
