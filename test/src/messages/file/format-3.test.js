import assert from "node:assert/strict";
import { compareMessages, compareTranslation } from "#src/messages/file/compare.js";
import { compileMessages } from "#src/messages/file/compile.js";
import { entriesOf, messageOf, parseMessages, PLACEHOLDER, printMessages } from "#src/messages/file/file.js";
import { mergeMessages } from "#src/messages/file/merge.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { BLOCKS } from "../../../support/blocks.js";
import { analysisOf, check, projectOf } from "../../../support/grammars.js";
import { entries } from "../../../support/script.js";

const CALL = 'Program: "print" "(" Number @eof';
const parse = (text) => parseMessages(text, ["Program"]);

describe("messages files of format 3", () => {
  let project, grammar;
  before(async () => ({ grammar } = project = await projectOf(BLOCKS)));
  const faults = (text) => check(grammar, text).problems.filter(({ kind }) => kind !== "gap");

  for (const [head, kind, words, message = "No."] of [
    ["@node Gotoo", "unknown", /^Unknown node Gotoo\. Did you mean Goto\?/],
    ["@node statement", "unknown", /makes no node/],
    ["@node Program", "unknown", /top rule, so every text/],
    ["@node ⚠", "unknown", /^Unknown node/],
    ["@node constructor", "unknown", /^Unknown node/],
    ["@node", "directive", /Write this as @node NAME/],
    ["@node Goto Print", "directive", /one name on each line/],
    ['@node Goto\n@node "Goto" # again', "duplicate", /This node is on line 1 too/],
    ["@node Goto", "placeholder", /`@node Goto` has only/, PLACEHOLDER],
    ["@node Goto", "depth", /\$0 has no meaning\. Use \$found/, "$0"],
    ["@node Goto", "depth", /\$line0 has no meaning/, "$line0"],
    [`${CALL}\n@node Goto`, "unknown", /\$expected has no meaning/, "$found, $expected"],
    ['@mistake "a" -> "b"\n@node Goto', "unknown", /\$cure has no meaning/, "$cure"],
    ["@node Goto", "unknown", /Did you mean \$found\?/, "$fuond"],
    [`@nodes Goto\n\n${CALL}`, "unknown", /Did you mean @node\?/],
    ["@mistake BadNumbr", "unknown", /^Unknown token BadNumbr\. Did you mean BadNumber\?/],
    ["@mistake elif", "unknown", /write @mistake "elif"\. For a token that no rule uses/],
    ["@mistake Goto", "unknown", /is a rule, not a token.* write @node Goto/],
    ["@mistake @eof", "directive", /name of a token can stand/],
    ["@mistake Tag -> x", "directive", /Write this as/],
    ["@mistake Tag @in Nowhere", "unknown", /Unknown place/],
    ["@mistake Tag\n@mistake  Tag # again", "duplicate", /This mistake is on line 1 too/],
    ["@mistake Tag", "placeholder", /`@mistake Tag` has only/, PLACEHOLDER],
    ["@mistake Tag", "depth", /any state, so \$line0/, "$line0"],
    [CALL, "depth", /\$line3 is deeper.* Use \$line0 to \$line2\./, "$line3"],
    [CALL, "unknown", /as in \$line0/, "$line"],
  ])
    it(`report ${JSON.stringify(head)} with ${message}`, () => {
      const found = faults(entries([head, message]));
      assert.deepEqual(
        found.map((problem) => problem.kind),
        [kind],
      );
      assert.match(found[0].message, words);
    });

  it("name the node of a rule, and the token of a node, where the two differ", async () => {
    const aliased = await projectOf(
      '@top P { (old | tag)* } old[@name=Old] { "a" } @tokens { tag[@name=Tag] { "<" "x"+ } }',
    );
    const found = aliased.withText(entries(["@node old\n@mistake Tag", "No."])).faults();
    assert.deepEqual(
      found.map(({ message }) => /@\w+ \w+/.exec(message)[0]),
      ["@node Old", "@mistake tag"],
    );
  });

  it("tell a token from a text with the same letters", () => {
    assert.deepEqual(faults(entries(['@mistake Tag\n@mistake "Tag"\n@node Tag', "No."])), []);
  });

  for (const [text, line, words] of [
    ["@node Goto\n", 1, /This node has no message/],
    ["@node Goto\n\n@node Print\n\nNo.\n", 1, /This node has no message/],
    ["@mistake Tag\n\nNo.\n@node Goto\n\nNo.\n", 4, /Put a blank line before/],
    [`${CALL}\n\n@node Goto\n\nNo.\n`, 3, /read as a part of a message/],
  ])
    it(`refuse ${JSON.stringify(text)}`, () => assert.throws(() => parse(text), { line, message: words }));

  it("are printed as they were read, and add no coverage", () => {
    const text = entries(["# Why.\n@code G\n@node  Goto # old\n@mistake Tag", "No $found."]);
    assert.equal(printMessages(parse(text)), text);
    assert.deepEqual([faults(text), check(grammar, text).covered], [[], 0]);
  });

  it("are compiled to format 3 only if a written message needs it", () => {
    const formatOf = (...entry) => compileMessages(analysisOf(grammar, entries(entry))).format;
    assert.deepEqual(
      [formatOf("@node Goto", "No."), formatOf("@mistake Tag", "No."), formatOf(CALL, "$line1")],
      [3, 3, 3],
    );
    assert.deepEqual(
      [
        formatOf("@node Goto", PLACEHOLDER),
        formatOf('@mistake "Tag"', "No."),
        formatOf(CALL, "$$line1 $1.line"),
      ],
      [1, 2, 1],
    );
  });

  it("keep their lines through an update that prunes and sorts", () => {
    const text = entries(
      ["@node Goto", PLACEHOLDER],
      ['Program: "do" "end"\n@node Print', "Print."],
      ["@mistake Tag", "Tag."],
      [CALL, "Call."],
    );
    const { file, pruned } = fullUpdate(project.withText(text), { prune: true, sort: true });
    const last = entries(["@node Goto", PLACEHOLDER], ["@node Print", "Print."], ["@mistake Tag", "Tag."]);
    assert.equal(printMessages(file).slice(-last.length), last);
    assert.doesNotMatch(printMessages(pruned.removed), /@node/);
  });

  it("are merged by node and by token", () => {
    const left = entries(["@node Goto", "Left."], ["@node Print", "Print."], ["@mistake Tag", "Tag."]);
    const right = entries(["@node Goto", "Right."], ["@node Print", PLACEHOLDER], ["@mistake Tag", "Tag."]);
    const { file, conflicts } = mergeMessages(grammar, parse(left), parse(right));
    assert.deepEqual([entriesOf(file).map(messageOf), conflicts], [["Right.", "Tag.", "Print."], [1]]);
    assert.match(printMessages(file), /^# CONFLICT.*\n# Left\.\n@node Goto/);
  });

  it("are compared by node and by token, also with a translation", () => {
    const left = analysisOf(
      grammar,
      entries(["@node Goto", "A."], ["@node Print", "B."], ["@mistake Tag", "C."]),
    );
    const right = analysisOf(grammar, entries(["@node Goto", "Ä."], ['@mistake "Tag"', "C."]));
    const summary = (problems) => problems.map(({ kind, line }) => `${line} ${kind}`).sort();
    assert.deepEqual(summary(compareMessages(left, right, "b")), ["1 different", "5 gap", "9 gap"]);
    const missing = compareTranslation(left, left.file, right, "b");
    assert.deepEqual(summary(missing), ["5 gap", "9 gap"]);
    assert.match(missing.find(({ line }) => line === 5).message, /No entry in b has this node/);
  });

  describe("get a warning", () => {
    const warnings = (...entry) =>
      project
        .withText(entries(entry))
        .allWarnings()
        .map(({ kind, message }) => `${kind}: ${message}`);

    it("for $1.line, which is the text of $1", () => {
      assert.match(
        `${warnings(CALL, "See line $1.line.")}`,
        /^variable: \$1\.line gives .* write \$line1\.$/,
      );
      assert.deepEqual(warnings(CALL, "See $$1.line, $1.linear or line `$line1`."), []);
    });

    it("for the line of a part that does not start with the quoted token", () => {
      assert.match(
        `${warnings(CALL, "Expected `)` to close the `(` opened on line $line2.")}`,
        /^variable: \$line2 is not the line of `\(` in `print ?\(.*Did you mean \$line1\?$/,
      );
      assert.deepEqual(warnings(CALL, "Expected `)` to close the `(` on line `$line1`."), []);
      assert.deepEqual(warnings(CALL, "Expected `)` on line $line0."), []);
    });

    it("for a node that no tree has, and for a token that is never wrong", async () => {
      assert.match(`${warnings("@node BadNumber", "No.")}`, /^shadowed: No tree has the node BadNumber/);
      assert.match(
        `${warnings("@mistake Comment", "No.")}`,
        /^shadowed: Comment is valid .* @node Comment\.$/,
      );
      for (const head of ["@node Goto", "@node Comment", "@node Name", "@mistake BadNumber", "@mistake Name"])
        assert.deepEqual(warnings(head, "No."), [], head);
    });

    it("for a token's cure that no text has", () => {
      assert.match(`${warnings('@mistake Tag -> "[]"', "No.")}`, /^cure: No text/);
      assert.deepEqual(warnings('@mistake Tag -> "x"', "No."), []);
    });
  });
});
