import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { brokenSamples, validCasesIn } from "#tools/bench/corpus.js";
import { realFiles, textsUnder } from "#tools/bench/real-files.js";
import { typesModuleOf } from "#tools/cli/types-run.js";
import { allGrammars } from "../../../support/builders.js";
import { readRepo, ROOT } from "../../../support/cli.js";
import { samplesOf } from "../../../support/samples.js";
import { sized } from "../../../support/sizes.js";
import { testedAt } from "../../../support/tested.js";
import { assertAgrees, compile, PROBE, viewsIn } from "../../../support/typed-views.js";

const SAMPLES = sized({ small: 100, full: 2000 });
const BROKEN = sized({ small: 100, full: 2000 });
const FILES = sized({ small: 15, full: Infinity });

const textsOf = (language) => realFiles(language).slice(0, FILES);
const filesIn = (folder, ending) => () =>
  textsUnder([join(ROOT, folder)], ending)
    .slice(0, FILES)
    .map((text) => ({ text }));

/** The real files in the dev dependencies, by the name of their grammar's file. */
const REAL_FILES = {
  json: () => textsOf("JSON"),
  python: () => textsOf("Python"),
  javascript: () => [
    ...textsOf("JavaScript"),
    ...textsOf("TypeScript").map(({ text }) => ({ text, dialect: "ts" })),
  ],
  rust: () => textsOf("Rust"),
  grain: () => textsOf("Grain"),
  go: filesIn("node_modules/flatted", ".go"),
  php: filesIn("node_modules/flatted", ".php"),
  cpp: filesIn("node_modules/node-gyp", ".cc"),
  css: filesIn("node_modules/playwright-core", ".css"),
  html: filesIn("node_modules/playwright-core", ".html"),
  xml: filesIn("node_modules/playwright-core", ".svg"),
  yaml: filesIn("node_modules/json-schema-traverse", ".yml"),
  lezer: filesIn("node_modules/@lezer", ".grammar"),
};

/** The valid texts in the test cases of a grammar's package, and the real files of its language. */
function writtenTexts(path, parser) {
  const cases = [join(dirname(path), "../test"), join(dirname(path), "test")]
    .map((folder) => join(ROOT, folder))
    .filter(existsSync)
    .flatMap((folder) => [
      folder,
      ...readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
        entry.isDirectory() ? join(folder, entry.name) : [],
      ),
    ])
    .flatMap((folder) => validCasesIn(folder, parser));
  const files = REAL_FILES[/(\w+)\.grammar$/.exec(path)[1]]?.() ?? [];
  return {
    cases,
    files: files.map(({ text, dialect }) => ({ text, parser: parser.configure({ dialect }) })),
  };
}

describe("the types of the published grammars", () => {
  const paths = allGrammars();
  let modules, compiled;
  before(async () => {
    modules = paths.map((path) => typesModuleOf(readRepo(path)));
    compiled = await compile(Object.fromEntries(modules.map((text, i) => [`${i}.ts`, text + PROBE])));
  });

  it("compile with the strictest options", () => assert.deepEqual(compiled.errors, []));

  paths.forEach((path, i) =>
    it(`agree with the valid and broken trees of ${path}`, async () => {
      const tested = await testedAt(join(ROOT, path));
      const { parser } = tested;
      const [views, declared] = [viewsIn(modules[i]), compiled.declaredIn(`${i}.ts`)];
      const names = parser.nodeSet.types.flatMap((type) => (type.isAnonymous ? [] : type.name));
      assert.deepEqual(new Set(declared.names), new Set(names));

      const { cases, files } = writtenTexts(path, parser);
      const samples = samplesOf(tested, SAMPLES, {
        valid: cases.flatMap((each) => (each.parser === parser ? each.text : [])),
      })
        .filter((text) => text !== null)
        .map((text) => ({ text, parser }));
      assert.ok(samples.length, "there are no samples");
      const short = [...cases, ...samples];
      let garbled = 0;
      for (const sample of [...short, ...files, ...brokenSamples(short, BROKEN, 1)]) {
        const tree = sample.parser.parse(sample.text);
        let [hasError, isGarbled] = [false, false];
        tree.iterate({
          enter({ type, node, from }) {
            hasError ||= type.isError;
            isGarbled ||= type.isSkipped && !!node.firstChild && node.firstChild.from < from;
          },
        });
        const valid = views.validView(tree);
        assert.equal(valid === null, hasError);
        // Lezer sometimes puts the node before a skipped rule inside that rule's node, as docs/types.md describes.
        if (valid && isGarbled) garbled++;
        assertAgrees(views, declared, valid && !isGarbled ? valid : views.view(tree), sample.text);
      }
      assert.ok(garbled < short.length / 20, `${garbled} trees are garbled`);
    }),
  );
});
