import assert from "node:assert/strict";
import { html } from "@codemirror/lang-html";
import { parser } from "@prometheus-io/lezer-promql";
import fc from "fast-check";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { VARIABLES } from "../../../support/hosts.js";
import { sized } from "../../../support/sizes.js";

const errors = (text, placeholders = VARIABLES) => diagnose(parser, text, { placeholders }).diagnostics;

describe("diagnose with placeholders", () => {
  it("reads each as its stand-in, and gives a tree of the text as it is written", () => {
    const text = "rate(${metric}[$step])";
    assert.notDeepEqual(errors(text, []), []);
    const { diagnostics, tree } = diagnose(parser, text, { placeholders: VARIABLES });
    assert.deepEqual([diagnostics, tree.length], [[], text.length]);
  });

  it("takes a function, and a pattern with any flags", () => {
    const as = (name) => (name.endsWith("range") ? "5m" : "x");
    assert.deepEqual(
      errors("rate($a[$RANGE]) + $b", [{ match: /\$[a-z]+/giy, as: (name) => as(name.toLowerCase()) }]),
      [],
    );
  });

  it("points at and quotes the writer's own text", () => {
    const text = "rate(m[$__interval]) +\nrate($first $second)";
    const [{ from, to, line, column, message, repairs }] = errors(text);
    assert.deepEqual([text.slice(from, to), line, column], ["$second", 2, 13]);
    assert.match(message, /but found `\$second`/);
    assert.deepEqual(
      repairs.slice(0, 2).map(({ label, changes }) => [label, applyChanges(text, changes).split("\n")[1]]),
      [
        ["Insert `,`", "rate($first, $second)"],
        ["Delete `$second`", "rate($first)"],
      ],
    );
    assert.match(errors("rate(m[$step)")[0].message, /after `\$step`/);
  });

  it("offers only repairs that get past the error, and leave every other placeholder as it is", () => {
    const piece = fc.constantFrom(
      "rate(",
      ")",
      "m",
      "[$step]",
      "[$s",
      "]",
      " ",
      "$name",
      "${b}",
      "+",
      "{",
      '"',
    );
    const names = (text) => text.match(/\$\w+|\$\{\w+\}/g) ?? [];
    let repaired = 0;
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1, maxLength: 8 }), (pieces) => {
        const text = pieces.join("");
        const [first] = errors(text);
        for (const { changes } of first?.repairs ?? []) {
          const after = applyChanges(text, changes);
          const [next] = errors(after);
          assert.ok(!next || after.length - next.from < text.length - first.from, `${text} to ${after}`);
          assert.ok(
            names(after).every((name) => names(text).includes(name)),
            `${text} to ${after}`,
          );
          repaired++;
        }
      }),
      { seed: 17, numRuns: sized({ small: 50, full: 200 }) },
    );
    assert.ok(repaired > sized({ small: 25, full: 100 }));
  });

  it("fills them in before it looks for embedded languages", () => {
    const text = "<script>f(<%= a %>, <%= long %> b)</script>";
    const options = { nested: true, placeholders: [{ match: /<%.*?%>/, as: "x" }] };
    const [{ from, repairs }, ...rest] = diagnose(html().language.parser, text, options).diagnostics;
    assert.deepEqual([from, rest], [text.indexOf("b)"), []]);
    assert.equal(applyChanges(text, repairs[0].changes), text.replace(" b)", ", b)"));
  });

  it("says what the option should be", () => {
    for (const placeholders of [/x/, [{ match: "x", as: "y" }], [{ match: /x/ }], [null]])
      assert.throws(() => errors("", placeholders), /placeholders takes a list such as/);
  });
});
