import assert from "node:assert/strict";
import { compileMessages } from "#src/messages/file/compile.js";
import { entriesOf, messageOf, parseMessages, PLACEHOLDER, printMessages } from "#src/messages/file/file.js";
import { mergeMessages } from "#src/messages/file/merge.js";
import { rankItems } from "#src/core/automaton/item-ranking.js";
import { constructOf } from "#src/messages/file/sort.js";
import { analysisOf, check, projectOf, update } from "../../../support/grammars.js";
import { entries, SCRIPT } from "../../../support/script.js";

const IF = 'Program: "if" "(" Name "{"';
const WHILE = 'Program: "while" "(" Name "{"';
const bare = (text) => text.replace(/^##.*\n/gm, "");

describe("messages files of format 2", () => {
  let project, grammar;
  before(async () => ({ grammar } = project = await projectOf(SCRIPT)));
  const faults = (text) => check(grammar, text).problems.filter(({ kind }) => kind !== "gap");

  it("cover a state with one message for each place", () => {
    const one = entries([`${WHILE} @in WhileStatement`, "Loop."]);
    assert.equal(check(grammar, one).covered, 0);
    assert.ok(
      check(grammar, one).problems.some(({ message }) => /"if" "\(" \w+ \S+` in IfStatement\./.test(message)),
    );
    const both = `${one}\n${entries([`${IF} @in IfStatement`, "If."])}`;
    assert.equal(check(grammar, both).covered, 1);
    const count = (text) => entriesOf(parseMessages(update(grammar, text), ["Program"])).length;
    const total = project.errorStates.length;
    assert.deepEqual(
      [count(one), count(both), count(`${both}\n${entries([IF, PLACEHOLDER])}`)],
      [total + 1, total + 1, total + 1],
    );
  });

  it("name the places that remain, in the comments of the general sentence", () => {
    const general = entries([IF, "No."]);
    const split = `${general}\n${entries([`${WHILE} @in WhileStatement`, "Loop."])}`;
    const firstHead = (text) => update(grammar, text).split("\n\n")[0];
    assert.doesNotMatch(firstHead(general), /IfStatement/);
    assert.match(firstHead(split), /^## Places: IfStatement$/m);
  });

  it("take a node that encloses the state everywhere as no limit", () => {
    assert.equal(check(grammar, entries([`${IF} @in Condition`, "No."])).covered, 1);
  });

  for (const [head, kind, words, message = "No."] of [
    [
      `${IF} @in WhileStatement`,
      "stale",
      /fails in IfStatement, not in WhileStatement\. One in WhileStatement is `Program: "while"/,
    ],
    [`${IF} @in Block`, "stale", /places of its error state are IfStatement, WhileStatement/],
    [`${IF} @in IfStatment`, "unknown", /Did you mean IfStatement\?/],
    [`${IF} @in statement`, "unknown", /makes no node/],
    [`${IF} @in`, "unknown", /@in takes one rule/],
    [`${IF} | ";"`, "unknown", /bar can only join the last tokens of an @only/],
    [`${IF} | ")" @only`, "stale", /^With "\)": This sentence does not fail/],
    [`${IF} | Nome @only`, "unknown", /Unknown token Nome/],
    [`${IF} | "{" @only`, "duplicate", /^With "\{", this sentence/],
    ["@mistake && -> and", "directive", /Write this as @mistake "text" -> "cure"/],
    ['@mistake "\\q"', "directive", /JSON strings/],
    ['@mistake ""', "directive", /empty text needs one/],
    ['@mistake "a" @in Nowhere', "unknown", /Unknown place Nowhere/],
    ['@mistake "a"\n@mistake  "a"', "duplicate", /on line 1 too/],
    ['@mistake "a"', "unknown", /\$cure\. Only an entry/, "$cure"],
    ['@mistake "a" -> "b"', "depth", /any state/, "$0"],
    ['@mistake "a"', "placeholder", /`@mistake "a"` has only/, PLACEHOLDER],
    [`${IF}\n@test if (a`, "directive", /Write this as @test "text"/],
    [`${IF}\n@test "a" @top Nothing`, "unknown", /Unknown top rule/],
    [`${IF}\n@code A\n@code B`, "directive", /has a @code already/],
    [`${IF}\n@code two words`, "directive", /one word/],
    [`@code A\n\n${IF}`, "directive", /belongs to an entry/],
    [`@link "javascript:alert($code)"\n\n${IF}`, "directive", /starts with https/],
    [`@link "https://x.test/"\n\n${IF}`, "directive", /has \$code/],
    [`@phrase end-of-imput "x"\n\n${IF}`, "unknown", /Did you mean end-of-input\?/],
    [`@phrase insert "$txt"\n\n${IF}`, "unknown", /has \$text, \$where/],
    [`@noun "name"\n\n${IF}`, "directive", /Write this as @noun/],
  ])
    it(`report ${JSON.stringify(head)} with ${message}`, () => {
      const found = faults(entries([head, message]));
      assert.deepEqual(
        found.map((problem) => problem.kind),
        [kind],
      );
      assert.match(found[0].message, words);
    });

  for (const [text, line, words] of [
    ['@mistake "a"\n\n@mistake "b"\n\nNo.\n', 1, /This mistake has no message/],
    [`${IF}\n\n@test "a"\n\nNo.\n`, 3, /go right under the sentences/],
    [`${IF}\n@code A\n\n@test "a"\n\nNo.\n`, 4, /Remove the blank line/],
  ])
    it(`refuse ${JSON.stringify(text)}`, () =>
      assert.throws(
        () => parseMessages(text, ["Program"]),
        (error) => error.line === line && words.test(error.message),
      ));

  it("keep every new line through an update, which then changes nothing", () => {
    const text = entries(
      [`@code A\n${IF} | ";" @only\n@test "if (a {"`, PLACEHOLDER],
      ['@mistake "a"\n## Mine.', PLACEHOLDER],
    );
    const updated = update(grammar, text);
    assert.ok(bare(updated).startsWith(bare(text)) && updated.includes("## Mine."));
    assert.equal(update(grammar, updated), updated);
  });

  it("merge without the loss of a test, a code or a last token", () => {
    const left = entries(
      [`${IF}\n@test "if (a {"\n@code A`, "Same."],
      [`${IF} | ";" @only`, "Left."],
      ['@mistake "a"', "Left a."],
      ['@mistake "b"', "B."],
    );
    const right = entries([IF, "Same."], [`${IF} @only`, "Left."], ['@mistake "a"', "Right a."]);
    const [a, b] = [left, right].map((text) => parseMessages(text, ["Program"]));
    const { file, conflicts } = mergeMessages(grammar, a, b);
    assert.equal(
      bare(printMessages(file)),
      entries(
        [`${IF}\n@code A\n@test "if (a {"`, "Same."],
        [`${IF} @only`, "Left."],
        ['# CONFLICT: another version had this instead.\n# Left a.\n@mistake "a"', "Right a."],
        ['Program: "if" "(" Name ";" @only', "Left."],
        ['@mistake "b"', "B."],
      ),
    );
    assert.equal(conflicts.length, 1);
  });

  it("compile to format 1 where the release can read the result", () => {
    const formatOf = (head) => compileMessages(analysisOf(grammar, entries([head, "No."]))).format;
    assert.deepEqual([IF, `${IF} | ";" @only\n@test "a"`].map(formatOf), [1, 1]);
    assert.deepEqual(
      [`${IF} @in IfStatement`, `${IF}\n@code A`, '@mistake "a"', `@phrase fix "x"\n\n${IF}`].map(formatOf),
      [2, 2, 2, 2],
    );
  });

  it("read a message of format 1 that starts like a new line as before", () => {
    const lines = [
      '@mistake "a" -> "b"',
      '@test "a"',
      "@code E1",
      '@link "x"',
      '@phrase a "b"',
      "@in Block",
      "@noun",
    ];
    for (const line of lines) {
      const message = `${line}\n${lines.join("\n")}`;
      const text = entries(['@mistake "z"', "Before."], [IF, message]);
      assert.deepEqual([messageOf(analysisOf(grammar, text).claims[0].entry), faults(text)], [message, []]);
    }
  });

  it("lead with the unfinished item, and file a state under it", () => {
    const { stack } = [
      ...analysisOf(grammar, entries(['Program: Number ")"', "No."])).claims[0].closed.values(),
    ][0];
    const { leading, foldedRules } = rankItems(grammar, stack.state);
    assert.deepEqual(
      [leading, foldedRules],
      [['ExpressionStatement -> expression · ";"'], ["Binary", "Call"]],
    );
    assert.equal(constructOf(grammar, project.survey, stack.state), "ExpressionStatement");
  });
});
