import assert from "node:assert/strict";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { check, LIST, projectOf, update } from "../../../support/grammars.js";

describe("checking a messages file", () => {
  let grammar, complete;
  before(async () => {
    ({ grammar } = await projectOf(LIST));
    complete = update(grammar, "").replaceAll(PLACEHOLDER, "Text.");
  });

  it("passes a complete file", () =>
    assert.deepEqual(check(grammar, complete), { total: 5, covered: 5, problems: [] }));

  it("counts gaps and placeholders as uncovered", () => {
    const kinds = (text) => [
      check(grammar, text).covered,
      ...new Set(check(grammar, text).problems.map(({ kind }) => kind)),
    ];
    assert.deepEqual(kinds(""), [0, "gap"]);
    assert.deepEqual(kinds(update(grammar, "")), [0, "placeholder"]);
    assert.deepEqual(kinds('List: "]" @only\n\nText.\n'), [0, "gap"]);
  });

  for (const [text, kind, line, message] of [
    ['List: "[" "]"\n\nText.', "stale", 1, /is valid input/],
    ['List: "[" Number\n\nText.', "stale", 1, /does not fail/],
    ['List: "]" "]"\n\nText.', "stale", 1, /before its end, on token 1/],
    ['List: "[" Nmber "["\n\nText.', "unknown", 1, /Did you mean Number\?/],
    ['List: "," @only\nList: "," @only\n\nText.', "duplicate", 2, /on line 1\. Remove it/],
    ['List: "[" "," @only\n\nAfter $1.', "depth", 3, /Only \$0 can be used/],
    ['List: "[" "," @only\n\nNot $fuond, nor $$5.', "unknown", 3, /Did you mean \$found\?/],
    ["@close itemz", "unknown", 1, /Unknown rule itemz. Did you mean item/],
    ["@lable item", "unknown", 1, /Did you mean @label\?/],
    ["@label item thing", "directive", 1, /Write this as @label NAME/],
    ['@example items "1"', "unknown", 1, /Unknown token items/],
    ['@label item "a"\n@label item "b"', "directive", 2, /has a @label already/],
    ["@close item\n@keep item", "directive", 2, /both @close and @keep/],
    ['@example Number "abc"', "directive", 1, /Number does not match "abc"/],
    ["@dialect ts", "unknown", 1, /Unknown dialect ts/],
  ])
    it(`finds the fault in ${JSON.stringify(text)}`, () => {
      const { problems } = check(grammar, `${text}\n\n${complete}`);
      assert.deepEqual(
        problems.map((problem) => [problem.kind, problem.line]),
        [[kind, line]],
      );
      assert.match(problems[0].message, message);
    });

  it("finds two messages for one state", () => {
    const [problem] = check(grammar, `List: ","\n\nOther.\n\n${complete}`).problems;
    assert.deepEqual([problem.kind, problem.line], ["duplicate", 5]);
    assert.match(problem.message, /line 1, so that state has two messages/);
  });
});
