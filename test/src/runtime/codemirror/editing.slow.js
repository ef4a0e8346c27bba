import assert from "node:assert/strict";
import fc from "fast-check";
import { assertLintsWhileEditing, DOCUMENTS } from "../../../support/editing.js";
import { sized } from "../../../support/sizes.js";

// For each language. LINT_STATES=2300 makes it over 20,000 in all.
const STATES = Number(process.env.LINT_STATES ?? sized({ small: 50, full: 250 }));

describe("the linter in long sequences of edits and undos", () => {
  for (const [name, documents] of Object.entries(DOCUMENTS))
    it(`shows just what diagnose would, in ${STATES} states of ${name}`, () => {
      const broken = assertLintsWhileEditing(documents(), STATES, fc.readConfigureGlobal().seed + 1);
      // Both kinds of state must occur. In HTML, nine edits in ten leave the text valid.
      assert.ok(broken > STATES / 20 && broken < STATES, `${broken}`);
    });
});
