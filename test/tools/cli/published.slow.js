import assert from "node:assert/strict";
import { PLACEHOLDER } from "#src/messages/file/file.js";
import { wordsOf } from "#src/messages/file/sentence-text.js";
import { folder } from "../../support/cli.js";
import { published } from "../../support/grammars.js";

describe("unmodified published grammars", () => {
  for (const name of ["json", "promql", "python", "javascript", "cpp"])
    it(`lists, interprets, updates and checks ${name}`, () => {
      const work = folder();
      const command = (verb, args = [], options = {}) => work.run([verb, published(name), ...args], options);
      const { states } = JSON.parse(command("list-errors", ["--format", "json"]).stdout);
      assert.ok(states.length >= 10);

      const answers = command("interpret", [], {
        input: states.map(({ sentence }) => sentence).join("\n"),
      }).stdout.split("\n");
      states.forEach(({ state, sentence }, i) => {
        assert.ok(answers[i].startsWith(`REJECT at token ${wordsOf(sentence).length - 1},`), sentence);
        assert.ok(answers[i].split("error state ").at(-1).split(" and ").includes(`${state}`), sentence);
      });

      const file = ["--messages", "x.messages"];
      assert.equal(command("update-errors", file).status, 0);
      work.write("x.messages", work.read("x.messages").replaceAll(PLACEHOLDER, "Text."));
      assert.match(command("update-errors", file).stdout, /is up to date/);
      const { status, stdout } = command("check-errors", file);
      assert.deepEqual(
        [status, stdout],
        [0, `${states.length} of ${states.length} error states have a message\n`],
      );
    });
});
