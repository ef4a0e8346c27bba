import assert from "node:assert/strict";
import { load, projectOf } from "../../../support/grammars.js";
import { RETURNING, SMALL } from "../../../support/small-grammars.js";
import { entries, SCRIPT } from "../../../support/script.js";

const IF = 'Program: "if" "(" Name "}"';
const SUM = 'Program: Name "+" "}"';
const CALL = 'Program: Name "(" Name "}"';

describe("the warnings of a messages file", () => {
  let script;
  before(async () => (script = await projectOf(SCRIPT)));
  function warnings(blank, ...pairs) {
    const project = blank.withText(entries(...pairs));
    assert.deepEqual(project.faults(), []);
    return project.allWarnings();
  }
  const kinds = (...pairs) => warnings(script, ...pairs).map(({ kind }) => kind);

  for (const [head, message, ...expected] of [
    [IF, "Expected `)` or an operator."],
    [IF, "Expected `)` or `}`.", "offer"],
    [IF, "Expected ')' to go on, or '=>' to stop.", "offer"],
    [IF, "Expected ] here.", "offer"],
    [IF, "A closing brace is expected here.", "offer"],
    [IF, "Expected one of: `)`, `+`, `;`.", "offer"],
    [IF, "Expected a number.", "offer"],
    [SUM, "Expected a name or `until`.", "offer"],
    ['Program: Name "=" "}"', "Missing `;`."],
    [IF, "Missing `=`.", "offer"],
    [IF, "Expected `)` and then `{`, as in `if (a) {`, not `]`. Write `;` later."],
    [IF, "Expected `)` (but not `]`) instead of `}`."],
    [SUM, "Expected an operand, such as `x` or `f()`, after `+`."],
    [SUM, "Expected an operand after `+` or `-`."],
    [SUM, "Expected an operand after `<`.", "after"],
    [SUM, "Expected an operand after the comma or `(`."],
    [SUM, "Expected an operand inside the parentheses.", "after"],
    [SUM, "Put an operand after `<` too."],
    ['Program: Name "<" "}"', "Expected an operand after `<`.", "after"],
    ['Program: Name "<" "}"', "Expected an operand after `<` or `==`."],
    [IF, "Expected `)` after `(` and a name."],
    [IF, "Expected `)` to close the condition."],
    [IF, "Expected `)` to finish the call.", "construct"],
    [CALL, "Expected `)` to finish the function call."],
    [IF, "Expected `)` to finish the condition of the if statement.", "place"],
    [IF, "Expected `)` to finish the condition of the loop.", "place"],
    [IF, "Expected `)` to finish the condition of the `if` or `while`."],
    [`${IF} @in IfStatement`, "Expected `)` to finish the condition of the `if`."],
    ['Program: "if" "(" Name ")" "}"', "Expected `{` to start the block."],
    [IF, "Expected `)` to finish the condition of `$2`."],
    [`${IF}\n${SUM}`, "Something is wrong with `$1`.", "variable"],
    [`${IF}\n${SUM}`, "Something is wrong after `$0`."],
    ['@mistake "&&" -> "and"', "Write `$cure`."],
    ['@mistake "||" -> "or"', "Write `$cure`.", "cure"],
    ['@mistake "elif" -> "else if"', "Write `$cure`."],
    ['@mistake "elif" -> "if else"', "Write `$cure`.", "cure"],
    ['@mistake "!=" -> "<>"', "Write `$cure`.", "cure"],
    ['@mistake "#" -> "// "', "Write `$cure`."],
    [`# @allow offer: it is a joke\n${IF}`, "Expected `}` to finish the call.", "construct"],
    [`# @allow ofer\n${IF}`, "Expected `}`.", "allow", "offer"],
  ])
    it(`${expected.join() || "none"} for ${JSON.stringify(message)} at ${head.replaceAll("\n", " ")}`, () =>
      assert.deepEqual(kinds([head, message]), expected));

  it("names the words at fault, and a text for which they are wrong", () => {
    assert.deepEqual(warnings(script, [IF, "Look.\nExpected `)` to finish the `if`."]), [
      {
        kind: "place",
        line: 4,
        message:
          'The message says "finish the `if`", but it is also shown for `while (x }`. Word it for both, or give each an entry, as with @in.',
      },
    ]);
  });

  it("judges a general message only where no narrower one wins", () => {
    const narrow = ['Program: "while" "(" Name "}" @in WhileStatement', "Close the loop."];
    assert.deepEqual(kinds([IF, "Expected `)` to finish the `if`."], narrow), []);
  });

  it("finds a sentence that narrower ones hide everywhere", () => {
    const places = (mark) => [
      [`${IF} @in IfStatement${mark}`, "One."],
      [`Program: "while" "(" Name "}" @in WhileStatement${mark}`, "Two."],
    ];
    assert.deepEqual(kinds([IF, "General."], ...places("")), ["shadowed"]);
    assert.deepEqual(kinds([`${IF} @only`, "General."], ...places(" @only")), ["shadowed"]);
    assert.deepEqual(kinds([IF, "General."], ...places(" @only")), []);
    assert.deepEqual(kinds([`${IF} @only`, "General."], ...places("")), []);
  });

  it("finds an @in that @only hides for every token, and a mistake in a place that has no error", async () => {
    const project = await projectOf('@top T { A | B } A { "a" c } B { "b" c } c { "(" D } D { ")" }');
    const all = 'T: "a" "(" "a" | "b" | "(" | @eof | @invalid @only';
    const found = warnings(
      project,
      ['T: "a" "(" @eof @in A', "One."],
      [all, "Two."],
      ['@mistake "x" @in D', "Three."],
    );
    assert.deepEqual(
      found.map(({ kind, line }) => `${kind} ${line}`),
      ["shadowed 1", "shadowed 9"],
    );
  });

  it("finds a variable that reaches below its list", async () => {
    const project = await projectOf(
      '@top T { "[" N ("," N)* "]" } @skip { " " } @tokens { N { @asciiLetter } }',
    );
    const [{ message }] = warnings(project, ['T: "[" N "," "]"', "Expected more of `$2`."]);
    assert.equal(message, "$2 is `[` in `[x,]`, but `x` in `[x, x,]`. Word the message without it.");
  });

  it("says what differs where a variable has the same text, and nothing where only the lists around it do", async () => {
    const project = await projectOf(`
      @top T { list<target> "=" N | "let" list<local> "=" "!" | ":" type "=" "." }
      list<item> { item ("," item)* } target { N | N "." N } local { N | N "!" } type { N | N "[" "]" }
      @skip { " " } @tokens { N { $[x-z] } }`);
    const messagesFor = (head) =>
      warnings(project, [`T: N "=" @eof\n${head}`, "Give `$1` a value."]).map(({ message }) => message);
    assert.deepEqual(messagesFor('T: "let" N "=" @eof'), []);
    assert.deepEqual(messagesFor('T: ":" N "=" @eof'), [
      "$1 is the grammar's `list<target>` in `x =`, but the grammar's `type` in `: x =`. Word the message without it.",
    ]);
  });

  it("tells a word that is only a name from one that cannot come", () => {
    const messageFor = (...pair) => warnings(script, pair)[0].message;
    assert.match(
      messageFor(SUM, "Expected a name or `until`."),
      /`until` as if it were a keyword, .* an ordinary name/,
    );
    assert.match(messageFor(IF, "Expected `then`."), /`then`, which cannot come at the error/);
  });

  describe("in a small grammar without labels", () => {
    let small;
    before(async () => (small = await projectOf(SMALL)));
    const LET = 'Script: "let" ")"';
    const BLOCK = 'Script: "if" "(" Name ")" "{" "print" Name ";" ")"';
    const PRINT = 'Script: "print" Name ")"';

    for (const [head, message, ...expected] of [
      [LET, "Expected `self` or `other`."],
      [LET, "Expected a statement.", "offer"],
      [LET, "Expected an expression.", "offer"],
      [LET, "Expected a block.", "offer"],
      [LET, "Expected a list.", "offer"],
      [LET, "Expected a list of names."],
      [LET, "Expected a label."],
      [LET, "Expected a name or the end of the file.", "offer"],
      [PRINT, "Expected a label.", "offer"],
      [PRINT, "Expected `;` or an expression.", "offer"],
      ['Script: "print" ")"', "Expected an expression or a list."],
      ['Script: "print" ")"', "Expected a statement.", "offer"],
      ['Script: "if" ")"', "Expected a condition."],
      ['Script: "if" "(" ")"', "Expected a condition."],
      ['Script: "if" "(" Name ")" ")"', "Expected a block."],
      ['Script: ")"', "Expected a statement, an if statement or the end of the input."],
      [BLOCK, "Expected a statement or `}` in the block."],
      [BLOCK, "Expected `}` in the block of the if statement.", "place"],
      [BLOCK, "Expected `}` for the if statement.", "place"],
      [BLOCK, "Expected `}` after the print statement.", "place"],
      [BLOCK, "Expected `}` to finish the block of the let statement.", "construct"],
      [`${BLOCK} @in IfStatement`, "Expected `}` in the block of the if statement."],
      [PRINT, "Expected `;` to finish the list.", "construct"],
    ])
      it(`${expected.join() || "none"} for ${JSON.stringify(message)} at ${head}`, () =>
        assert.deepEqual(
          warnings(small, [head, message]).map(({ kind }) => kind),
          expected,
        ));

    for (const head of ['Chunk: "return" Number ")"', 'Chunk: Name "(" ")" ")"'])
      it(`finds that no statement can follow a return, from ${head}`, async () => {
        const found = warnings(await projectOf(RETURNING), [
          head,
          "Expected a statement or the end of the file.",
        ]);
        assert.deepEqual(
          found.map(({ kind }) => kind),
          ["offer"],
        );
        assert.match(found[0].message, /offers a statement, which cannot come at the error in `return 1\)`/);
      });
  });

  it("does not take a text to be in every rule that a repeat chooses from", async () => {
    const project = await projectOf('@top T { "{" (Call | Event)* "}" } Call { "c" ";" } Event { "e" ";" }');
    const kindsFor = (rule) =>
      warnings(project, ['T: "{" "e" "}"', `Expected \`;\` to finish the ${rule}.`]).map(({ kind }) => kind);
    assert.deepEqual([kindsFor("call"), kindsFor("event")], [["construct"], []]);
  });

  for (const language of ["calc", "relax", "grain"])
    it(`has none for ${language}`, async () => assert.deepEqual((await load(language)).allWarnings(), []));
});
