// How many false messages are found, and how many true ones are doubted.

import assert from "node:assert/strict";
import { failsOnLastToken } from "#src/core/automaton/sentence.js";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { rewordEntry } from "#src/messages/file/edit.js";
import { entriesOf, isWritten, messageOf, printMessages } from "#src/messages/file/file.js";
import { readRepo, ROOT } from "../../../support/cli.js";
import { load, published } from "../../../support/grammars.js";

const FIXTURES = "test/src/messages/warnings/fixtures";
const random = seededRandom(1);
const pick = (values) => values[random(values.length)];

const TOKENS = [")", "]", "}", ",", ";", ":", "=", "=>", "else", "from", "when", "then", "end", "::", "<-"];
/** Grain's constructs that have a token of their own. One is not under way in a sentence without it. */
const CONSTRUCTS = {
  enum: '"enum"',
  import: '"import"',
  match: '"match"',
  attribute: '"@"',
  array: '"[>"',
  exception: '"exception"',
  "while loop": '"while"',
  primitive: '"primitive"',
};

/** Prints the figure of docs/figures.md. */
function assertMost(found, count) {
  console.log(`${found} of ${count}`);
  assert.ok(count >= 10 && found >= count * 0.9);
}

describe("the warnings, measured", () => {
  let grain;
  before(async () => (grain = await load("grain")));

  /** `versions` are pairs of an entry and a message. Each round changes an entry once at most. */
  function assertFound(versions, kinds) {
    let found = 0;
    for (let left = versions; left.length;) {
      const round = new Map(left.toReversed());
      const file = grain.file.map((block) =>
        round.has(block)
          ? rewordEntry(grain.analysis, block, round.get(block), messageOf(block))[grain.file.indexOf(block)]
          : block,
      );
      const warned = [...grain.withText(printMessages(file)).warnings()].map(([, warnings]) => warnings);
      found += [...round.keys()].filter((entry) =>
        warned[entriesOf(grain.file).indexOf(entry)].some(({ kind }) => kinds.includes(kind)),
      ).length;
      left = left.filter(([entry], i) => left.findIndex(([other]) => other === entry) < i);
    }
    assertMost(found, versions.length);
  }

  /** Replaces the match of `pattern` in each message that has one. */
  function seeded(pattern, replacement) {
    const firsts = new Map(grain.analysis.claims.toReversed().map((claim) => [claim.entry, claim]));
    return [...firsts].flatMap(([entry, claim]) =>
      pattern.test(messageOf(entry))
        ? [[entry, messageOf(entry).replace(pattern, () => replacement(claim))]]
        : [],
    );
  }

  it("find 90% of seeded false offers", () => {
    const refused = ({ sentence }) => {
      const expected = grain.expectedAfter(grain.run(sentence));
      return `\`${pick(TOKENS.filter((text) => !expected.includes(`"${text}"`)))}\``;
    };
    assertFound(
      seeded(/(?<=^Expected (`[^`]+` or )?)`[^`]+`(?!.*\bor `)|(?<=^Expected [^.]*, or )`[^`]+`/, refused),
      ["offer"],
    );
  });

  it("find 90% of seeded false positions", () => {
    const absent = ({ line }) => `\`${pick(TOKENS.filter((text) => !line.text.includes(`"${text}"`)))}\``;
    const position = (claim) => ` ${pick(["after", "inside"])} ${absent(claim)}, but found`;
    assertFound(seeded(/( after (the [a-z ]+|`[^`]+`))?, but found/, position), ["after"]);
  });

  it("find 90% of seeded false constructs", () => {
    const absent = ({ line }) =>
      pick(Object.keys(CONSTRUCTS).filter((name) => !line.text.includes(CONSTRUCTS[name])));
    assertFound(seeded(/(?<=\b(to finish|to close|to end|of) the )[a-z]+( [a-z]+)?(?=[,.])/, absent), [
      "construct",
      "place",
    ]);
  });

  for (const kind of ["offer", "after", "construct", "variable"])
    it(`find 90% of the model-written false messages of kind ${kind}`, () => {
      const cases = readRepo(`${FIXTURES}/false-grain.jsonl`)
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      const entryOf = (sentence) =>
        entriesOf(grain.file).find(({ lines }) => lines.some(({ text }) => text === sentence));
      const own = cases
        .filter((each) => each.kind === kind)
        .map(({ sentence, message }) => [entryOf(sentence), message]);
      assertFound(own, kind === "construct" ? [kind, "place"] : [kind]);
    });

  it("find 90% of seeded cures that are no Grain", () => {
    const cures = [
      "=<=",
      ":::",
      "?",
      "$",
      "`",
      "let let",
      "else else",
      "=> =>",
      ", , ,",
      "~",
      "\\",
      "if if",
      "@ @",
      "-> ;",
    ];
    const text = printMessages(grain.file).replace(/^(@mistake (".*") -> )".*"/gm, (line, start, wrong) => {
      return start + JSON.stringify(pick(cures.filter((cure) => JSON.stringify(cure) !== wrong)));
    });
    const project = grain.withText(text);
    const found = project.allWarnings().filter(({ kind }) => kind === "cure").length;
    const sound = project.analysis.mistakes.filter(({ known }) => known.cure).length;
    assertMost(found, sound);
  });

  it("find each @only that an @only for every place hides", () => {
    const { claims } = grain.analysis;
    const inEachPlace = ({ sentence, closed }) =>
      grain.survey.placesOf([...closed.keys()][0]).map(({ rule, sentence: { top, tokens } }) => ({
        rule,
        sentence: { top, tokens: tokens.with(-1, sentence.tokens.at(-1)) },
      }));
    const hidden = claims
      .filter(
        ({ sentence, closed, variant, place }) => sentence.only && !place && !variant && closed.size === 1,
      )
      .filter((claim) =>
        inEachPlace(claim).every(({ sentence }) => failsOnLastToken(grain.run(sentence), sentence)),
      );
    const added = hidden
      .flatMap(inEachPlace)
      .map(({ rule, sentence }) => `\n${grain.printSentence(sentence)} @in ${rule} @only\n\nHere.\n`);
    const lines = grain
      .withText(printMessages(grain.file) + added.join(""))
      .allWarnings()
      .flatMap(({ kind, line }) => (kind === "shadowed" ? line : []));
    assertMost(hidden.filter(({ line }) => lines.includes(line.number)).length, hidden.length);
  });

  for (const name of ["json", "promql", "go", "python", "script"])
    it(`doubt under 5% of the honest messages for ${name}`, async () => {
      const project = await load(name === "script" ? `${ROOT}/${FIXTURES}/script.grammar` : published(name), {
        messages: `${ROOT}/${FIXTURES}/${name}.messages`,
      });
      assert.deepEqual(project.faults(), []);
      assert.ok(
        project.allWarnings().length < entriesOf(project.file).filter(isWritten).length * 0.05,
        JSON.stringify(project.allWarnings()),
      );
    });
});
