// The cost model of repairs. A candidate edit has features, such as "missing colon", and its cost is the sum of their
// weights. The cheapest edit is the likeliest, so a negative weight favours an edit.
//
// A cost stands for the negative logarithm of a probability: that the repaired text is what the writer meant, and that
// the writer typed the broken text instead. So an edit that costs 1 more is about a third as likely.
// docs/figures.md says which data the weights were fitted to.
//
// No feature may depend on a particular language. An example shows what was typed, and after an arrow what the edit
// makes of it. An opener is an opening bracket, and a closer is a closing bracket.

export const WEIGHTS = {
  // The edit inserts a token. Each category of `token-categories.ts` has its own weight.
  "missing terminator": 4,
  "missing separator": 4.9,
  "missing colon": 4.3,
  "missing equals": 5.2,
  "missing dot": 2,
  "missing block opener": 5.6,
  "missing block closer": 4.3,
  "missing opener": 4.3,
  "missing closer": 4.5,
  "missing operator": 6.6,
  "missing keyword": 4.5,
  "missing value": 4.9,
  "missing white space": 5.3,
  "missing stray character": 9,

  // How much of a guess the new token is.
  "listed in the message": -1.4, // The message names the token as expected.
  "keyword alternatives": 0.8, // It counts once for each doubling of the tokens that could stand there.
  "standalone keyword": 2.7, // The keyword needs nothing after it, like a statement of one word.
  "arbitrary operator": 1.4, // Many operators would fit, and the new one is not `+`.
  "less likely choice": 1.7, // It counts once for each likelier placeholder, quote or fix.
  "needless placeholder": 4, // A standalone keyword could end the line, so no value need be made up.
  "hides mistake in free text": 12, // `{% a b %}` → `{% a %}b %}`

  // The edit inserts several tokens.
  "additional token": 3, // It counts for each delimiter after the first token: `f(g(1` → `f(g(1))`
  "additional placeholder": 8.3, // A made-up value follows another inserted token.
  "two missing separators": 8, // `[1 2 3]` → `[1, 2, 3]`
  "forced token": 1, // Almost no other token can follow the previous one, as in `{% endif %}`.
  "missing parentheses": 8, // `if a {` → `if (a) {`
  "parentheses after keyword": -2.9, // The `(` follows a keyword, or the first word of a line.
  "parentheses around assignment": 3.7, // `var a = 1` → `var(a = 1)`

  // Where the new token stands. A delimiter is `;`, `,`, `:` or a closer. In this group, `{` counts as one too.
  "delimiter ends line": -2.4,
  "delimiter starts line": 3, // This does not count for `}`.
  "terminator inside line": 5.4, // White space, or a `;` outside `( )`, goes into the middle of a line.
  "delimiter after first name": 1.8, // It follows the name that starts the line: `a b` → `a: b`
  "separator ends line": 2.3,
  "other token ends line": 0.4, // The token is neither a delimiter nor white space.
  "keyword ends accepted line": 3, // The parser had read past the line, and the new keyword needs more after it.
  "keyword starts line": -1.8,
  "keyword after keyword": -3, // `else (a) {` → `else if (a) {`
  "equals after first name": -1, // `a b` → `a = b`
  "equals before number": -1, // `for i 1, 9` → `for i = 1, 9`
  "separator or operator after literal": -2.9, // `"a" b` → `"a", b`
  "dot beside a space": 3, // `a b` → `a.b`
  "dot ends line": 3, // The next line starts with a keyword, which the dot would turn into the name of a field.
  "closer beside a space": 1.4, // `(a + b` → `(a) + b`
  "closer after closer": -1, // `f(g(a)` → `f(g(a))`
  "closer before keyword": -0.9, // `[f(a for` → `[f(a) for`
  "closer before opener": 4.8, // `f(a[0]` → `f(a)[0]`
  "empty brackets": 2.6, // The new bracket makes a pair with nothing inside.

  // The edit deletes a token. Each category has its own weight.
  "extra terminator": 4.3,
  "extra separator": 1.6,
  "extra colon": 4.1,
  "extra equals": 3.4,
  "extra dot": 2.2,
  "extra block opener": 6.4,
  "extra block closer": 3.4,
  "extra opener": 6.5,
  "extra closer": 3.1,
  "extra operator": 3.1,
  "extra keyword": 3.9,
  "extra value": 5.4,
  "extra white space": 7.6,
  "extra stray character": 5.6,

  // This weight is no probability, so it is never fitted. A wrong repair that adds something is easy to see and to undo, but
  // one that drops a word loses what the writer meant. So such an edit must be clearly likelier than the others.
  "dropped word": 2,

  // Where the deleted token stood.
  "duplicate token": -2.6, // It repeats its neighbour: `,,` → `,`, and `!==` → `!=`
  "extra punctuation ends line": -2.4,
  "extra word ends line": -1.8,
  "extra word starts line": 2,
  "extra word before last name": 1.5, // `import a b` → `import b`
  "extra word before assignment": -4.6, // `var a = 1` → `a = 1`
  "word occurs elsewhere": 1.5, // The edit deletes or respells a word that the text uses more than once.
  "leaves a lone name": 5.3, // Only a name is left on the line: `from a` → `a`

  // The edit deletes a run of two or three tokens.
  "punctuation in deleted run": 3.4, // It counts for each token that is not a word or a literal.
  "word in deleted run": 2.4, // It counts for a word that is attached to a stray character, like the `n` of `\n`.
  "run starts with stray character": -2.3,
  "run is empty brackets": -2.7, // The run is a pair such as `[]`.

  // The edit fixes a typo: it replaces a token with a similar one.
  "misspelt word": -4.7, // `retrun` → `return`
  "share of wrong letters": 13.8, // It is multiplied by the number of typos per letter.
  "other first letter": 4.3, // `catch` → `match`
  "misspelt word is a keyword": 4.3, // `def` → `del`
  abbreviation: 2.9, // `function` → `func`, or the reverse
  "missing or extra space": 0.8, // `elseif` → `else if`, and `= =` → `==`
  "joined across a space": 5, // `else if` → `elif`
  synonym: 1.9, // `&&` → `and`, or the reverse
  "single or double character": 0.4, // `=` → `==`, or the reverse
  "reversed operator": -2.9, // `=<` → `<=`
  "confusable character in operator": -0.5, // `->` → `=>`
  "extra character ends operator": 3.3, // `>>>` → `>>`
  "other similar operator": 5.7, // `=` → `:=`
  "confusable punctuation": 2.7, // `=` → `:`
  "other separator": -0.2, // `,` → `;`, or the reverse
  "other opener": 1.7, // `[` → `(`
  "other closer": -0.4, // `]` → `)`
  "backslash for slash": 1.5, // `\` → `/`
  "look-alike character": 0, // `–` → `-`
  "wrong zeros in number": 0, // `.5` → `0.5`
  "swapped punctuation": 3.2, // `;)` → `);`
  "swapped words": 0.5, // `def async` → `async def`
  "swapped word is a name": 5.5, // Only one of the two words is a keyword.
  "other pair of brackets": 5, // `{1, 2}` → `[1, 2]`
  "extra parentheses": 5, // `for (a; b; c) {` → `for a; b; c {`
  "typo alternatives": 0, // It counts once for each doubling of the tokens that could stand there.
  "typo fix listed in the message": -1.8, // The message names the new token as expected.
  "completes stray character": -4, // `}` → `}}`, where `}` alone is no token
  "colon after key": -7, // `{a = 1}` → `{a: 1}`

  // The edit replaces a token with one that is not similar.
  "unrelated replacement": 4.6,
  "punctuation replaces word": 4.6, // The writer's word is lost.
  "placeholder replaces word": 4.6, // The check may continue with such an edit, but the edit is never shown.
  "keyword replaces keyword": 8.4, // `import` → `from`
  "keyword replaces value": 11.6, // `catch` → `except`, where `catch` is only a name
  "replacement keyword starts line": -4.1,

  // The edit keeps the writer's words, and changes quotes, escapes or the like.
  "other quotes": 3, // `'a'` → `"a"`
  "missing opening quote": 3.5, // `a"` → `"a"`
  "missing closing quote": -4, // `["a, "b"]` → `["a", "b"]`
  "unclosed multi-line string": 2, // The edit closes such a string earlier, or deletes its opening quotes.
  "other comment syntax": 2, // `# a` → `// a`
  "quoted words": 4.4, // `a` → `"a"`
  "quoted stray character": -1.4, // `\n` → `"\n"`
  "quoted code": 4.4, // `a=1` → `"a=1"`
  "quoted expression": 2, // `a + b` → `"a + b"`. The check may continue with such an edit, but the edit is never shown.
  "quoted before the error": 7.6, // The parser had already accepted the first of the quoted words.
  "quoted value": 4.5, // `2.4.1` → `"2.4.1"`
  "extra quotes": 5, // `"a": 1` → `a: 1`
  "other closing quote": -1.5, // `"a'` → `"a"`
  "doubled quote": 3.5, // The quote is escaped as in `'it''s'`.
  "escaped markup": -2, // `&` → `&amp;`
  "escaped quote": -2.5, // `'it's'` → `'it\'s'`
  "escaped quote before non-word": 2, // No word follows the quote, so the string may really end there.
  "escaped quote before space or delimiter": 5, // The quote is followed by what often follows a whole string.
  "renamed keyword": 4.3, // `class` → `class_`
  "renamed keyword is operand": -0.1, // `class = 1` → `class_ = 1`
  "malformed token fix": -1.3, // `reading/` proposed the edit, for example to close a string.
  "key without punctuation": 0.5, // `port 80` → `port: 80`. See `layout-edits.ts`.
  "changed indentation": 2.5,

  // How far before the error the edit is.
  "before the error": -1.3, // The parser notices most mistakes a little late.
  "distance from the error": 0.4, // It counts once for each doubling of the tokens in between.
  "text ends early": 0.8, // The edit is before the error, and the error is the end of the text.

  // These three replace the previous three when a misindented line suggests the edit.
  "suggested by indentation": 1.7,
  "distance of misindented line": 0.2, // It counts once for each doubling of the tokens in between.
  "opener suggested by indentation": -4.5, // The edit adds `{` to the line that a `}` is aligned with.

  // The edit concerns a block that is enclosed by words or tags. See `block-edits.ts`.
  "missing closer of block": 1.5, // `if a then b` → `if a then b end`
  "missing opener of block": -0.5, // `def f(a)` → `def f(a) do`
  "extra closer of block": 2.5,
  "wrong closer": -5, // `<em>a</me>` → `<em>a</em>`, and `ENDIF` → `END IF`
  "misindented blocks": 5, // It counts once for each doubling of such blocks.

  // How well the result fits the rest of the text.
  "misindented lines": 4.2, // It counts once for each doubling of such lines. See `indentation.ts`.
  "unusual in this text": 0.2, // It is multiplied by how much rarer the new sequence of tokens is than the old one.
  "unusual in the corpus": 0.15, // The same, by the statistics that `build --corpus` collects.
  "token pair occurs elsewhere": -1.4, // The edit makes a pair, such as `self.`, that the text already has.
  "destroyed token": 5, // It counts for each token that becomes a part of some free text. See `harm.ts`.
  "repeated mistake": 1.5, // The edit is also made further on: `{a: 1; b: 2; c: 3}`. See `repeats.ts`.
  "fails again soon": 2.4, // It is divided by the number of tokens that the parser reads before it fails again.
};

/** When the search compares two edits, the edit after which the parser fails sooner gets one of these penalties. */
export const EARLIER_FAILURE_PENALTY = {
  /** The other edit gets past the line of the error, so this edit leaves one more mistake. */
  usual: 10,
  /** The parser fails on the line of the error after either edit, so both leave a mistake. */
  bothOnSameLine: 2,
  /** The parser fails at a closer that starts a line. The edit is the likeliest reason that it has no opener. */
  atLeadingCloser: 16,
};

/** Differences between costs. */
export const MARGINS = {
  /**
   * How much the search expects `evidence.ts` to lower a candidate's cost, at most. The search skips a candidate that
   * would need more than this to compete.
   */
  hope: 3,
  /** The same allowance for a group of candidates that has not been listed yet. */
  groupHope: 1,
  /** How much more than the best repair another repair may cost, and still be shown beside it. */
  offered: 3,
  /** How much cheaper than the second repair the best repair must be for a message to name it. */
  clearLead: 1.5,
  /** Two guesses whose costs differ by less than this are equally good. */
  tie: 0.3,
};

/** The highest cost at which an edit still gets each treatment. */
export const MAX_COST = {
  /** The closer of a block is inserted, although another open block makes the parser fail at the same place again. */
  unconfirmed: 0,
  /** The repair is so obvious that it is no sign of a cascade of errors. */
  obvious: 3,
  /** The repair is likely enough for a message to name it. */
  likely: 8,
  /** The repair is shown. */
  shown: 12,
  /** The candidate is tried on the parser. */
  tried: 20,
};
