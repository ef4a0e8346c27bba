import assert from "node:assert/strict";
import fc from "fast-check";
import { entriesOf, parseMessages, PLACEHOLDER, printMessages } from "#src/messages/file/file.js";
import { mergeMessages } from "#src/messages/file/merge.js";
import { fullUpdate } from "#tools/project/full-update.js";
import { readRepo } from "../../../support/cli.js";
import { check, LIST, projectOf, update } from "../../../support/grammars.js";

const VERSIONS = [
  LIST,
  LIST.replace('items? "]"', 'items? ","? "]"').replace("items? ", "items "),
  LIST.replace("Number | Name", 'Number | Name | "(" item ")"'),
  LIST.replaceAll("Number", "Digits"),
  LIST.replace("@top List", "@top Other"),
  LIST.replace('"[" items? "]"', '("[" items "]")+'),
  LIST.replace(
    "item { Number | Name }",
    'item { a "+" Name | b "+" Number } a { Name ~two } b { Name ~two }',
  ),
];

describe("updating a messages file", () => {
  const grammars = [];
  before(async () => {
    for (const text of VERSIONS) grammars.push((await projectOf(text)).grammar);
  });

  /** Plays an author who edits the grammar, updates, and writes some messages and comments. */
  function play(steps, prefix, afterUpdate = () => {}) {
    let text = "";
    const written = [];
    const words = (start) => written[written.push(`${start} ${prefix}${written.length}.`) - 1];
    for (const [version, choices] of steps) {
      text = update(grammars[version], text);
      afterUpdate(grammars[version], text, written);
      let i = 0;
      text = text.replaceAll(PLACEHOLDER, () => {
        const choice = choices[i++ % choices.length];
        return choice === 0
          ? words("Message")
          : choice === 1
            ? `${words("# Comment")}\n${PLACEHOLDER}`
            : PLACEHOLDER;
      });
    }
    return { text, written };
  }
  const history = fc.array(fc.tuple(fc.nat(VERSIONS.length - 1), fc.array(fc.nat(3), { minLength: 1 })), {
    maxLength: 8,
  });

  it("never loses a message or a comment, leaves no gap, and then changes nothing", () => {
    fc.assert(
      fc.property(history, (steps) => {
        play(steps, "", (grammar, text, written) => {
          for (const words of written) assert.ok(text.includes(words), words);
          assert.ok(!check(grammar, text).problems.some(({ kind }) => kind === "gap"));
          assert.equal(update(grammar, text), text);
        });
      }),
    );
  });

  it("loses no message or comment of either file in a merge", () => {
    fc.assert(
      fc.property(history, history, fc.nat(VERSIONS.length - 1), (a, b, version) => {
        const [left, right, grammar] = [play(a, "left"), play(b, "right"), grammars[version]];
        const text = printMessages(
          mergeMessages(grammar, parseMessages(left.text), parseMessages(right.text)).file,
        );
        for (const words of [...left.written, ...right.written]) assert.ok(text.includes(words), words);
        assert.ok(
          check(grammar, text).covered >=
            Math.max(check(grammar, left.text).covered, check(grammar, right.text).covered),
        );
      }),
    );
  });

  it("marks a stale entry, keeps it a finding, and unmarks it when it holds again", () => {
    const before = update(grammars[0], "").replaceAll(PLACEHOLDER, "Text.");
    const after = update(grammars[1], before);
    assert.match(after, /List: "\[" Number "," "\]"\n## STALE: This sentence is valid input\.\n/);
    assert.ok(check(grammars[1], after).problems.some(({ kind }) => kind === "stale"));
    assert.equal(update(grammars[0], after).trimEnd(), before.trimEnd());
  });

  it("leaves every entry untouched when an unrelated rule is added", async () => {
    const before = readRepo("messages/calc.messages");
    const project = await projectOf(
      readRepo("grammars/calc/calc.grammar").replace(
        "statement { ",
        'Import { kw<"import"> String ";" }\nstatement { Import | ',
      ),
    );
    const after = printMessages(fullUpdate(project.withText(before), {}).file);
    assert.ok(after.startsWith(before));
    assert.equal(entriesOf(parseMessages(after.slice(before.length))).length, 2);
  });
});
