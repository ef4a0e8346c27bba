import assert from "node:assert/strict";
import { html } from "@codemirror/lang-html";
import { diagnose, formatDiagnostic } from "#src/index.js";
import { languageOf } from "../../../support/languages.js";
import { BREAK_MESSAGE, breakInLoop, LOOPS, withNodes } from "../../../support/loops.js";

/** A check that reports each node with this name, and quotes its text. */
const every = (name) => (tree, text) => {
  const findings = [];
  tree.iterate({
    enter: ({ type, from, to }) =>
      void (type.name === name && findings.push({ from, to, message: text.slice(from, to) })),
  });
  return findings;
};
const briefly = (text, diagnostics) =>
  diagnostics.map(({ from, to, message }) => [text.slice(from, to), message]);

describe("the checks option", () => {
  let loops;
  before(async () => (loops = await languageOf(LOOPS)));

  it("gives a finding every field of a diagnostic", () => {
    for (const plain of [false, true])
      assert.deepEqual(loops.all("while (a) { break; }\n  break;", { checks: [breakInLoop], plain }), [
        {
          ...{ from: 23, to: 29, line: 2, column: 3, state: -1, written: false },
          ...{ message: BREAK_MESSAGE, expected: [], related: [], repairs: [] },
        },
      ]);
  });

  it("sorts the findings of all checks, and counts them against maxErrors", () => {
    const checks = [every("Number"), every("Name")];
    const result = (maxErrors) => {
      const { diagnostics, truncated } = diagnose(loops.parser, "a = 1; b = 2;", { checks, maxErrors });
      return [diagnostics.map(({ message }) => message).join(""), truncated];
    };
    assert.deepEqual(result(4), ["a1b2", false]);
    assert.deepEqual(result(3), ["a1b", true]);
  });

  it("runs no check on a text with a syntax error or a marked node", () => {
    let calls = 0;
    const checks = [() => (calls++, [])];
    const messages = withNodes(loops.messages, { BadNumber: "Bad." });
    for (const text of ["break; a = ;", "break; a = 01;"])
      assert.equal(loops.all(text, { checks, messages }).length, 1);
    assert.equal(calls, 0);
    assert.deepEqual([loops.all("a = 1;", { checks, messages }), calls], [[], 1]);
  });

  const finding = (fields) => () => [{ from: 0, to: 1, message: "M.", ...fields }];
  const thrower = (value) => () => {
    throw value;
  };
  for (const [what, check, words] of [
    ["throws", thrower(new Error("Oops.")), /threw an error: Oops\.$/],
    ["throws a string", thrower("oops"), /threw an error: oops$/],
    ["throws an object without a prototype", thrower(Object.create(null)), /threw an error: object$/],
    ["returns nothing", () => {}, /did not return a list/],
    ["returns a promise", async () => [], /returned a promise/],
    ["returns a rejected promise", () => Promise.reject(new Error("Late.")), /returned a promise/],
    ["returns null in its list", () => [null], /not a whole number/],
    ["returns an offset as a string", finding({ to: "1" }), /not a whole number/],
    ["returns a range past the end", finding({ to: 99 }), /from 0 to 99\. .* between 0 and 6\.$/],
    ["returns a reversed range", finding({ from: 2 }), /from 2 to 1\./],
    ["returns no message", finding({ message: " " }), /without a `message`/],
  ])
    it(`reports a check that ${what}, and runs the others`, () => {
      const [failure, ...rest] = loops.all("break;", { checks: [breakInLoop, check, every("Break")] });
      assert.deepEqual([failure.code, failure.from, failure.to], ["check-failed", 0, 0]);
      assert.match(failure.message, /^Check 2 /);
      assert.match(failure.message, words);
      assert.deepEqual(
        rest.map(({ message }) => message),
        [BREAK_MESSAGE, "break;"],
      );
    });

  it("keeps the good findings of a check that also returns a bad one, and names the check", () => {
    const mixed = (tree) => [{}, ...breakInLoop(tree)];
    const [failure, good] = loops.all("break;", { checks: [mixed] });
    assert.match(failure.message, /^Check 1 \(`mixed`\) returned a finding/);
    assert.equal(good.message, BREAK_MESSAGE);
  });

  it("refuses anything but a list of functions, even for a broken text", () => {
    for (const checks of [breakInLoop, [breakInLoop, undefined], null, "a"])
      assert.throws(() => loops.all("=", { checks }), /^TypeError: checks takes a list of functions/);
  });

  it("gives a check the text with its placeholders filled in, and maps its findings to the document", () => {
    const text = "a = $long;\nb = [$x, 7];";
    const options = { checks: [every("Number")], placeholders: [{ match: /\$\w+/, as: "100" }] };
    const { diagnostics, tree } = diagnose(loops.parser, text, options);
    assert.deepEqual(briefly(text, diagnostics), [
      ["$long", "100"],
      ["$x", "100"],
      ["7", "7"],
    ]);
    assert.deepEqual([diagnostics[2].line, diagnostics[2].column, tree.length], [2, 10, text.length]);
  });

  it("gives a check the trees of embedded code only if that code has been checked", () => {
    const { parser } = html().language;
    const checks = [every("TagName"), every("Number")];
    const found = (text, nested) => briefly(text, diagnose(parser, text, { checks, nested }).diagnostics);
    const [tag, number] = [
      ["script", "script"],
      ["12", "12"],
    ];
    assert.deepEqual(found("<script>f(12)</script>", true), [tag, number, tag]);
    assert.deepEqual(found("<script>f(12</script>", false), [tag, tag]);
    assert.equal(found("<script>f(12</script>", true).length, 1);
    assert.match(String(diagnose(parser, "<script>12</script>", { checks }).tree), /Number/);
  });
});

describe("formatDiagnostic with a plain finding", () => {
  it("works out the line and the column", () => {
    assert.equal(
      formatDiagnostic("a\r\n  break;", { from: 5, to: 10, message: "No loop." }, { file: "x" }),
      "x:2:3: error: No loop.\n 2 |   break;\n   |   ^^^^^",
    );
  });

  it("refuses a finding that does not fit the text", () => {
    assert.throws(() => formatDiagnostic("a", { from: 0, to: 5, message: "M." }), /between 0 and 1/);
  });
});
