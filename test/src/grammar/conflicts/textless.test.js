import assert from "node:assert/strict";
import { diagnose } from "#src/index.js";
import { at, check, plainParser } from "../../../support/checking.js";

const grammarOf = (rules, end = '"\\n" | @eof') => `${rules}\n@tokens { Word { $[a-z]+ } end { ${end} } }`;

function cyclesIn(grammar) {
  const { problems, warnings } = check(grammar);
  assert.deepEqual(problems, []);
  return warnings.filter(({ kind }) => kind === "cycle");
}

describe("a token without text", () => {
  for (const [how, rules, place, text] of [
    ["a repeat of a rule", "@top T { Line* } Line { Word? end }", "Line*", "a\nb"],
    ["a repeat of its own", "@top T { Word end+ }", "end+", "a"],
    [
      "a rule that starts with itself",
      '@top T { a ";" } a { Word | a B } B { gap end } gap { "" | "-" }',
      "a",
      "a",
    ],
    ["a rule that follows it", '@top T { a } a { Word | end a ";" }', "a", ""],
    ["the skip set", "@top T { Word* } @skip { end }", "end", "a"],
    ["a skip rule", '@top T { Word* } @skip { Gap } @skip {} { Gap { " "? end } }', "Gap", "a"],
    ["a skip block", '@top T { A } @skip { end } { A { "(" Word ")" } }', "end", "(a"],
  ])
    it(`gets a warning if it can come again through ${how}`, () => {
      const grammar = grammarOf(rules);
      const places = cyclesIn(grammar).map((warning) => warning.places.map((own) => at(grammar, own)));
      assert.deepEqual(places, [["end", place]]);
      assert.throws(() => diagnose(plainParser(grammar), text), /the token `end` is read again and again/);
    });

  it("gets a warning in a local block", () => {
    const grammar = '@top T { (stop | rest)* } @local tokens { stop { ";" | @eof } @else rest }';
    assert.match(cyclesIn(grammar)[0].message, /^`stop` matches the end of the text/);
  });

  it("gets a warning if `@eof` is repeated inside it", () => {
    for (const end of ['("\\n" | @eof)+', '"#" ("-" | @eof)* "!"']) {
      const grammar = grammarOf("@top T { Word end }", end);
      assert.match(cyclesIn(grammar)[0].message, /^`end` has `@eof` in a repeat/);
      assert.throws(
        () => diagnose(plainParser(grammar), end.includes("#") ? "a#" : "a"),
        /`@eof` is matched again and again in the token `end`/,
      );
    }
  });

  it("gets no warning if each round needs text", () => {
    for (const grammar of [
      grammarOf("@top T { (Word end)* }"),
      grammarOf('@top T { (Word ";")* end end }'),
      grammarOf('@top T { a } a { Word | "(" a end }'),
      grammarOf('@top T { a } a { Word | a end ";" }'),
      grammarOf('@top T { Word* } @skip { Comment } Comment { "#" end }'),
      grammarOf("@top T { Word* } @skip { end }", '"#" ![\\n]* ("\\n" | @eof)'),
    ])
      assert.deepEqual(cyclesIn(grammar), [], grammar);
  });
});
