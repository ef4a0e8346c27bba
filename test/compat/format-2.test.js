import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { diagnose, formatDiagnostic } from "lezer-workbench";
import { runTests } from "#tools/project/tests.js";
import { readRepo } from "../support/cli.js";
import { languageAt, languageOf } from "../support/languages.js";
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
    assert.equal(language.messages.format, 2);
  });

  it("keeps the words of a file that only look like format 3", async () => {
    const words = "$0.line, $$line0\n@node Point\n@mistake Number";
    const { project, first, messages } = await languageOf(
      readRepo("test/compat/fixtures/format-2/pairs.grammar"),
      {
        "x.messages": `@phrase on-line "Zeile $line0"\n\nProgram: "point" "(" ")"\n@code P\n\n${words}\n`,
      },
    );
    assert.deepEqual([project.faults(), messages.format], [[], 2]);
    assert.equal(first("point (").message, "(.line, $line0\n@node Point\n@mistake Number");
  });

  it("keeps $line9 as text in compiled messages, which a file with that problem could give", () => {
    const texts = messages.texts.map(() => "$line0 $line9 $0.line");
    const [{ message }] = diagnose(parser, "point (", { messages: { ...messages, texts } }).diagnostics;
    assert.equal(message, "$line0 $line9 (.line");
  });
});
