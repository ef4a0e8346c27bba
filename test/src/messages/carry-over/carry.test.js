import assert from "node:assert/strict";
import { entriesOf, messageOf } from "#src/messages/file/file.js";
import { across, bare, textOf, updated, warningsOf } from "../../../support/across.js";
import { inFormat1, numbered } from "../../../support/carrying.js";
import { readRepo } from "../../../support/cli.js";
import { load, projectOf, update } from "../../../support/grammars.js";
import { entries, SCRIPT } from "../../../support/script.js";

const CALC = readRepo("grammars/calc/calc.grammar");
const inCalc = (...edits) => across(CALC, readRepo("messages/calc.messages"), ...edits);

describe("carrying a messages file over", () => {
  it("follows renames in every line, and asks for nothing", async () => {
    const renames = [
      ["Program", "Sheet"],
      ["Identifier", "Word"],
      ["Number", "Digits"],
      ["Arguments {", "Actuals {"],
      ["call Arguments", "call Actuals"],
      ["expression", "term"],
      ["commentText", "prose"],
    ];
    const { after } = await inCalc(...renames);
    assert.deepEqual([...after.check().problems, ...warningsOf(after)], []);
    for (const line of [
      '@label term "an expression"',
      '@example Word "total"',
      '@example prose " note "',
      "Word | Digits @only",
      "@eof @in Actuals",
    ])
      assert.ok(textOf(after).includes(`${line}\n`), line);
    const { file } = await load("calc");
    assert.deepEqual(entriesOf(after.file).map(messageOf), entriesOf(file).map(messageOf));
  });

  it("follows the rules of @close, @keep, @noun and a mistake's @in", async () => {
    const head = '@close Call\n@keep Block\n@noun "call" "der Aufruf"\n\n';
    const text =
      head + entries(['@mistake "=" -> "==" @in Condition\n@test "if (a = b) {}" @top Program', "Compare."]);
    const renames = [
      ["Call", "Invocation"],
      ["Block", "Suite"],
      ["Condition", "Test"],
      ["Program", "Unit"],
    ];
    const { after } = await across(SCRIPT, text, ...renames);
    const expected = renames
      .reduce((all, [from, to]) => all.replace(from, to), text)
      .replace('"call"', '"invocation"');
    assert.ok(textOf(after).startsWith(expected), textOf(after));
  });

  it("asks for a second look at what quotes a respelled keyword, and respells tests and cures", async () => {
    const text = `${readRepo("messages/calc.messages")}\n${entries(['@mistake "const" -> "let"', "Write `$cure`."])}`;
    const { after } = await across(CALC, text, ['kw<"let">', 'kw<"var">']);
    assert.deepEqual(after.check().problems, []);
    assert.match(textOf(after), /^@test "var area = side \*\* 2;"$[^]*^@mistake "const" -> "var"$/m);
    assert.equal(
      textOf(after).match(/^## REVIEW: The message quotes `let`, which is now spelled `var`\.$/gm).length,
      2,
    );
  });

  it("moves even the sentence that is still an error behind a new header", async () => {
    const { after } = await inCalc([
      "{ statement* }",
      '{ Header statement* }\nHeader { kw<"sheet"> Identifier ";" }',
    ]);
    assert.ok(bare(after).includes('Program: "sheet" Identifier ";" ")"\n\nExpected a definition or'));
    assert.ok(bare(after).includes('@test "sheet total; let area = side ** 2;"'));
    assert.deepEqual([...after.faults(), ...warningsOf(after)], []);
  });

  it("finds a state by its items after a new keyword inside a rule", async () => {
    const { after } = await inCalc(['Definition { kw<"let">', 'Definition { kw<"pub"> kw<"let">']);
    assert.ok(bare(after).includes('"pub" "let" Identifier "=" ")"\n\nExpected a value for `$1`'));
    assert.deepEqual(after.faults(), []);
  });

  it("renumbers a variable to the same part, also below the item", async () => {
    const value = ['"=" expression ";" }', 'Value ";" }\nValue { "=" expression }'];
    const { stale, after } = await inCalc(value);
    assert.match(warningsOf(stale).join(), /\$2 is now \$1/);
    const text = bare(after);
    assert.ok(
      text.includes("end the definition of `$1`.") && text.includes("end the definition of `$2`."),
      text,
    );
    assert.ok(text.includes("Expected a value for `$1` after"));
  });

  it("warns of a variable whose part is no longer a cell", async () => {
    const { after } = await inCalc([
      '{ kw<"let"> Identifier Parameters? "=" expression ";" }',
      '{ Head Parameters? "=" expression ";" }\nHead { kw<"let"> Identifier }',
    ]);
    for (const message of ["finish the parameters of `$2`", "end the definition of `$2`"]) {
      const entry = entriesOf(after.file).find((each) => messageOf(each).includes(message));
      assert.equal(entry.lines[0].text, "## REVIEW: $2 was Identifier, which is now only a part of Head.");
    }
  });

  it("gives each copy of an inlined rule's state its message", async () => {
    const text = entries(['Program: "if" "(" Name "}"', "Close it."]);
    const { after } = await across(
      SCRIPT,
      text,
      ['Condition { "(" expression ")" }', ""],
      ["Condition", '"(" expression ")"'],
    );
    assert.match(bare(after), /^Program: "if" "\(" Name "\}"\nProgram: "while" "\(" Name \S+\n\nClose it\./);
  });

  it("keeps apart the messages of states that a shared rule merges", async () => {
    const inlined = SCRIPT.replace('Condition { "(" expression ")" }', "").replaceAll(
      "Condition",
      '"(" expression ")"',
    );
    const text = entries(['Program: "if" "(" Name "}"', "One."], ['Program: "while" "(" Name "}"', "Two."]);
    const { after } = await across(
      inlined,
      text,
      ['"(" expression ")"', "test"],
      ["Block {", 'test { "(" expression ")" }\nBlock {'],
    );
    assert.match(bare(after), /@in IfStatement\n\nOne\.[^]*@in WhileStatement\n\nTwo\./);
  });

  it("holds both messages of merged states that no place tells apart", async () => {
    const { after } = await inCalc([
      'Parameters? "=" expression ";" }',
      'body ";" }\nbody { Parameters? "=" expression }',
    ]);
    assert.deepEqual(
      after.faults().map(({ kind }) => kind),
      ["duplicate", "duplicate"],
    );
    assert.ok(!after.compiled.texts.some((text) => text.includes("end the definition")));
    const chosen = updated(after.withText(textOf(after).replace(" @hold\n", "\n")), { prune: true });
    assert.ok(chosen.compiled.texts.includes("Expected an operator, or `;` to end the definition of `$1`."));
  });

  it("leaves stale what has lost its construct, however alike another is", async () => {
    const text = entries(['Program: "while" "}"', "After while."]);
    const { after } = await across(
      SCRIPT,
      text,
      [" | WhileStatement", ""],
      ['WhileStatement { kw<"while"> Condition Block }', ""],
    );
    assert.deepEqual(after.compiled.texts, []);
    assert.match(textOf(after), /^Program: "while" "\}"\n## STALE.*\n## Not carried over: /);
  });

  it("takes no keyword that was there already for the new spelling of one that is removed", async () => {
    const source =
      '@top T { s* } s { A | B } A { "while" N "do" N ";" } B { "return" N ";" } @tokens { N { @digit } }';
    const text = entries(['T: "while" ";"\n@test "while;"', "After `while`."]);
    const { stale, after } = await across(source, text, ["A | B", "B"], ['A { "while" N "do" N ";" }', ""]);
    assert.deepEqual([...stale.carrying.renamed, ...after.compiled.texts, ...warningsOf(after)], []);
  });

  it("respells a word as a word, where a mark has the same claim", async () => {
    const text = entries(['Program: Name "==" "}"', "Compare."], ['Program: Name "and" "}"', "Both."]);
    const source = SCRIPT.replace('("<" | "==")', '"=="');
    const { after } = await across(source, text, ['"=="', '"<"'], ['"and"', '"also"']);
    assert.match(bare(after), /"<" "\}"\n\nCompare\.[^]*"also" "\}"\n\nBoth\./);
  });

  it("follows a variable past a new part, and asks where it cannot tell", async () => {
    const text = entries(
      ['Program: "let" Identifier "(" @eof', "In `$1`."],
      ['Program: "let" Identifier "=" ")"', "For `$1`."],
    );
    const past = await across(CALC, text, ["Identifier Parameters?", 'Identifier "!" Parameters?']);
    assert.deepEqual(past.after.compiled.texts, ["In `$2`.", "For `$2`."]);
    const doubled = await across(CALC, text, [
      "Identifier Parameters?",
      'Identifier ":" Identifier Parameters?',
    ]);
    assert.match(
      warningsOf(doubled.after).join(),
      /^review: .*\$1 was Identifier, and is now Identifier\. It may be another/,
    );
  });

  it("gives a place's message its own copy of an inlined state, and the general one the others", async () => {
    const text = entries(
      ['Program: "if" "(" Name "}"', "Any."],
      ['Program: "if" "(" Name "}" @in IfStatement', "If."],
    );
    const { after } = await across(
      SCRIPT,
      text,
      ['Condition { "(" expression ")" }', ""],
      ["Condition", '"(" expression ")"'],
    );
    assert.match(
      bare(after),
      /^Program: "while" "\(" Name \S+\n\nAny\.\n\nProgram: "if" "\(" Name "\}"\n\nIf\./,
    );
  });

  it("gives the message to both states into which a trailing comma splits one", async () => {
    const source = '@top T { L } L { "[" N ("," N)* "]" } @tokens { N { @digit } }';
    const { after } = await across(source, entries(['T: "[" N "," "]"', "Go on."]), ['* "]"', '* ","? "]"']);
    assert.match(bare(after), /^## REVIEW.*\nT: "\[" N "," \S+\nT: "\[" N "," N "," \S+\n\nGo on/);
  });

  it("leaves stale what fits two states equally", async () => {
    const source = '@top T { "a" "x" "y" }';
    const { after } = await across(source, entries(['T: "a" "x" @eof', "M."]), [
      '"a" "x" "y"',
      '"b" "x" "y" | "c" "x" "y" "z"? "w"?',
    ]);
    assert.equal(after.compiled.texts.length, 1, "one state is clearly the nearer");
    const tied = await across(source, entries(['T: "a" "x" @eof', "M."]), [
      '"a" "x" "y" }',
      'B | C }\nB { "b" "x" "y" }\nC { "c" "x" "y" }',
    ]);
    assert.deepEqual(tied.after.compiled.texts, []);
  });

  it("follows a token that has become a rule", async () => {
    const source = '@top T { "(" String ")" | Number } @tokens { Number { @digit } String { "<" ">" } }';
    const { after } = await across(source, entries(['T: "(" String @eof', "M."]), [
      'String { "<" ">" } }',
      '} String { "<" ">" }',
    ]);
    assert.ok(bare(after).startsWith('T: "(" "<" ">" @eof\n\nM.'));
  });

  it("carries what an update that could not carry has marked as stale", async () => {
    const before = await numbered("calc");
    const project = await projectOf(
      CALC.replaceAll("Identifier", "Word").replace("@top Program", "@top Sheet"),
    );
    const after = updated(project.withText(update(project.grammar, inFormat1(before))));
    assert.deepEqual(after.check(), { total: 25, covered: 25, problems: [] });
  });

  it("carries the rest after some sentences were mended by hand", async () => {
    const project = await projectOf(CALC.replaceAll("Identifier", "Word"));
    const text = readRepo("messages/calc.messages").replace('Program: Identifier ")"', 'Program: Word ")"');
    assert.deepEqual(updated(project.withText(text)).check().problems, []);
  });
});

describe("a second look", () => {
  const COMMA = ['"(" list<expression>? ")"', '"(" (list<expression> ","?)? ")"'];

  it("is asked for where a trailing comma has become legal, until the entry is accepted", async () => {
    const { stale, after } = await inCalc(COMMA);
    for (const project of [stale, after])
      assert.deepEqual(
        warningsOf(project).map((text) => text.split(" See")[0]),
        ["review: Now `)` can come here too."],
      );
    assert.deepEqual(after.faults(), []);
    assert.deepEqual(warningsOf(updated(after, { accepts: () => true })), []);
  });

  it("is asked for after a new kind of statement, with the entries untouched", async () => {
    const { old, after } = await inCalc([
      "statement { ",
      'Show { kw<"show"> expression ";" }\nstatement { Show | ',
    ]);
    assert.ok(textOf(after).startsWith(old));
    assert.equal(
      warningsOf(after).filter((text) => text.startsWith("review: Now `show` can come")).length,
      2,
    );
    assert.deepEqual(warningsOf(updated(after, { accepts: () => true })), []);
  });

  it("is not asked for after a new operator or a new kind of expression", async () => {
    const { after } = await inCalc(
      ['("*" | "/")', '("*" | "/" | "%")'],
      ["expression { ", 'expression { kw<"pi"> | '],
    );
    assert.deepEqual(warningsOf(after), []);
  });

  it("is never asked for by a grammar that has not changed", async () => {
    const project = await numbered("grain");
    for (const text of [textOf(project), inFormat1(project)]) {
      // A stale sentence rules out the quick way.
      const { carrying } = project.withText(`${text}\nProgram: LowerName\n\nStale.\n`);
      const touched = carrying.entries.filter(
        ({ review, numbers, rewritten }) => review || numbers.size || rewritten.length,
      );
      assert.deepEqual(touched, []);
    }
  });
});
