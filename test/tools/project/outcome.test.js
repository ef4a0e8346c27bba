import assert from "node:assert/strict";
import { respond } from "#tools/repl/commands.js";
import { Session } from "#tools/repl/session.js";
import { render } from "#tools/terminal/output.js";
import { folder } from "../../support/cli.js";
import { languageAt } from "../../support/languages.js";

const LAMBDA = `
@top P { e ";" }
e { Var | Paren | Lambda }
Var { Name ~a }
Param { Name ~a }
Paren { "(" e ")" }
Lambda { "(" Param ")" "=>" e }
@skip { space }
@tokens { space { @whitespace+ } Name { @asciiLetter+ } }
`;
const MESSAGES = ["Expected `;`.", "Expected `=>` after the parameters."];
const ENTRIES = `P: Name ")"\n\n${MESSAGES[0]}\n\nP: "(" Name ")" ")"\n\n${MESSAGES[1]}\n`;
const SENTENCE = '"(" Name ")" @eof';

const workWith = (grammar, files) => folder({ "x.grammar": grammar, "x.messages": ENTRIES, ...files });
const interpret = (work, sentence = SENTENCE) => work.run(["interpret-error", "x.grammar", sentence]);
const messageIn = ({ stdout }) => stdout.trim().split("\n").at(-1);

describe("a sentence that ends in several error states", () => {
  // Dynamic precedence orders the stacks of the real parser, and not those of the tables.
  for (const favoured of ["Var", "Param"])
    it(`gets the message that diagnose gives, where ${favoured} is favoured`, async () => {
      const work = workWith(LAMBDA.replace(`\n${favoured} {`, `\n${favoured}[@dynamicPrecedence=1] {`));
      const { project, first } = await languageAt(work.path("x.grammar"));
      const { message, state } = first("(x)");
      const other = MESSAGES.find((text) => text !== message);

      const result = interpret(work);
      assert.equal(messageIn(result), message);
      assert.ok(result.stderr.includes(`"(x)" gets state ${state}.`) && result.stderr.includes(other));
      assert.deepEqual(project.withText(result.stdout).faults(), []);

      const answer = render(await respond(new Session({}, project), SENTENCE));
      assert.equal(/^ {2}message +(.*)/m.exec(answer)[1], message);
      assert.equal(/^ {2}or else +(.*)/m.exec(answer)[1], other);
    });

  it("still gets a message where it has no text", () => {
    const result = interpret(workWith(LAMBDA), '"(" Name ")" @invalid');
    assert.equal(messageIn(result), MESSAGES[1]);
    assert.match(result.stderr, /No text of it could be tried[^]*x\.messages:1: Expected `;`/);
  });

  it("still gets a message where the grammar's code fails", () => {
    const work = workWith(`${LAMBDA}@context tracker from "./code.js"`, { "code.js": "throw new Error();" });
    const result = interpret(work);
    assert.deepEqual([result.status, messageIn(result)], [0, MESSAGES[1]]);
    assert.match(result.stderr, /No text of it could be tried/);
  });
});
