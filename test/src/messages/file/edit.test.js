import assert from "node:assert/strict";
import fc from "fast-check";
import { listErrorStates } from "#src/messages/error-states/enumerate.js";
import { setMessage } from "#src/messages/file/edit.js";
import { messageOf, PLACEHOLDER, printMessages } from "#src/messages/file/file.js";
import { analysisOf, check, LIST, projectOf, update } from "../../../support/grammars.js";

describe("setting a message", () => {
  let grammar, states;
  before(async () => {
    ({ grammar } = await projectOf(LIST));
    states = listErrorStates(grammar.automaton);
  });
  const set = (text, indexes, message, replaced = null) =>
    printMessages(
      setMessage(
        analysisOf(grammar, text),
        indexes.map((i) => states[i]),
        message,
        replaced,
      ),
    );

  it("changes only that entry, even where others are out of date", () => {
    const before = `# Mine.\n${update(grammar, "")}\nList: "gone"\n## old\n\nStale.\n`;
    assert.equal(set(before, [0], "Text."), before.replace(PLACEHOLDER, "Text."));
  });

  it("keeps a message that the author has not seen as a comment", () => {
    const before = set("", [0], "Theirs.");
    assert.match(set(before, [0], "Mine."), /^# REPLACED.*\n# Theirs\.\n[^]*\nMine\.\n$/);
    assert.doesNotMatch(set(before, [0], "Mine.", "Theirs."), /Theirs/);
  });

  it("keeps a message that is cleared as a comment", () => {
    assert.match(set(set("", [0], "Old."), [0], " ", "Old."), /^# REPLACED.*\n# Old\.\n[^]*\n<YOUR SYNTAX/);
  });

  it("gives exactly the chosen states the message, in any order of sharing and parting", () => {
    const edits = fc.array(fc.uniqueArray(fc.nat(4), { minLength: 1 }));
    fc.assert(
      fc.property(edits, fc.boolean(), (choices, complete) => {
        let text = complete ? update(grammar, "") : "";
        const wanted = states.map(() => null);
        choices.forEach((indexes, i) => {
          text = set(text, indexes, `Text ${i}.`);
          for (const index of indexes) wanted[index] = `Text ${i}.`;
          const owners = states.map(({ state }) => analysisOf(grammar, text).owners.get(`${state}`));
          assert.deepEqual(
            owners.map((owner) => (owner?.written ? messageOf(owner.entry) : null)),
            wanted,
          );
          assert.ok(
            check(grammar, text).problems.every(({ kind }) => kind === "gap" || kind === "placeholder"),
          );
        });
      }),
    );
  });
});
