import assert from "node:assert/strict";
import { liquidLanguage } from "@codemirror/lang-liquid";
import { parser as cpp } from "@lezer/cpp";
import { parser as css } from "@lezer/css";
import { buildParser } from "@lezer/generator";
import { parser as php } from "@lezer/php";
import { parser as promql } from "@prometheus-io/lezer-promql";
import { literalsAt } from "#src/runtime/diagnose/literals-at.js";
import { lexiconOf } from "#src/runtime/reading/lexicon.js";
import { finish } from "#src/runtime/reading/work.js";

function literalsOf(parser) {
  const lexicon = lexiconOf(parser);
  return [...lexicon.texts].flatMap(([token, text]) => (lexicon.isLiteral(token) ? text : []));
}

const completions = (parser, text) => finish(literalsAt(lexiconOf(parser), text, text.length));

describe("the keywords of a parser without compiled messages", () => {
  for (const [name, parser, before, keywords] of [
    ["PromQL", promql, "", ["rate", "increase", "sum", "avg_over_time", "histogram_stddev"]],
    ["PHP, right after its tag", php, "<?php ", ["if", "function"]],
    ["PHP", php, "<?php f(); ", ["if", "foreach", "include_once", "function"]],
    ["C++", cpp, "void f() { ", ["if", "return", "static_assert"]],
    ["CSS", css, "", ["@media"]],
    ["Liquid", liquidLanguage.parser, "{% ", ["if", "assign"]],
  ])
    it(`can be completed in ${name}`, () => {
      const offered = completions(parser, before);
      assert.deepEqual(
        keywords.filter((keyword) => !offered.includes(keyword)),
        [],
      );
    });

  it("takes no token of many texts for one of them", () => {
    // `char` is a word of `CharLiteral`, and one of the texts of `PrimitiveType`.
    assert.ok(!literalsOf(cpp).includes("char"));
  });

  it("knows the text of an external mark from its node's name", () => {
    const texts = [...lexiconOf(liquidLanguage.parser).texts.values()];
    assert.deepEqual(
      ["{%", "%}", "{{", "}}", "endif"].filter((text) => !texts.includes(text)),
      [],
    );
  });

  it("tries term names, on a specializer that asks the stack", () => {
    const parser = buildParser(
      `@top T { (pickAll | Extra | Word)* }
       @dialects { more }
       @skip { " " }
       @tokens { Word { $[a-z_]+ } }
       @external specialize { Word } keyword from "./tokens" { pickAll, Extra }`,
      {
        includeNames: true,
        externalSpecializer: (_, terms) => (text, stack) => {
          if (text === "extra" && stack.dialectEnabled(0)) return terms.Extra;
          return text === "pick_all" && stack.canShift(terms.pickAll) ? terms.pickAll : -1;
        },
      },
    );
    assert.deepEqual(completions(parser, ""), ["pick_all"]);
    assert.deepEqual(completions(parser.configure({ dialect: "more" }), ""), ["extra", "pick_all"]);
  });
});
