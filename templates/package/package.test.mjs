// Tests the package as it is built, which is the code that its users get.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { language, languageSupport } from "../{{out}}/codemirror.js";
import { parse, parser } from "../{{out}}/index.js";

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  const paths = names.map((name) => join(folder, name));
  return paths.flatMap((path) => (statSync(path).isDirectory() ? filesIn(path) : path));
}

// TextDecoder drops a byte-order mark, as the workbench does.
const errorsIn = (file) => parse(new TextDecoder().decode(readFileSync(file))).diagnostics;

test("accepts the valid files", () => {
  for (const file of filesIn("{{tests}}/valid")) assert.deepEqual(errorsIn(file), [], file);
});

test("refuses the invalid files", () => {
  for (const file of filesIn("{{tests}}/invalid")) assert.notDeepEqual(errorsIn(file), [], file);
});

test("gives CodeMirror the same language", () => {
  assert.equal(languageSupport().language, language);
  assert.equal(language.parser.topNode.name, parser.topNode.name);
});
