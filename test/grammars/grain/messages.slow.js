import assert from "node:assert/strict";
import { run } from "../../support/cli.js";
import { assertOffersAreTrue } from "./offers.js";
import { firstError } from "./support.js";

describe("Grain's messages", () => {
  it("offer only what can come next, in the example of each error state", () => {
    const { states } = JSON.parse(run(["list-errors", "grain", "--examples", "--format", "json"]).stdout);
    const examples = states.flatMap(({ example }) => example ?? []);
    assert.ok(examples.length > 0.9 * states.length, `${examples.length} of ${states.length}`);
    for (const example of examples) {
      const error = firstError(example);
      assert.ok(error.written, example);
      assertOffersAreTrue(example, error);
    }
  });
});
