import assert from "node:assert/strict";
import { readRepo } from "../../support/cli.js";
import { keys, open, page, see, useBrowser } from "../../support/page.js";

const [GRAMMAR, MESSAGES] = ["grammar", "messages"].map((kind) =>
  readRepo(`test/src/messages/carry-over/fixtures/my.${kind}`),
);

describe("the page, while the grammar changes under a draft", () => {
  useBrowser();

  async function startTyping(example) {
    const work = await open({ "x.grammar": GRAMMAR, "x.messages": MESSAGES });
    await keys("Alt+2");
    await page.locator(".state", { hasText: example }).first().click();
    await page.fill("textarea", "Begun");
    return work;
  }

  it("saves the draft to its own state after a token is renamed", async () => {
    const work = await startTyping("if (x]");
    work.write("x.grammar", GRAMMAR.replace(/\bName\b/g, "Identifier"));
    await see("button", "Carry messages over");
    await page.keyboard.type(" and finished.");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.match(
      work.read("x.messages"),
      /^Script: "if" "\(" Identifier "\]"\n(##.*\n)+\nBegun and finished\.$/m,
    );
    assert.doesNotMatch(work.read("x.messages"), /\bName\b/);
  });

  it("asks before it saves a variable that was typed for an earlier grammar", async () => {
    const work = await startTyping("let x = x)");
    await page.fill("textarea", "End `$0` here.");
    work.write("x.grammar", GRAMMAR.replace('kw<"print">', 'kw<"print"> "!"?'));
    await see(".state", "print !");
    await keys("Control+s");
    await see("main", "check each $n");
    assert.equal(work.read("x.messages"), MESSAGES);
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.match(work.read("x.messages"), /^End `\$0` here\.$/m);
  });

  it("types into no other row after the selected state is removed", async () => {
    const work = await startTyping("while)");
    work.write("x.grammar", GRAMMAR.replace(/.*WhileStatement.*\n/, ""));
    await see(".orphan", "Begun");
    await page.keyboard.type(" and finished.");
    assert.doesNotMatch(await page.inputValue("textarea"), /finished/);
  });
});
