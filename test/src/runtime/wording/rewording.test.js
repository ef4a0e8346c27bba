import assert from "node:assert/strict";
import { formatDiagnostic } from "#src/index.js";
import { printRewording } from "#src/messages/file/rewording.js";
import { ENGLISH } from "#src/runtime/wording/english.js";
import { variablesInPhrase } from "#src/runtime/wording/template.js";
import { randomMistake, seededRandom, visibleTokens } from "#src/messages/error-states/mutate.js";
import { readTokens } from "#src/runtime/reading/read-tokens.js";
import { applyChanges } from "#src/core/text/change.js";
import { folder, readRepo } from "../../../support/cli.js";
import { load, published } from "../../../support/grammars.js";
import { languageAt, languageOf } from "../../../support/languages.js";
import { entries, SCRIPT } from "../../../support/script.js";

/** Each phrase as a sign with its variables, and each noun as another, so that any letter left over is English. */
async function wordless(grammar) {
  const { grammar: tables, analysis } = await load(grammar, { messages: folder({ m: "" }).path("m") });
  const lines = printRewording(tables, analysis).map((line) =>
    line
      .replace(
        /^(@phrase (\S+)) .*/,
        (_, start, key) =>
          `${start} "§ ${variablesInPhrase(ENGLISH[key])
            .map((name) => `$${name}`)
            .join(" ")}"`,
      )
      .replace(/^(@noun ".*?") .*/, '$1 "¤"'),
  );
  return languageAt(grammar, { messages: folder({ m: lines.join("\n") }).path("m") });
}

const SAMPLES = [
  ["calc", () => readRepo("grammars/calc/sample.txt")],
  ["grain", () => readRepo("node_modules/@grain/stdlib/queue.gr")],
  [published("json"), () => readRepo("node_modules/@lezer/json/package.json")],
];

describe("a file in another language", () => {
  for (const [grammar, read] of SAMPLES)
    it(`leaves no English in the diagnostics of ${grammar.split(/[\\/]/).at(-1)}`, async () => {
      const { parser, all, project } = await wordless(grammar);
      assert.deepEqual(project.faults(), []);
      const valid = read();
      const tokens = visibleTokens(valid, readTokens(parser, valid).tokens);
      const words = [
        ...tokens.map(({ from, to }) => valid.slice(from, to)),
        '"',
        "/*",
        "\u00a0",
        "`",
        "§",
        "\n",
      ];
      const random = seededRandom(1);
      const texts = Array.from({ length: 80 }, () =>
        applyChanges(valid, [randomMistake(valid, tokens, [...words, ...words.slice(-6)], random)]),
      );
      const printed = [...texts, valid.slice(0, -9), `<<<<<<< a\n${valid}`].flatMap((text) =>
        all(text, { maxErrors: 2 }).map((diagnostic) => formatDiagnostic(text, diagnostic)),
      );
      assert.ok(printed.length > 40);
      for (const output of printed)
        assert.doesNotMatch(
          output.replace(/^ *\d+ \|.*$/gm, "").replace(/`.*`|U\+\w+/g, ""),
          /[a-z]/i,
          output,
        );
    });

  it("rewords what stands beside a written message", async () => {
    const head = [
      '@phrase end-of-input "das Ende der Eingabe"',
      '@phrase list-last "$first oder $last"',
      '@phrase still-open "Diese $text ist noch offen."',
      '@phrase insert "$text $where einfügen"',
      '@phrase error "Fehler"',
      '@noun "expression" "einen Ausdruck"',
    ].join("\n");
    const file = `${head}\n\n${entries(['Program: Name "(" ";"', "Erwartet: $expected, gefunden $found."])}`;
    const diagnostic = (await languageOf(SCRIPT, { "x.messages": file })).first("f(");
    assert.equal(diagnostic.message, "Erwartet: einen Ausdruck oder `)`, gefunden das Ende der Eingabe.");
    assert.deepEqual(
      [diagnostic.related[0].message, diagnostic.repairs[0].label],
      ["Diese `(` ist noch offen.", "`);` einfügen"],
    );
    assert.match(formatDiagnostic("f(", JSON.parse(JSON.stringify(diagnostic))), /^1:3: Fehler: /);
  });
});
