// Each line of fixtures/slips.jsonl is a small mistake. `parser` is a package, a bundled language or a grammar file.
// `fixed` is the text after the first repairs, white space aside unless it matters. The first message, with its hint, holds `says` and
// not `never`. `line` is that of its cause.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { diagnose } from "#src/index.js";
import { applyChanges } from "#src/core/text/change.js";
import { languageAt } from "../../../support/languages.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const CASES = readFileSync(fixture("slips.jsonl"), "utf8").trim().split("\n").map(JSON.parse);

async function languageOf(name) {
  if (!name.startsWith("@")) return languageAt(name.endsWith(".grammar") ? fixture(name) : name);
  const { parser, liquidLanguage } = await import(name);
  return { parser: parser ?? liquidLanguage.parser };
}

/** In these languages, white space is a part of the syntax. */
const LAYOUT_MATTERS = ["@lezer/yaml"];

const squeezed = (name, text) => (LAYOUT_MATTERS.includes(name) ? text : text.replace(/\s/g, ""));

for (const name of new Set(CASES.map(({ parser }) => parser)))
  describe(`slips in ${name}`, () => {
    let language;
    before(async () => (language = await languageOf(name)));

    for (const { text, fixed, says, never, line } of CASES.filter(({ parser }) => parser === name))
      it(JSON.stringify(text), () => {
        assert.ok(fixed ?? says ?? never ?? line, "The case asserts nothing.");
        const { parser, messages } = language;
        const { diagnostics } = diagnose(parser, text, { messages });
        const [first] = diagnostics;
        const words = `${first.message} ${first.hint ?? ""}`;
        if (says) assert.ok(words.includes(says), words);
        if (never) assert.ok(!words.includes(never), words);
        if (line) assert.equal((first.cause ?? first).line, line);
        if (!fixed) return;
        const changes = diagnostics.flatMap(({ repairs }) => repairs[0]?.changes ?? []);
        const mended = applyChanges(text, changes);
        assert.equal(squeezed(name, mended), squeezed(name, fixed));
        assert.deepEqual(diagnose(parser, mended).diagnostics, []);
      });
  });
