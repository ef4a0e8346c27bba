// The one cost model of repairs. An edit has traits, and costs the sum of their weights. A cost stands for the negative
// logarithm of a chance: that the repaired text is the one that was meant, and that its writer typed the broken one.
// So an edit that costs 1 more is about a third as likely. docs/accuracy.md says what the weights were fitted to.
//
// No trait may know a language. An example shows what was typed, and after an arrow what the edit makes of it.

export const WEIGHTS = {
  // A token is missing. `sorts.ts` has the sorts.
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
  "missing layout": 5.3,
  "missing stray": 9,
  offered: -1.4, // the message lists it
  "keyword's peers": 0.8, // for each doubling of the tokens that could stand there
  "whole keyword": 2.7, // a statement of one word
  "odd operator": 1.4, // one of many, and not `+`
  "second choice": 1.7, // for each likelier placeholder, quote or cure
  "needless placeholder": 4, // a keyword could be that statement
  "makes text": 12, // `{% a b %}` → `{% a %}b %}`
  further: 3, // each `)` after the first, in `f(g(1` → `f(g(1))`
  "further value": 8.3, // a placeholder after another missing token
  "two separators": 8, // `[1 2 3]`
  dictated: 1, // the only token that can follow, as in `{% endif %}`
  "missing pair": 8, // `if a {` → `if (a) {`
  "pair after keyword": -2.9, // or after a line's first word
  "pair around assignment": 3.7, // `var a = 1` → `var(a = 1)`

  // Where it goes. An ender is `;`, `,`, `:` or a closer.
  "ender ends line": -2.4,
  "ender starts line": 3,
  "ender inside line": 5.4, // only `;` and a line break, and not within `( )`
  "ender after first name": 1.8, // `a b` → `a: b`
  "separator ends line": 2.3,
  "other ends line": 0.4,
  "keyword starts line": -1.8,
  "keyword after keyword": -3, // `else (a) {` → `else if (a) {`
  "equals after first name": -1, // `a b` → `a = b`
  "joiner after literal": -2.9, // `"a" b` → `"a", b`
  "dot in a gap": 3, // `a b` → `a.b`
  "closer in a gap": 1.4, // `(a + b` → `(a) + b`
  "closer after closer": -1, // `f(g(a)` → `f(g(a))`
  "closer before keyword": -0.9, // `[f(a for` → `[f(a) for`
  "closer before opener": 4.8, // `f(a[0]` → `f(a)[0]`
  "empty brackets": 2.6,

  // A token is extra.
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
  "extra keyword": 5.9,
  "extra value": 7.4,
  "extra layout": 7.6,
  "extra stray": 5.6,
  twin: -2.6, // `,,`, and the last `=` of `!==`
  "extra mark ends line": -2.4,
  "extra word ends line": -1.8,
  "extra word starts line": 2,
  "word before the last": 1.5, // the `a` of `import a b`
  "word before definition": -4.6, // the `var` of `var a = 1`
  "familiar word": 1.5, // it occurs elsewhere too
  "leaves a lone name": 5.3, // `from a` → `a`
  "mark in run": 3.4, // for each of several that go at once
  "word in run": 4.4, // the `n` of `\n`
  "stray run": -2.3, // it starts with a character that is no token
  "empty pair": -2.7, // `[]`

  // One token stands for another that is like it.
  misspelt: -4.7, // `retrun`
  "share of typos": 13.8, // of the word's letters
  "other first letter": 4.3, // `catch` → `match`
  "keyword as typo": 4.3, // `def` → `del`
  abbreviation: 2.9, // `function` → `func`
  "wrong gap": 0.8, // `elseif`, `= =`
  "joined over a gap": 5, // `else if` → `elif`
  synonym: 1.9, // `&&` → `and`
  "single for double": 0.4, // `=` → `==`, and back
  reversed: -2.9, // `=<`
  "near mark": -0.5, // `->` → `=>`
  "shorter mark": 3.3, // `>>>` → `>>`
  "other mark": 5.7, // `=` → `:=`
  confused: 2.7, // `=` → `:`
  "other separator": -0.2, // `,` → `;`, and back
  "other opener": 1.7,
  "other closer": -0.4,
  "other slash": 1.5, // `\` → `/`
  "look-alike": 0, // `–` → `-`
  "odd number": 0, // `.5`
  swapped: 3.2, // `;)`
  "slip's peers": 0, // for each doubling of the tokens that could stand there
  "offered slip": -1.8, // the message lists it
  "completes a stray": -4, // `}` → `}}`
  "key's colon": -7, // `{a = 1}`

  // Or for one that is not.
  replaced: 4.6,
  "mark for word": 4.6, // the word is lost
  "stand-in": 4.6, // a made-up value for the blamed word: the check goes on with it, but it is never offered
  "keyword for keyword": 8.4, // `import` → `from`
  "keyword for value": 11.6, // `catch` → `except`
  "other keyword starts line": -4.1,

  // The writer's words are kept.
  requoted: 3, // `'a'` → `"a"`
  "opening quote": 3.5, // `a"` → `"a"`
  "closing quote": -4, // `["a, "b"]` → `["a", "b"]`
  "closing quotes": 2, // the same for a string of many lines
  "other comment": 2, // `# a` → `// a`
  quoted: 4.4, // `a` → `"a"`
  "quoted stray": -1.4, // `\n` → `"\n"`
  "quoted code": 4.4, // `a + b` → `"a + b"`
  "quoted earlier": 7.6, // the parser had taken its start
  escaped: -2.5, // `'it's'`
  "escaped before mark": 2, // the string seemed to end there
  "escaped before gap": 5, // and what may follow a value does
  renamed: 4.3, // `class` → `class_`
  "renamed operand": -0.1, // `class = 1`
  cure: -1.3, // of a slip that the reading found, such as an unclosed string
  reindented: 2.5,

  // How far before the error it is.
  earlier: -1.3, // the parser notices most mistakes a little late
  distance: 0.4, // for each doubling of the pieces between
  "before the end": 0.8, // the error is that the text ends
  "by indentation": 1.7, // these three are instead of those, for a bracket that a misfit points to
  "far by indentation": 0.2,
  "opener by indentation": -4.5, // a closer is indented as its line

  // What the text says of the result.
  misfits: 4.2, // for each doubling of the lines that `layout.ts` finds badly indented
  unusual: 0.2, // by the habits of this text
  "unusual in the corpus": 0.15, // by those of `build --corpus`
  "familiar pair": -1.4, // `self.` where that occurs elsewhere
  "stuck soon": 2.4, // divided by the pieces until the parser is stuck again
};

/** What an edit pays against one that gets further in the text, by where it is stuck. */
export const LEAD = {
  /** It leaves a mistake more. */
  pastTheLine: 10,
  /** Each of the two leaves a mistake. */
  onTheLine: 2,
  /** A closer that starts a line has lost its opener, and the edit is the likeliest reason. */
  atLeadingCloser: 16,
};

export const MARGINS = {
  /** How much the evidence may yet lower an edit's cost. The search weighs none that would need more. */
  hope: 3,
  slightHope: 1,
  /** How much more than the best a repair may cost and still be offered beside it. */
  offered: 3,
  /** How far the best must lead for a message to name it. */
  clear: 1.5,
  /** Guesses that differ by less are equally good. */
  tie: 0.3,
  /** The most that a repair may cost to count as plain, to be named, to be offered, and to be tried at all. */
  plain: 3,
  likely: 8,
  poor: 12,
  hopeless: 20,
};
