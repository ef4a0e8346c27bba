// A grammar's code may read members of Lezer's stack that are not public. They must not be out of date in the engine's.

import assert from "node:assert/strict";
import { buildParser } from "@lezer/generator";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { fastParser } from "#src/runtime/engine/index.js";

const GRAMMAR = `
  @top Program { item* }
  item { Name ~guess | Pair | Group { "(" item* ")" } | Bang }
  Pair[@dynamicPrecedence=1] { Name ~guess Name }
  @context depth from "./code"
  @external tokens bangs from "./code" { Bang }
  @skip { " " | Comment }
  @tokens { Name { $[a-z]+ } Comment { "#" $[0-9]* } }`;

describe("the stack that the engine gives to a grammar's code", () => {
  it("has the same private members as Lezer's", () => {
    let seen = [];
    function look({ state, stack, buffer, reducePos, score, lookAhead, curContext, p }) {
      // The first number of a context's record is the hash in Lezer, and an index in the engine.
      const records = Array.from(buffer, (value, i) => (i % 4 === 0 && buffer[i + 3] === -3 ? 0 : value));
      const { context, hash } = curContext;
      seen.push([state, [...stack], records, reducePos, score, lookAhead, context, hash, p.input.length]);
    }
    const track = (context, term, stack) => (look(stack), (context + term) % 3);
    const token = (bang) => (input, stack) => {
      look(stack);
      if (input.next === "!".charCodeAt(0)) input.acceptToken(bang, 1);
    };
    const parser = buildParser(GRAMMAR, {
      contextTracker: new ContextTracker({ start: 0, shift: track, reduce: track, hash: Number }),
      externalTokenizer: (_, terms) => new ExternalTokenizer(token(terms.Bang), { contextual: true }),
    });
    const text = `a (b c #1 ! (d))${" ".repeat(30)}e ! f g h #2 ) i`;
    const [ours, lezers] = [fastParser(parser), parser].map((each) => {
      seen = [];
      each.parse(text);
      return seen;
    });
    assert.ok(lezers.length > 100);
    assert.deepEqual(ours, lezers);
  });
});
