import assert from "node:assert/strict";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { withNumberedMessages } from "#tools/bench/history.js";
import { across, bare, textOf, updated, warningsOf } from "../../../support/across.js";
import { readRepo } from "../../../support/cli.js";
import { load, projectOf } from "../../../support/grammars.js";
import { entries, SCRIPT } from "../../../support/script.js";

const fixture = (name) => readRepo(`test/src/messages/carry-over/fixtures/${name}`);
const reviewsOf = (project) =>
  warningsOf(project).flatMap((text) =>
    text.startsWith("review: ") ? text.slice(8).split(" See if")[0] : [],
  );

/** The message of each error state whose first item passes the test, by that item. */
function messagesIn(project, pattern) {
  const pairs = project.errorStates.map(({ state }) => [
    project.itemsOf(state)[0],
    project.messageFor(state),
  ]);
  return Object.fromEntries(pairs.filter(([item]) => pattern.test(item)));
}

async function acrossFixture(grammar, messages) {
  const stale = (await projectOf(fixture(grammar))).withText(fixture(messages));
  return { stale, after: updated(stale) };
}

const TOKENS = "@skip { space } @tokens { Name { $[A-Z]+ } space { @whitespace+ } }";
const LET = `@top P { (Function | Print)* } Function { "let" Name "(" ")" ";" } Print { "print" Name ";" } ${TOKENS}`;

describe("a sentence that leads into another rule after a change", () => {
  it("follows its rule behind a new keyword, when a new rule has the old start", async () => {
    const { stale, after } = await acrossFixture("prefix/new.grammar", "prefix/old.messages");
    assert.match(reviewsOf(stale).join(), /is now that of `P: "fn" Name "\)"`/);
    const ofFunc = Object.entries(messagesIn(after, /^Func ->/)).filter(([item]) => !item.includes('"fn" ·'));
    assert.equal(ofFunc.length, 6);
    for (const [item, message] of ofFunc)
      assert.equal(message, `OLD[${item.replace('"fn" ', "").replaceAll('"', "'")}]`);
    assert.deepEqual(Object.values(messagesIn(after, /^Call ->/)), [null, null, null, null]);
  });

  it("follows its rule to a new keyword, when a new rule has the old keyword", async () => {
    const { after } = await acrossFixture("reuse/new.grammar", "reuse/old.messages");
    const messages = [2, 3, 4, 5].map((number) => `Function message ${number}.`);
    assert.deepEqual(Object.values(messagesIn(after, /^Function ->/)), messages);
    assert.deepEqual(Object.values(messagesIn(after, /^Variable ->/)), [null, null, null, null]);
  });

  it("follows each of its states when its last token is wrapped in new rules", async () => {
    const { after } = await acrossFixture("lua/wrapped.grammar", "lua/lua.messages");
    const message = "Expected `,` or `}` to finish the table.";
    assert.deepEqual(Object.values(messagesIn(after, /^Table -> "\{" Field (\(fieldSep Field\)\+ )?·/)), [
      message,
      message,
    ]);
    assert.deepEqual(Object.values(messagesIn(after, /^PropertyName ->/)), [null]);
  });

  it("follows its state when its last token gains a continuation, in the history of @lezer/css", async () => {
    const open = (version) => load(`node_modules/lezer-css-${version}/src/css.grammar`);
    const before = withNumberedMessages(await open("1.3.0"));
    const after = updated((await open("1.3.3")).withText(textOf(before)));
    const inRuleSet = (project) => messagesIn(project, /^RuleSet -> selector · /);
    assert.match(Object.values(inRuleSet(before)).join(), /^Message \d+\.$/);
    assert.deepEqual(inRuleSet(after), inRuleSet(before));
    assert.deepEqual(after.faults(), []);
  });

  it("follows its rule when two rules swap keywords, and asks if their names may have been swapped", async () => {
    const source = `@top P { (If | While)* } If { "if" Name ";" } While { "while" Name ";" } ${TOKENS}`;
    const text = entries(['P: "if" ";"', "Of If."], ['P: "while" ";"', "Of While."]);
    const { after } = await across(
      source,
      text,
      ['If { "if"', 'If { "while"'],
      ['While { "while"', 'While { "if"'],
    );
    assert.deepEqual(messagesIn(after, / · Name/), {
      'If -> "while" · Name ";"': "Of If.",
      'While -> "if" · Name ";"': "Of While.",
    });
    assert.equal(
      reviewsOf(after)[0],
      'The message was written for `If -> "if" · Name ";"`, and is now shown for `If -> "while" · Name ";"`. ' +
        'It may be about `While -> "if" · Name ";"`.',
    );
  });

  it("asks for a review when two alternatives of one rule swap keywords", async () => {
    const source = `@top P { S* } S { "if" Name "?" | "while" Name "!" } ${TOKENS}`;
    const text = entries(['P: "if" "?"', "One."], ['P: "while" "?"', "Two."]);
    const { after } = await across(source, text, ['"if" Name "?" | "while"', '"while" Name "?" | "if"']);
    assert.equal(reviewsOf(after).filter((review) => review.includes("It may be about")).length, 2);
  });

  it("chooses the same variant of a rule with an optional part", async () => {
    const source = `@top P { F* } F { "let" Name "?"? "=" Name ";" } ${TOKENS}`;
    const text = entries(['P: "let" Name "=" ";"', "Short."], ['P: "let" Name "?" "=" ";"', "Long."]);
    const { after } = await across(source, text, [
      'F* } F { "let"',
      '(F | V)* } V { "let" Name "!" } F { "def"',
    ]);
    assert.match(bare(after), /^P: "def" Name "=" ";"\n\nShort\.\n\nP: "def" Name "\?" "=" ";"\n\nLong\./);
  });

  const GONE = [
    'Function { "let" Name "(" ")" ";" }',
    'Function { "fn" "{" "}" } Variable { "let" Name "=" Name }',
  ];
  const toVariable = (text) => across(LET, text, ["Function |", "Function | Variable |"], GONE);

  it("is put on hold, with its comments, when its rule has no such state any more", async () => {
    const { stale, after } = await toVariable(entries(['P: "let" ";" # mine', "Name the function."]));
    assert.deepEqual(reviewsOf(stale), ["No error state is like the one that it had. Run update-errors."]);
    assert.match(
      textOf(after),
      /^P: "let" ";" @hold # mine\n## HELD: .*\n## Not carried over: .*\n## Function -> "let" · Name/,
    );
    assert.deepEqual([after.compiled.texts, after.faults().map(({ line }) => line)], [[], [1]]);
    assert.deepEqual(textOf(updated(stale, { prune: true })), textOf(after), "--prune spares a new hold");
    assert.doesNotMatch(textOf(updated(after, { prune: true })), /Name the function/);
  });

  it("stays where the author has deleted its @hold", async () => {
    const { after } = await toVariable(entries(['P: "let" ";"', "Name it."]));
    const chosen = updated(after.withText(textOf(after).replace(" @hold\n", "\n")));
    assert.deepEqual(messagesIn(chosen, /^Variable -> "let" ·/), {
      'Variable -> "let" · Name "=" Name': "Name it.",
    });
    assert.deepEqual([...chosen.faults(), ...reviewsOf(chosen)], []);
  });

  it("is not moved back when the author has edited it and left its comments", async () => {
    const project = await projectOf(LET);
    const text = textOf(updated(project.withText(entries(['P: "let" ";"', "Name it."]))));
    const after = updated(project.withText(text.replace('P: "let" ";"', 'P: "print" ";"')));
    assert.deepEqual(messagesIn(after, /" · Name/), {
      'Function -> "let" · Name "(" ")" ";"': null,
      'Print -> "print" · Name ";"': "Name it.",
    });
    assert.match(reviewsOf(after).join(), /^The message was written for `Function -> /);
  });

  it("asks for a review when its rule is gone and a new rule has its start", async () => {
    const text = entries(['P: "let" ";"', "Name the function."]);
    const { after } = await across(LET, text, ["Function", "Variable"], ['"(" ")"', '"=" Name']);
    assert.match(reviewsOf(after).join(), /written for `Function -> .*`, and is now shown for `Variable -> /);
  });

  it("asks for a review in every state of a rule that may have been replaced, and not only renamed", async () => {
    const text = entries(['P: "let" Name "(" ")" "("', "End the function."]);
    const { after } = await across(
      LET,
      text,
      ["Function", "Alias"],
      ['"let" Name "(" ")"', '"let" Name "="'],
    );
    assert.match(
      reviewsOf(after).join(),
      /written for `Function -> .* · ";"`, and is now shown for `Alias -> /,
    );
  });

  it("asks for a review when the name of its place has gone to another rule", async () => {
    const source = `@top P { (A | B)* } A { "a" Field } B { "b" Field } Field { Name "=" Name } ${TOKENS}`;
    const text = entries(['P: "b" Name "a" @in B', "In the old B."]);
    const { after } = await across(
      source,
      text,
      ["| B)", "| B | C)"],
      ['B { "b"', 'B { "z" "(" Field } C { "b"'],
    );
    assert.deepEqual(reviewsOf(after), [
      "Its old sentence now fails in C, so it has been replaced with one that fails in B.",
    ]);
  });

  it("stays in its place when that place alone gets a copy of a shared rule", async () => {
    const source = `@top P { (A | B)* } A { "a" Field } B { "b" Field } Field { Name "=" Name } ${TOKENS}`;
    const text = entries(['P: "b" Name "a" @in B', "In B."]);
    const { after } = await across(source, text, ['"b" Field', '"b" Name "=" Name']);
    assert.deepEqual([after.faults(), after.compiled.texts], [[], ["In B."]]);
    assert.match(textOf(after), /^P: "b" Name "a".*\n## B -> "b" Name · "=" Name$/m);
  });

  it("keeps the unchanged state too, when a new rule shares its state in only one place", async () => {
    const source = `@top P { (Group | "!" Group)* } Group { "(" Name ")" } ${TOKENS}`;
    const text = entries(['P: "(" ")"', "In a group."]);
    const { after } = await across(source, text, ["Group)* }", 'Group | Unit)* } Unit { "(" "?" }']);
    assert.match(bare(after), /^## REVIEW: .*\nP: "\(" "\)"\nP: "!" "\(" "\)"\n\nIn a group\./);
  });

  it("does not take an old rule with the same parts for the place where its own was inlined", async () => {
    const source = `@top P { (If | Paren | "!" Paren)* } If { "if" Test } Test { "(" Name ")" } Paren { "(" Name ")" } ${TOKENS}`;
    const text = entries(['P: "if" "(" ")"', "In the test."]);
    const { after } = await across(
      source,
      text,
      ['"if" Test } Test {', '"when"'],
      ['"!" Paren', '"if" Paren'],
    );
    assert.match(reviewsOf(after).join(), /written for `Test -> .*`, and is now shown for `Paren -> /);
  });

  it("asks for a review when a renamed rule swaps keywords with a longer one", async () => {
    const source = `@top P { (Not | Group)* } Not { "-" Name } Group { "(" Name ")" } ${TOKENS}`;
    const text = entries(['P: "-" ")"', "After the sign."]);
    const { after } = await across(
      source,
      text,
      ['Not { "-"', 'Not { "("'],
      ['Group { "("', 'Group { "-"'],
      ["Not", "Neg"],
    );
    assert.match(reviewsOf(after).join(), /^The message was written for `Not -> "-" · Name`/);
  });

  it("asks for a review when a rule with a new name goes on after its old end", async () => {
    const text = entries(['P: "let" ";"', "Name the function."]);
    const { after } = await across(LET, text, ["Function", "Macro"], ['")" ";"', '")" ";" "!"']);
    assert.match(reviewsOf(after).join(), /and is now shown for `Macro -> /);
  });

  it("asks for a review when a new rule shares its state", async () => {
    const text = entries(['P: "let" ";"', "Name the function."]);
    const { after } = await across(LET, text, [
      "Print)* }",
      'Print | Variable)* } Variable { "let" Name "=" }',
    ]);
    assert.match(reviewsOf(after).join(), /, and is now shown in Variable too\.$/);
  });

  it("asks for a review when a shared rule joins its state with one that had no message", async () => {
    const inlined = SCRIPT.replace('Condition { "(" expression ")" }', "").replaceAll(
      "Condition",
      '"(" expression ")"',
    );
    const text = entries(
      ['Program: "if" "(" Name "}"', "Close the test of the `if`."],
      ['Program: "while" "(" Name "}"', PLACEHOLDER],
    );
    const edits = [
      ['"(" expression ")"', "Test"],
      ["Block {", 'Test { "(" expression ")" }\nBlock {'],
    ];
    const { after } = await across(inlined, text, ...edits);
    assert.match(reviewsOf(after).join(), /, and is now shown after `while \(\w+` too\.$/);
  });

  it("asks for nothing when a rule is only factored, inlined or given a wrapper", async () => {
    const before = textOf(withNumberedMessages(await projectOf(LET)));
    for (const edit of [
      ['"let" Name "(" ")" ";" }', 'Head ")" ";" } Head { "let" Name "(" }'],
      [
        'Print)* } Function { "let" Name "(" ")" ";" }',
        'Print)* } Function { "let" Id "(" ")" ";" } Id { Name }',
      ],
      ['(Function | Print)* } Function { "let" Name "(" ")" ";" }', '("let" Name "(" ")" ";" | Print)* }'],
    ]) {
      const { after } = await across(LET, before, edit);
      assert.deepEqual([...after.check().problems, ...reviewsOf(after)], [], edit[1]);
    }
  });

  it("renumbers a variable behind a new first part of an outer rule", async () => {
    const source = `@top P { D* } D { "let" Name Args } Args { "(" List ")" } List { Name "," Name } ${TOKENS}`;
    const text = entries(['P: "let" Name "(" Name ")"', "In `$2`."]);
    const { after } = await across(
      source,
      text,
      ['Args { "("', 'Args { "!" "("'],
      ['"let" Name', '"let" Id'],
      ["List {", "Id { Name } List {"],
    );
    assert.deepEqual(after.compiled.texts, ["In `$3`."]);
  });

  it("does not renumber a variable by a shorter item, when the rule of the longest has changed", async () => {
    const source = `@top P { (F | L)* } F { "(" Name ("," Name)* ("," "!")? ")" } L { "[" Name ("," Name)* "]" } ${TOKENS}`;
    const text = entries(['P: "(" Name "," Name "," ")"', "After `$1`."]);
    const { after } = await across(source, text, ['"(" Name ("," Name)*', '"(" Name ("," (Name | "?"))*']);
    assert.deepEqual(after.compiled.texts, ["After `$1`."]);
  });

  it("keeps the review of a variable, although the entry's own comments do not change", async () => {
    const source = `@top P { D* } D { "let" Name Args } Args { "(" item ")" } item { Name | "?" } ${TOKENS}`;
    const text = entries(['P: "let" Name "(" ")"', "In `$1`."]);
    const { after } = await across(source, text, ['"let" Name Args }', 'Head Args } Head { "let" Name }']);
    assert.deepEqual(reviewsOf(after), ["$1 was Name, which is now only a part of Head."]);
  });
});
