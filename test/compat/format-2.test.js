import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { diagnose, formatDiagnostic } from "lezer-workbench";
import { runTests } from "#tools/project/tests.js";
import { languageAt } from "../support/languages.js";
import { messages } from "./fixtures/format-2/messages.js";
import { parser } from "./fixtures/format-2/parser.js";

function assertMessages(parser, messages) {
  const first = (text) => diagnose(parser, text, { messages }).diagnostics[0];
  assert.deepEqual(
    ["point (", "range (", "range (,", "point (,", "range (1; 2)", "point (1; 2)", "point ["]
      .map(first)
      .map(({ written, message }) => written && message),
    [
      "Punkt: eine Zahl, nicht das Ende.",
      false,
      "Bereich: nicht `,`.",
      "Punkt: eine Zahl, nicht `,`.",
      "`,` statt `;`.",
      false,
      "Kein `[`.",
    ],
  );
  assert.equal(first("point (").url, "https://example.org/P1");
  assert.match(formatDiagnostic("point (", first("point (")), /Fehler\[P1\]/);
}

describe("format 2", () => {
  it("opens its compiled messages", () => assertMessages(parser, messages));

  it("opens its messages file whole", async () => {
    const language = await languageAt(
      fileURLToPath(new URL("./fixtures/format-2/pairs.grammar", import.meta.url)),
    );
    assert.deepEqual([language.project.faults(), await runTests(language.project)], [[], []]);
    assertMessages(language.parser, language.messages);
  });
});
