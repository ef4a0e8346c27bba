import assert from "node:assert/strict";
import { decisionsOf } from "#src/core/automaton/lezer/decisions.js";
import { explainErrors } from "#src/grammar/testing/explain/errors.js";
import { openTablesOf } from "#src/grammar/testing/explain/open-tables/open-tables.js";
import { Subject } from "#src/grammar/testing/explain/subject.js";
import { stopOf } from "#src/grammar/testing/tested-grammar.js";
import { LiveParse } from "#src/runtime/engine/live-parse.js";
import {
  Endless,
  LETTERS,
  randomGrammars,
  strictStop,
  textsUpTo,
} from "../../../../support/random-grammar.js";
import { sized } from "../../../../support/sizes.js";
import { testedOf } from "../../../../support/tested.js";

const GRAMMARS = sized({ small: 40, full: 100 });

/** Returns where Lezer's own parser stops, or undefined for the texts on which that parser misbehaves. */
function lezerStop(parser, text) {
  try {
    return strictStop(parser, text);
  } catch (error) {
    if (error instanceof Endless) return undefined;
    throw error;
  }
}

/** Whether the rules derive a text if all markers are ignored. This is a plain fixed point over all parts of the text. */
function derives({ grammar }, text) {
  const spans = new Set([...text].map((letter, i) => `${grammar.findToken(`"${letter}"`)} ${i} ${i + 1}`));
  const offsets = [...Array(text.length + 1).keys()];
  for (let size = -1; size < (size = spans.size);)
    for (const { rule, parts } of grammar.items.productions)
      for (const from of offsets) {
        const after = (starts, part) =>
          offsets.filter((to) => starts.some((at) => spans.has(`${part} ${at} ${to}`)));
        for (const to of parts.reduce(after, [from])) spans.add(`${rule} ${from} ${to}`);
      }
  return spans.has(`${grammar.automaton.tops[0].rule} 0 ${text.length}`);
}

describe("explanations for random grammars", () => {
  const cases = [];
  before(async () => {
    for (const { text: source, parser } of randomGrammars(GRAMMARS)) {
      const tested = await testedOf(source);
      for (const text of textsUpTo(LETTERS, 3)) {
        const stop = lezerStop(parser, text);
        if (stop !== undefined) cases.push({ source, tested, text, stop });
      }
    }
  });

  it("use open tables that stop where Lezer's tables do, unless those lose the end of the top rule", () => {
    for (const { source, tested, text, stop } of cases) {
      const subject = new Subject(tested, text);
      const tables = openTablesOf(tested);
      const start = tables.convert(subject, new LiveParse(subject.parser, subject.input, 0).snapshot());
      const parse = new LiveParse(tables.parser, subject.input, start);
      while (parse.run(1));
      const openStop = parse.status === "accepted" ? null : parse.pos;
      // Lezer can merge the start states of two top rules, and then accepts a text that the rules do not derive.
      if (stop === null && !derives(tested, text)) continue;
      if (openStop === null && stop === text.length)
        assert.match(
          explainErrors(tested, text, [{ from: stop }])[0][0].message,
          /^Lezer always ends/,
          source,
        );
      else assert.equal(openStop, stop, `${source}\n${text}`);
      assert.ok(
        decisionsOf(tables.parser, subject.input, start, 0).every(({ state }) => tables.isOpen(state)),
      );
    }
  });

  it("say that a text parses with a removed action only if the rules derive it, and mostly find that action", () => {
    const counts = { derived: 0, blamed: 0 };
    for (const { source, tested, text, stop } of cases.filter((each) => each.stop !== null)) {
      assert.equal(stopOf(tested.parser, text), stop);
      const [explanation] = explainErrors(tested, text, [{ from: stop }]);
      assert.ok(explanation.length, `${source}\n${text}`);
      const blames = explanation.some(({ message }) =>
        /(With that action|ends here instead), the text parses/.test(message),
      );
      const isDerived = derives(tested, text);
      assert.ok(isDerived || !blames, `${source}\n${text}`);
      counts.derived += isDerived;
      counts.blamed += blames;
    }
    assert.ok(counts.blamed >= 5 && counts.blamed >= 0.8 * counts.derived, JSON.stringify(counts));
  });
});
