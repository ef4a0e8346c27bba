// Each published grammar's cases get the same verdicts from `runCases` as from the package's own runner, which uses the
// package's own built parser. Seeded corruptions of the cases make sure that failing verdicts are compared too.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { fileTests } from "@lezer/generator/test";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { runCases } from "#tools/testing/cases/run.js";
import { updateCases } from "#tools/testing/cases/update.js";
import { allGrammars } from "../../../support/builders.js";
import { folder, ROOT } from "../../../support/cli.js";
import { sized } from "../../../support/sizes.js";
import { testedAt } from "../../../support/tested.js";

const GRAMMARS = [
  ...allGrammars().filter((path) => path.startsWith("node_modules")),
  "node_modules/@lezer/lezer/src/lezer.grammar",
];
const CORRUPTIONS_PER_CASE = sized({ small: 2, full: 10 });
const IS_RUN = sized({ small: /@lezer\/(json|html|python)\//, full: /./ });
const PRINT_VERDICTS = new URL("print-verdicts.js", import.meta.url).href;
/** The runner of @lezer/html nests the JavaScript parser for this file. That is set up in code, not in the grammar. */
const NEEDS_NESTING = /@lezer\/html\/.* mixed\.txt$/;

const pick = (random, list) => list[random(list.length)];

function replaceOne(random, text, pattern, replace) {
  const matches = [...text.matchAll(pattern)];
  if (!matches.length) return text;
  const { 0: found, index } = pick(random, matches);
  return text.slice(0, index) + replace(found, matches) + text.slice(index + found.length);
}

/** Each takes a case and returns the parts that it changes. Some of them leave a case that still passes. */
function corruptions(random) {
  const inText = (pattern, replace) => (old) => ({ text: replaceOne(random, old.text, pattern, replace) });
  const inTree = (pattern, replace) => (old) => ({
    expected: replaceOne(random, old.expected, pattern, replace),
  });
  const another = (_, matches) => pick(random, matches)[0];
  const dropToken = inText(/\w+|\S/g, () => "");
  const addWildcard = inTree(/\([\w\s,]*\)/g, () => "(...)");
  const options = ['{"strict": false}', '{"strict": true}', '{"bufferLength": 2}', '{"top": "None"}'];
  return [
    dropToken,
    addWildcard,
    inText(/\w+|\S/g, another),
    inText(/\n/g, () => "\r\n"),
    inTree(/\w+/g, another),
    inTree(/\w+,/g, () => ""),
    inTree(/\w+/g, (name) => `"${name}"`),
    inTree(/\w+/g, (name) => `${name}[group=${pick(random, ["Expression", "Statement"])}]`),
    inTree(/,/g, () => pick(random, [",⚠,", ',"(",', ',",",', " ", ",,"])),
    inTree(/[()]/g, () => ""),
    (old) => ({ ...dropToken(old), ...addWildcard(old) }),
    (old) => ({ ...dropToken(old), configStr: pick(random, options) }),
  ];
}

function corrupted(text, name) {
  const random = seededRandom(text.length);
  const cases = fileTests(text, name).flatMap((old) =>
    Array.from({ length: CORRUPTIONS_PER_CASE }, () => ({
      ...old,
      ...pick(random, corruptions(random))(old),
    })),
  );
  const print = (each, i) => `# ${name} ${i} ${each.configStr ?? ""}\n${each.text}\n==>\n${each.expected}\n`;
  return cases.map(print).join("");
}

function hasExtraCloser({ expected }) {
  const tree = expected.replace(/"(?:\\.|[^"\\\n])*"/g, "");
  return tree.split(")").length > tree.split("(").length;
}

/** Runs the package's runner in a copy of the package that has `files` as its cases. */
function runOwnRunner(root, files) {
  const runner = readdirSync(join(root, "test")).find((name) =>
    /^test-.*\.js$/.test(name)
      ? readFileSync(join(root, "test", name), "utf8").includes("fileTests(")
      : false,
  );
  const copy = folder({ "package.json": '{"type": "module"}' });
  copy.write(`test/${runner}`, readFileSync(join(root, "test", runner)));
  for (const [name, text] of files) copy.write(`test/${name}`, text);
  symlinkSync(join(root, "dist"), copy.path("dist"), "junction");
  symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"), "junction");

  const args = ["--import", PRINT_VERDICTS, copy.path(`test/${runner}`)];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  assert.equal(stderr, "");
  const verdicts = [...stripVTControlCharacters(stdout).matchAll(/^ {4}([✔✘]) (.*)/gm)];
  return {
    paths: files.map(([name]) => copy.path(`test/${name}`)),
    total: verdicts.length,
    failing: verdicts.filter(([, mark]) => mark === "✘").map(([, , name]) => name.trim()),
  };
}

const failingNames = ({ findings }) => findings.map(({ message }) => /^The case "(.*)" /.exec(message)[1]);

async function compare(tested, root, files) {
  const own = runOwnRunner(root, files);
  const ours = await runCases(tested, own.paths);
  assert.deepEqual(failingNames(ours).sort(), own.failing.sort());
  assert.equal(ours.passed + ours.failed, own.total);
  for (const finding of ours.findings) assert.ok(finding.notes.length, finding.message);
  return { ...ours, paths: own.paths };
}

function caseFilesOf(root) {
  if (!existsSync(join(root, "test"))) return [];
  const names = readdirSync(join(root, "test"), { recursive: true }).filter((name) => name.endsWith(".txt"));
  return names.sort().map((name) => [name, readFileSync(join(root, "test", name), "utf8")]);
}

describe("the cases of published grammars", () => {
  for (const grammar of GRAMMARS.filter((path) => IS_RUN.test(path))) {
    const root = join(ROOT, dirname(dirname(grammar)));
    const needsNesting = ([name]) => NEEDS_NESTING.test(`${grammar} ${name}`);
    const files = caseFilesOf(root).filter((file) => !needsNesting(file));
    const nested = caseFilesOf(root).filter(needsNesting);
    if (!files.length) continue;

    describe(grammar, () => {
      let tested;
      before(async () => (tested = await testedAt(join(ROOT, grammar))));

      it("gives each case the verdict of the package's runner", async function () {
        const { passed, failed } = await compare(tested, root, files);
        assert.ok(passed > 0);
        this.test.title += ` (${passed} pass, ${failed} fail)`;
      });

      it("does so for corrupted cases, and updates them so that the runner passes them", async function () {
        const changed = files.map(([name, text]) => [name, corrupted(text, name)]);
        const { passed, failed, paths } = await compare(tested, root, changed);
        assert.ok(passed > 0 && failed > 0);

        const update = () => updateCases(tested, paths, { confirm: async () => true });
        const { declined } = await update();
        // A tree that has lost a `(` can look like a tree with a remark after it, and an update must not delete a remark.
        const closedEarly = changed.flatMap(([name, text]) => fileTests(text, name).filter(hasExtraCloser));
        const mayBeRemarks = closedEarly.map(({ name }) => `The case "${name.trim()}" has more than a tree`);
        for (const { message } of declined)
          if (!mayBeRemarks.some((start) => message.startsWith(start)))
            assert.match(message, /has bad options|is strict, and has/);
        const updated = files.map(([name], i) => [name, readFileSync(paths[i], "utf8")]);
        assert.deepEqual(
          runOwnRunner(root, updated).failing.sort(),
          failingNames({ findings: declined }).sort(),
        );
        assert.deepEqual((await update()).written, []);
        this.test.title += ` (${passed} pass, ${failed} fail, ${declined.length} cannot be updated)`;
      });

      if (nested.length)
        it("differs only where the runner nests another parser", async () => {
          const own = runOwnRunner(root, nested);
          const withScripts = fileTests(nested[0][1], "").filter(({ expected }) =>
            /\bScript\(/.test(expected),
          );
          assert.deepEqual(own.failing, []);
          assert.deepEqual(
            failingNames(await runCases(tested, own.paths)),
            withScripts.map(({ name }) => name),
          );
        });
    });
  }
});
