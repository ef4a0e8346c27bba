import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { folder, readRepo } from "../../support/cli.js";
import { FAULTY_TOKENIZER } from "../../support/faulty-tokenizer.js";
import { LIST } from "../../support/grammars.js";
import { entries } from "../../support/script.js";
import { serve } from "../../support/server.js";

const GRAMMAR = '@top T { A } @external tokens t from "./t.js" { A }';
const tokenizer = (source) => `
  import { ExternalTokenizer } from "@lezer/lr";
  import { A } from "./x.grammar.terms";
  import { letter } from "${source}";
  export const t = new ExternalTokenizer((input) => input.next === letter && input.acceptToken(A, 1));`;
const HELPER = "export const letter = 97;";

describe("the workbench's files and limits", () => {
  let server;
  afterEach(() => server.stop());

  async function open(files) {
    const work = folder(files);
    server = await serve(["x.grammar"], work.dir);
    return work;
  }
  async function overviewWhen(holds) {
    for (; ; await sleep(50)) {
      const overview = await server.call("overview");
      if (holds(overview)) return overview;
    }
  }
  const parse = (text, top = "T") => server.call("text", { text, top, dialect: "" });

  it("fills the variables of an ambiguous state, whichever stack its example's repair continues", async () => {
    await open({ "x.grammar": readRepo("test/src/runtime/repair/fixtures/lambda.grammar") });
    const { states } = await overviewWhen((overview) => overview.states.length && !overview.busy);
    const details = await Promise.all(states.map(({ state }) => server.call("detail", { state })));
    assert.deepEqual(
      new Set(details.flatMap(({ example, found }) => (example ? !!found : []))),
      new Set([true]),
    );
  });

  const FAULTS = {
    "has a syntax error": ["./lib/h.js", { "lib/h.js": "export const = " }, "lib/h.js"],
    throws: ["./lib/h.js", { "lib/h.js": `${HELPER} throw new Error("no");` }, "lib/h.js"],
    "lacks an export": ["./lib/h.js", { "lib/h.js": "export {};" }, "lib/h.js"],
    "is missing": ["./lib/h.js", {}, "lib/h.ts"],
    "is a missing folder": ["./lib", {}, "lib/index.js"],
  };
  for (const [fault, [source, files, cure]] of Object.entries(FAULTS))
    it(`follows a module that a tokenizer imports and that ${fault}`, async () => {
      const work = await open({ "x.grammar": GRAMMAR, "t.js": tokenizer(source), ...files });
      assert.equal((await server.call("overview")).errors.length, 1);
      work.write(cure, HELPER);
      await overviewWhen(({ errors }) => !errors.length);
      assert.deepEqual((await parse("a")).diagnostics, []);
    });

  it("follows a package that is installed later, and highlighting that failed to load", async () => {
    const work = await open({
      "x.grammar": `${GRAMMAR} @external propSource colours from "./colours.js"`,
      "t.js": tokenizer("letters"),
      "colours.js": 'export { colours } from "./palette.js";',
    });
    work.write("node_modules/letters/index.js", "exports.letter = 97;");
    work.write("node_modules/letters/package.json", "{}");
    assert.match((await overviewWhen(({ errors }) => !errors.length)).warnings[0], /palette\.js/);
    work.write("palette.js", "export const colours = () => null;");
    await overviewWhen(({ warnings }) => !warnings.length);
  });

  it("gives a module its own URL", async () => {
    await open({
      "x.grammar": GRAMMAR,
      "t.js": tokenizer("./lib/h.js"),
      "lib/h.js": `import { readFileSync } from "node:fs";
        export const letter = readFileSync(new URL("./letter.txt", import.meta.url))[0];`,
      "lib/letter.txt": "q",
    });
    assert.deepEqual((await parse("q")).diagnostics, []);
  });

  it("keeps the warnings of a generator that fails", async () => {
    await open({ "x.grammar": '@top T { e }\nunused { "b" }\ne { "n" | e "+" e }' });
    const { errors, warnings } = await server.call("overview");
    assert.match(errors[0], /conflict/);
    assert.deepEqual(warnings, ["x.grammar:2:1: Unused rule 'unused'"]);
  });

  it("counts the bytes of a text against its limit, and not those of the request", async () => {
    await open({ "x.grammar": "@top T { Text } @tokens { Text { _+ } }" });
    const limit = 4 * 2 ** 20;
    for (const char of ['"', "\x01"]) assert.deepEqual((await parse(char.repeat(limit))).diagnostics, []);
    for (const text of ["a".repeat(limit + 1), "é".repeat(limit / 2 + 1), "\x01".repeat(limit * 1.5)])
      assert.match((await parse(text)).error, /larger than the page's limit of 4 MB/);
  });

  it("names each test that the grammar's code cannot get through, and stops at one that never ends", async () => {
    const tests = ["Ω", "a", "∞", "aa"].map((text) => `@test "${text}"`);
    await open({
      ...FAULTY_TOKENIZER,
      "x.messages": entries([["T: A A", ...tests].join("\n"), "Too long."]),
    });
    const { failedTests, warnings, errors } = await overviewWhen((overview) => overview.failedTests.length);
    assert.deepEqual(
      failedTests.map(({ line }) => line),
      tests.slice(0, 3),
    );
    assert.deepEqual([failedTests.map(({ warning }) => warning), errors], [warnings, []]);
    assert.match(
      warnings[0],
      /^x\.messages:2: This test could not be run\. .*t from \.\/t\.js threw an error: Oops/,
    );
    assert.match(warnings[1], /^x\.messages:3: This text has no syntax error/);
    assert.match(warnings[2], /^x\.messages:4: .*was stopped.* The later tests were not run\.$/);
  });

  it("ends the steps of an ambiguous text in the state of its diagnostic", async () => {
    await open({ "x.grammar": readRepo("test/src/runtime/repair/fixtures/lambda.grammar") });
    const { states, tops } = await overviewWhen((overview) => overview.states.length && !overview.busy);
    for (const { example } of states) {
      const { diagnostics, steps, cells, ending } = await parse(example, tops[0]);
      const state = diagnostics[0]?.state;
      if (state !== undefined)
        assert.deepEqual([cells[steps.at(-1).top].state, ending.state], [state, state], example);
    }
  });

  it("prunes only what was shown, and still prunes at once through the tidy route", async () => {
    const work = await open({ "x.grammar": LIST, "x.messages": entries(['List: "["\nList: "]"', "Kept."]) });
    const shown = await server.call("removal");
    assert.deepEqual(shown, { text: entries(['List: "["', "Kept."]), lostMessages: 0 });

    // The same text is stale, but the message has lost its other sentence.
    work.write("x.messages", shown.text);
    for (const request of [{ shown }, {}])
      assert.deepEqual(await server.call("prune", request), { changed: { ...shown, lostMessages: 1 } });
    assert.equal(work.read("x.messages"), shown.text);
    assert.deepEqual(await server.call("tidy", { prune: true }), { removed: shown.text, moved: [] });
    assert.doesNotMatch(work.read("x.messages"), /Kept/);
  });

  it("saves an @only message as carefully as any other", async () => {
    const sentences = 'List: "[" Number Name @only\nList: "]"\n\n';
    const work = await open({ "x.grammar": LIST, "x.messages": `${sentences}Old.\n` });
    const [{ state, token, message }] = (await parse("[1 a]", "List")).diagnostics;
    assert.deepEqual([message, typeof token], ["Old.", "number"]);
    assert.equal((await parse("]", "List")).diagnostics[0].token, undefined);

    const { fingerprint } = await server.call("overview");
    const save = (fields) =>
      server.call("save", {
        fingerprint,
        states: [state],
        token,
        message: "New.",
        replaced: "Older.",
        ...fields,
      });
    assert.match((await save({ message: "$0" })).error, /^State 0 cannot share/);
    assert.deepEqual(await save(), { conflict: true, stored: "Old." });
    assert.deepEqual(await save({ force: true }), { conflict: false, stored: "New." });
    assert.equal(
      work.read("x.messages"),
      `# REPLACED: this was the message before.\n# Old.\n${sentences}New.\n`,
    );
    work.write("x.messages", "");
    assert.match((await save()).error, /no longer in x\.messages/);
  });
});
