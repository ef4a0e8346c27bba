import assert from "node:assert/strict";
import { respond } from "#tools/repl/commands.js";
import { complete } from "#tools/repl/complete.js";
import { Session } from "#tools/repl/session.js";
import { render } from "#tools/terminal/output.js";
import { folder } from "../../support/cli.js";
import { LIST, load } from "../../support/grammars.js";

async function start(grammar) {
  const session = new Session({ grammar, warn() {} }, await load(grammar));
  return { session, say: async (line) => render(await respond(session, line)) };
}

describe("the REPL", () => {
  it("shows the derivation of an accepted sentence, with repeats flat", async () => {
    const { say } = await start("calc");
    const statement = (edge, indent) =>
      [
        `${edge} statement`,
        "└─ ExpressionStatement",
        "   ├─ expression",
        "   │  └─ Number",
        '   └─ ";"',
      ].join(`\n${indent}`);
    assert.equal(
      await say('Number ";" Number ";"'),
      `ACCEPT\nProgram\n└─ statement+\n${statement("   ├─", "   │  ")}\n${statement("   └─", "      ")}`,
    );
  });

  it("marks a rejected token, with its state, message and expected tokens", async () => {
    const { say } = await start("calc");
    const text = await say('"let" Number ";"');
    assert.match(text, /^REJECT.*\n {2}"let" Number ";"\n {8}\^{6}\n/);
    assert.match(text, /message +Expected a name after `let`\./);
    assert.match(text, /expected +Identifier$/);
  });

  it("gives the verdict on a text that has too many readings to step through", async () => {
    const work = folder({
      "x.grammar": `@top T { list } list { A list "a" | B list "b" | ";" }
        A { "n" ~both } B[@dynamicPrecedence=1] { "n" ~both }`,
    });
    const { say } = await start(work.path("x.grammar"));
    await say(":text");
    const text = `${"n".repeat(12)};${"b".repeat(12)}`;
    assert.match(await say(text), /^ACCEPT\n.* …\n/);
    await assert.rejects(say(`:step ${text}`), /too many readings/);
  });

  it("steps forwards and back, and shows the stack and the state", async () => {
    const { say, session } = await start("calc");
    assert.match(await say(':step Number ";"'), /start/);
    assert.match(await say(""), /shift Number.*\n {2}Number · ";"/);
    assert.match(await say(""), /reduce expression -> Number/);
    assert.match(await say(":stack"), /\$0 +state \d+ +expression\n +state 0 +\(start\)/);
    assert.match(await say(":state"), /expression · ";"[^]*shift to state \d+ on ";"/);
    assert.match(await say(":back"), /shift Number/);
    assert.match(await say(":end"), /^ACCEPT/);
    assert.equal(session.prompt, "Program> ");
  });

  it("completes only the tokens that can come next", async () => {
    const { session } = await start("calc");
    assert.deepEqual(complete(session, '"let" Identifier ')[0].sort(), ['"("', '"="']);
    assert.deepEqual(complete(session, "le"), [['"let" '], "le"]);
    assert.deepEqual(complete(session, '"let" Num'), [[], "Num"]);
    assert.deepEqual(complete(session, ":rel"), [[":reload "], ":rel"]);
  });

  it("steps through a text with the names of its own tokens", async () => {
    const { say } = await start("calc");
    await say(":text");
    const rest = async (text) => (
      await say(":end").catch(() => {}),
      (await say(`:step ${text}`)).split("· ").at(-1)
    );
    assert.equal(await rest("1 2;"), "Number Number");
    assert.equal(await rest("1 +"), 'Number "+" @eof');
    assert.equal(await rest("1 §"), "Number @invalid");
  });

  it("steps into a comment that is never closed, and ends in the state of its diagnostic", async () => {
    const { say } = await start("calc");
    await say(":text");
    assert.match(await say(":step /* abc"), /· "\/\*" commentText @eof$/);
    const [, state] = /@eof, in error state (\d+)[^]*never closed/.exec(await say(":end"));
    await say("/* abc");
    assert.match(await say(""), new RegExp(`^REJECT in error state ${state}\n`));
  });

  it("steps through the reading of an ambiguous word that its diagnostic is about", async () => {
    const work = folder({
      "x.grammar": `@top T { @extend<Name, "k"> "(" ")" | Name "[" "]" } @tokens { Name { @asciiLetter+ } }`,
    });
    const { say } = await start(work.path("x.grammar"));
    await say(":text");
    for (const [text, tokens] of [
      ["k)", '"k" ")"'],
      ["k]", 'Name "]"'],
    ]) {
      const [state] = /in error state \d+/.exec(await say(text));
      assert.equal((await say(`:step ${text}`)).split("· ").at(-1), tokens);
      assert.match(await say(":end"), new RegExp(`${state}\n`));
    }
  });

  it("reads source text, and goes on while it is incomplete", async () => {
    const { say, session } = await start("calc");
    await say(":text");
    assert.deepEqual(complete(session, "1; l"), [["let "], "l"]);
    assert.deepEqual([await say("f(1,"), session.prompt.trim()], ["", "..."]);
    assert.match(
      await say("  2);"),
      /^ACCEPT\n +tokens +Identifier "\(" Number "," Number "\)" ";"\nProgram/,
    );
    assert.match(await say("f(1;"), /^REJECT[^]*call of `f`/);
    assert.match(await say("f(1 2); ".repeat(25)), /more errors than the 20 shown\.$/);
    await say("f(");
    assert.match(await say(""), /^REJECT[^]*Expected an argument/);
    assert.match(await say(":step 1;"), /· Number ";"/);
  });

  it("switches the top rule, reloads, and outlives a broken grammar", async () => {
    const work = folder({ "x.grammar": LIST });
    const { say, session } = await start(work.path("x.grammar"));
    await assert.rejects(say(":top One"), /no top rule named One/);
    work.write("x.grammar", `${LIST} @top One { item }`);
    await say(":reload");
    await say(":top One");
    assert.equal(session.prompt, "One> ");
    work.write("x.grammar", "@top {");
    await assert.rejects(say(":reload"), /x.grammar:1:6/);
    await assert.rejects(say(":stak"), /Did you mean :stack\?/);
    assert.match(await say("Number"), /^ACCEPT/);
  });
});
