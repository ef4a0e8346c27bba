import assert from "node:assert/strict";
import { buildParser } from "@lezer/generator";
import { isValid } from "#tools/bench/corpus.js";
import { typesModuleOf } from "#tools/cli/types-run.js";
import { dice } from "../../../support/dice.js";
import { sized } from "../../../support/sizes.js";
import { viewsIn } from "../../../support/typed-views.js";

const GRAMMARS = sized({ small: 60, full: 3000 });
const TEXTS = 25;
const TOKENS = `@skip { " " | Note }
@tokens { A { "a" @digit+ } B { "b" @digit+ } C { "c" @digit+ } Note { "#" } ":" }`;

/**
 * Makes a random grammar, and a function that writes a text for it. Each token ends in the number of the place in the
 * top rule that it was written for. So a text itself says where each child belongs.
 */
function placedGrammar(random) {
  let places = 0;
  const token = (letter) => ({ text: letter.toUpperCase(), write: (place) => `${letter}${place} ` });
  const mark = (text) => ({ text: `"${text}"`, write: () => `${text} ` });
  const either = (place) => token(random.pick(["a", "b"])).write(place);
  const nested = (place) => (random.chance(30) ? `: ${nested(place)}! ` : token("c").write(place));
  const chain = (place) => either(place) + (random.chance(50) ? `, ${chain(place)}` : "");
  const leaves = [
    ..."aabc".split("").map(token),
    ...":;".split("").map(mark),
    { text: "either", write: either },
    { text: "nested", write: nested },
    { text: "chain", write: chain },
    { text: "list<either>", write: chain },
  ];
  function part(depth) {
    const kind = depth ? random.below(6) : 0;
    if (kind < 1) {
      const [{ text, write }, place] = [random.pick(leaves), places++];
      return { text, write: () => write(place) };
    }
    if (kind < 3) {
      const [inner, suffix] = [part(depth - 1), random.pick(["?", "?", "*", "+"])];
      const rounds = () => (suffix === "+" ? 1 : 0) + random.below(suffix === "?" ? 2 : 3);
      return {
        text: `(${inner.text})${suffix}`,
        write: () => Array.from({ length: rounds() }, inner.write).join(""),
      };
    }
    const parts = [part(depth - 1), ...random.some(2, () => part(depth - 1))];
    const text = `(${parts.map(({ text }) => text).join(kind < 4 ? " | " : " ")})`;
    return {
      text,
      write: () =>
        (kind < 4 ? [random.pick(parts)] : parts).map(({ write }) => write()).join(random.pick(["", "# "])),
    };
  }
  const { text, write } = part(3);
  const rules = `either { A | B } nested { C | ":" nested "!" } chain { either | chain "," either } list<x> { x ("," x)* }`;
  return { text: `@top T { ${text} }\n${rules}\n${TOKENS}`, write };
}

function parserOf(text) {
  try {
    return buildParser(text, { warn() {} });
  } catch (error) {
    if (/conflict/i.test(error.message)) return null;
    throw error;
  }
}

describe("the accessors of random grammars", () => {
  it("give every child, and always give the children of one place through one accessor", () => {
    let [built, singles] = [0, 0];
    for (let seed = 1; seed <= GRAMMARS; seed++) {
      const { text: grammar, write } = placedGrammar(dice(seed));
      const parser = parserOf(grammar);
      if (!parser) continue;
      built++;
      const module = typesModuleOf(grammar);
      const { validView } = viewsIn(module);
      const members = /interface TNode<.*\n([^]*?)\n {2}readonly children/.exec(module)?.[1] ?? "";
      const accessors = [...members.matchAll(/^ {2}readonly (\w+):(.*)/gm)];
      const accessorOfPlace = new Map();
      for (let i = 0; i < TEXTS; i++) {
        const text = write();
        // Lezer's tables refuse a few texts of these grammars, without reporting a conflict.
        if (!isValid({ parser, text })) continue;
        const top = validView(parser.parse(text));
        const given = accessors.flatMap(([, accessor, type]) => {
          if (type.includes("Missing"))
            assert.ok(top[accessor] && ++singles, `${accessor} in ${text}\n${grammar}`);
          return [top[accessor] ?? []].flat().map((child) => ({ accessor, child }));
        });
        const words = given.filter(({ child }) => /^[ABC]$/.test(child.name));
        const starts = words.map(({ child }) => child.from).sort((a, b) => a - b);
        assert.deepEqual(
          starts,
          [...text.matchAll(/[abc]/g)].map(({ index }) => index),
          `${text}\n${grammar}`,
        );
        for (const { accessor, child } of words) {
          const place = child.text(text);
          assert.equal(accessor, accessorOfPlace.get(place) ?? accessor, `${place} in ${text}\n${grammar}`);
          accessorOfPlace.set(place, accessor);
        }
      }
    }
    assert.ok(built > GRAMMARS / 3 && singles > GRAMMARS, `${built} grammars, ${singles} required children`);
  });
});
