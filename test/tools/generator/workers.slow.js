import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { generate } from "#tools/generator/generate.js";
import { LIST, published } from "../../support/grammars.js";
import { richGrammar } from "../../support/rich-grammar.js";

describe("the fast and the plain generator, each in a worker,", () => {
  const outcome = (text, plain) =>
    generate("x.grammar", { text, plain, background: true, cache: false, warn() {} }).catch(() => "refused");

  // One fast worker serves all of these, so they also show that a run leaves nothing behind for the next.
  it("give the same files, rules and items, from objects and from the log", async () => {
    const texts = [
      ...["html", "css", "promql"].map((name) => readFileSync(published(name), "utf8")),
      ...Array.from({ length: 30 }, (_, seed) => richGrammar(seed)),
    ];
    const kinds = new Set();
    for (const text of texts) {
      const [fast, plain] = await Promise.all([outcome(text, false), outcome(text, true)]);
      assert.deepEqual(fast, plain, text);
      kinds.add(typeof fast);
    }
    assert.equal(kinds.size, 2);
  });

  it("go on after a run has been stopped", async () => {
    const stop = new AbortController();
    const text = `${readFileSync(published("python"), "utf8")}\nunused { "b" }`;
    const options = { text, cache: false, signal: stop.signal, warn: () => stop.abort() };
    await assert.rejects(generate("x.grammar", options), { name: "AbortError" });
    assert.deepEqual(await outcome(LIST, false), await outcome(LIST, true));
  });
});
