import assert from "node:assert/strict";
import { definitionsOf } from "#src/grammar/testing/differences/versions/definitions.js";

describe("definitionsOf", () => {
  it("finds rules and tokens in every kind of block, past props, parameters and comments", () => {
    const definitions = definitionsOf(`@top T { a } // b { c }
      kw<w>[@name={w}] { "}" w }
      @skip {} { Text { Inner { x } } }
      @local tokens { end { $[{] } }
      @tokens { @precedence { end } Name { "a" } }`);
    const textOf = (name) =>
      definitions
        .get(name)
        .map(({ text }) => text)
        .join(" ");
    assert.deepEqual([...definitions.keys()], ["", "T", "kw", "@skip", "Text", "end", "@precedence", "Name"]);
    assert.equal(textOf("kw"), 'kw < w > [ @name = { w } ] { "}" w }');
    assert.equal(textOf("Text"), "Text { Inner { x } }");
  });
});
