// Edits both files at random, and asks at random places. The server must then say what the commands do.

import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import { CALC, CALC_MESSAGES, servers } from "../../support/lsp.js";

const [G, M] = ["calc.grammar", "calc.messages"];
const ROUNDS = +(process.env.LSP_ROUNDS ?? 40);
const TYPED = [..."\n\n \"'@$#|:{}<>()x😀", "@in ", "@only ", " | ", "Program: ", "$1", "## ", "`]` or "];
const METHODS = [
  "hover",
  "completion",
  "definition",
  "references",
  "codeAction",
  "documentSymbol",
  "semanticTokens/full",
  "rename",
];
/** A false offer, and a test that fails: the findings that are kept from one text to the next. */
const DOUBTFUL = CALC_MESSAGES.replace("after `(`.", "or `;` after `(`.").replace(
  'Program: "-"',
  '@test "1;"\n$&',
);

describe("the author's server, while both files are edited", () => {
  const start = servers();

  it("answers every request, and ends with the findings of check-errors", async () => {
    const server = await start({ [G]: CALC, [M]: DOUBTFUL });
    const random = seededRandom(17);
    const somewhere = (name) => server.document(name).positionAt(random(server.textOf(name).length + 1));
    for (const name of [G, M]) server.open(name);
    for (let round = 0; round < ROUNDS; round++) {
      const name = round % 4 ? M : G;
      const [before, position] = [server.textOf(name), somewhere(name)];
      const end = { ...position, character: position.character + random(2) * random(9) };
      server.change(name, { range: { start: position, end }, text: TYPED[random(TYPED.length)] });
      for (const at of [position, somewhere(name)])
        for (const method of METHODS) {
          const params = { position: at, range: { start: at, end: at }, context: {}, newName: "Other" };
          await server.request(method, name, params).catch(({ message }) => {
            assert.equal(method, "rename", message);
            assert.doesNotMatch(message, /fault in/);
          });
        }
      for (const { message } of await server.diagnostics(name)) assert.doesNotMatch(message, /fault in/);
      server.change(name, { text: name === M && round % 3 ? `# ${round}\n\n${before}` : before });
    }

    server.work.write(M, server.textOf(M));
    const { problems, warnings } = JSON.parse(
      server.work.run(["check-errors", G, "--format", "json"]).stdout,
    );
    const expected = [...problems, ...warnings].map(({ line, message }) => `${line} ${message}`).sort();
    assert.equal(expected.length, 2);
    await server.diagnostics(M, (all) =>
      isDeepStrictEqual(
        all.map(({ range, message }) => `${range.start.line + 1} ${message}`).sort(),
        expected,
      ),
    );
  });
});
