// The one cost model of repairs. An edit has traits, and costs the sum of their weights. A cost stands for the negative
// logarithm of a chance: that the repaired text is the one that was meant, and that its writer typed the broken one.
// So an edit that costs 1 more is about a third as likely. docs/performance.md says what the weights were fitted to.
//
// No trait may know a language. An example "A for B" reads: the repair gives A, or the writer typed A, as fits.

export const WEIGHTS = {
  // A token is missing. `sorts.ts` has the sorts.
  "missing terminator": 4.4,
  "missing separator": 4.8,
  "missing colon": 3.9,
  "missing equals": 5.1,
  "missing dot": 2,
  "missing block opener": 5.6,
  "missing block closer": 4.3,
  "missing opener": 4.2,
  "missing closer": 4.4,
  "missing operator": 6.4,
  "missing keyword": 4.3,
  "missing value": 4.7,
  "missing layout": 5.3,
  "missing stray": 9,
  offered: -1.3, // the message lists it
  "keyword's peers": 0.8, // for each doubling of the tokens that could stand there
  "whole keyword": 2.7, // a statement of one word
  "odd operator": 1.2, // one of many, and not `+`
  "second choice": 1.5, // for each likelier placeholder, quote or cure
  "needless placeholder": 3, // a keyword could be that statement
  "hides a stray": 5, // `%}}` for `}`, where the rest is free text
  further: 3, // the second `)` of `f(g(1`
  "further value": 7.8, // the `x` of `: x`
  dictated: 1, // the `endif` of `{% endif %}`
  "missing pair": 8.4, // `(a > 1)` for `a > 1`
  "pair after keyword": -2.3, // as after `if`
  "pair around assignment": 3.5, // `(a = 1)`

  // Where it goes. An ender is `;`, `,`, `:` or a closer.
  "ender ends line": -2.3,
  "ender starts line": 2.8,
  "ender inside line": 4.5, // only `;` and a line break
  "ender after first name": 1.6, // `a; b` for `a b`
  "separator ends line": 2,
  "other ends line": 0.4,
  "keyword starts line": -1.6,
  "equals after first name": -1.1, // `a = b` for `a b`
  "joiner after literal": -2.5, // `"a", b` for `"a" b`
  "dot in a gap": 3, // `a.b` for `a b`
  "closer in a gap": 1.2, // `(a) + b` for `(a + b`
  "closer after closer": -1, // `f(g(a))`
  "closer before keyword": -0.9, // `[f(a) for`
  "closer before opener": 4.1, // `f(a)[0]` for `f(a[0]`
  "empty brackets": 2.3,

  // A token is extra.
  "extra terminator": 3.9,
  "extra separator": 1.3,
  "extra colon": 4,
  "extra equals": 3.2,
  "extra dot": 1.9,
  "extra block opener": 6.1,
  "extra block closer": 3.2,
  "extra opener": 6,
  "extra closer": 3.1,
  "extra operator": 3,
  "extra keyword": 5.5,
  "extra value": 7.3,
  "extra layout": 6.8,
  "extra stray": 5.5,
  twin: -2.4, // `,,`
  "extra mark ends line": -2.3,
  "extra word ends line": -2,
  "extra keyword starts line": 2,
  "extra word before equals": -3.3, // `var a = 1`
  "familiar word": 0.5, // it occurs elsewhere too
  "leaves a lone name": 5, // `a` for `from a`
  "mark in run": 3.5, // for each of several that go at once
  "word in run": 4.2, // the `n` of `\n`
  "stray run": -2.5, // it starts with a character that is no token
  "empty pair": -2.9, // `[]`

  // One token stands for another that is like it.
  misspelt: -4, // `retrun`
  "share of typos": 13.1, // of the word's letters
  "other first letter": 4, // `catch` for `match`
  abbreviation: 2.9, // `func` and `function`
  "wrong gap": 0.8, // `elseif`, `= =`
  "joined over a gap": 4.2, // `else if` for `elif`
  synonym: 1.9, // `&&` and `and`
  "single for double": -0.4, // `=` and `==`
  reversed: -2.4, // `=<`
  "near mark": -0.3, // `->` for `=>`
  "shorter mark": 3.4, // `!==` for `!=`
  "other mark": 5.3, // `=` for `:=`
  confused: 2.5, // `=` for `:`
  "other separator": -1.2, // `,` and `;`
  "other opener": 1.5,
  "other closer": 0,
  "other slash": 1.7, // `\` for `/`
  "look-alike": 0, // `–` for `-`
  "bare point": 0, // `.5`
  swapped: 3.4, // `;)`
  "slip's peers": 0.3, // for each doubling of the tokens that could stand there
  "offered slip": -2, // the message lists it
  "completes a stray": -4, // `}` for `}}`
  "key's colon": -8, // `{a = 1}`

  // Or for one that is not.
  replaced: 4.3,
  "mark for word": 2.7,
  "keyword for keyword": 7.7, // `import` for `from`
  "keyword for value": 10.5, // `catch` for `except`
  "other keyword starts line": -3.7,

  // The writer's words are kept.
  requoted: 3, // `'a'` for `"a"`
  "opening quote": 4.7,
  quoted: 5.1, // `a` for `"a"`
  "quoted stray": -1.9, // `\n` for `"\n"`
  "quoted code": 4.2, // `a + b` for `"a + b"`
  "quoted earlier": 7.7, // the parser had taken its start
  escaped: 1.2, // `'it's'`
  "escaped before mark": 3.8, // the string seemed to end there
  renamed: 4.6, // `class` for `class_`
  "renamed operand": -0.7, // `class = 1`
  cure: -0.6, // of a slip that the reading found, such as an unclosed string
  reindented: 2.8,

  // How far before the error it is.
  earlier: -1.1, // the parser notices most mistakes a little late
  distance: 0.3, // for each doubling of the pieces between
  "before the end": 0.6, // the error is that the text ends
  "by indentation": 1.8, // these three are instead of those, for a bracket that a misfit points to
  "far by indentation": 0.2,
  "opener by indentation": -5.1, // a closer is indented as its line

  // What the text says of the result.
  misfits: 3.9, // for each doubling of the lines that `layout.ts` finds badly indented
  unusual: 0.2, // by the habits of this text
  "unusual in the corpus": 0.15, // by those of `build --corpus`
  "familiar pair": -1.4, // `self.` where that occurs elsewhere
  "stuck soon": 3.1, // divided by the pieces until the parser is stuck again
};

/** What an edit pays against one that gets further in the text, since it leaves a mistake more. */
export const ANOTHER_MISTAKE = 10;

export const MARGINS = {
  /** How much the evidence may yet lower an edit's cost. The search weighs none that would need more. */
  hope: 3,
  slightHope: 1,
  /** How much more than the best a repair may cost and still be offered beside it. */
  offered: 3,
  /** How far the best must lead for a message to name it. */
  clear: 1.5,
  /** The most that a repair may cost to count as plain, to be named, to be offered, and to be tried at all. */
  plain: 3,
  likely: 8,
  poor: 12,
  hopeless: 20,
};
