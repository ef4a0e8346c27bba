import assert from "node:assert/strict";
import { LIST } from "../../support/grammars.js";
import { keys, open, page, see, seeNo, useBrowser } from "../../support/page.js";
import { entries } from "../../support/script.js";

const COMMA = ['List: "[" Number Number', "Expected `,` or `]`."];

describe("the page's Try view", () => {
  useBrowser();

  it("says that a text is pinned for as long as the file has its test", async () => {
    const work = await open({ "x.grammar": LIST, "x.messages": entries(COMMA) });
    await page.fill(".cm-content", "[1 2]");
    await see(".diagnostics .place", "1:");
    await page.click("text=Pin this text");
    await see(".pin", "Pinned as a test");
    await page.reload();
    await see(".pin", "Pinned as a test");

    await page.click("text=Edit the message");
    await page.click('[aria-label^="Remove @test"]');
    await page.click("nav >> text=Try");
    await page.click("text=Pin this text");
    await see(".pin", "Pinned as a test");
    assert.equal(work.read("x.messages").match(/@test "\[1 2]"/g).length, 1);
    work.write("x.messages", entries(COMMA));
    await see(".pin", "Pin this text");
  });

  it("keeps the top rule and the dialects through a reload, unless the grammar has lost them", async () => {
    const work = await open({
      "x.grammar": '@top A { "a" } @top B { Bee } @dialects { bees } @tokens { Bee[@dialect=bees] { "b" } }',
    });
    await page.fill(".cm-content", "b");
    await page.selectOption(".try select", "B");
    await page.check(".try input[type=checkbox]");
    await see(".valid");
    await page.reload();
    await see(".valid");
    assert.equal(await page.inputValue(".try select"), "B");
    assert.equal(await page.isChecked(".try input[type=checkbox]"), true);

    work.write("x.grammar", '@top A { "a" }');
    await see(".diagnostics");
    await page.reload();
    await see(".diagnostics .message", "Expected a");
  });

  it("scrolls to a repair from the list, and lets the author type on after it", async () => {
    await open({}, ["calc"]);
    await page.fill(".cm-content", `${"1;\n".repeat(150)}f(12;\n`);
    await see(".diagnostics .place", "151:");
    await keys("Control+Home");
    await seeNo(".cm-line", "f(12");
    await page.click(".diagnostics >> text=Insert )");
    await see(".valid");
    await page.waitForFunction(() => {
      const line = [...document.querySelectorAll(".cm-line")].find((each) => each.textContent === "f(12);");
      const [own, editor] = [line, document.querySelector(".editor")].map((each) =>
        each?.getBoundingClientRect(),
      );
      return own && own.top >= editor.top && own.bottom <= editor.bottom;
    });
    await page.keyboard.type("*3");
    await see(".cm-line", "f(12)*3;");
  });

  it("shows a failing test as an error, apart from the warnings, and leads to its entry", async () => {
    const work = await open({
      "x.grammar": LIST,
      "x.messages": entries([`${COMMA[0]}\n@test "[1 2]"\n@test "[1]"`, COMMA[1]]),
    });
    await see(".failed-tests summary", "1 test fails");
    await see(".failed-tests li", '@test "[1]" x.messages:3: This text has no syntax error.');
    assert.equal(await page.locator(".warnings").count(), 0);
    await page.click(".failed-tests a");
    await see(".state[aria-current] .failed", "test fails");
    await page.fill("input[type=search]", "fails");
    await seeNo(".state.gap");
    assert.equal(await page.locator(".state").count(), 1);
    work.write("x.messages", work.read("x.messages").replace('"[1]"', '"[1 3]"'));
    await seeNo(".failed-tests");
  });

  it("says how the parse ended, beside its steps", async () => {
    await open({}, ["calc"]);
    await page.click("text=Steps");
    await page.fill(".cm-content", "1;");
    await see(".ending", "the parser accepts the text.");
    await page.fill(".cm-content", "1 2");
    await see(".ending", "After step 2, the parser rejects Number in error state");
    assert.equal(
      await page.getAttribute(".ending a", "href"),
      await page.getAttribute(".diagnostics a", "href"),
    );
    await page.fill(".cm-content", "1;".repeat(1500));
    await see(".ending", "the parse goes on.");
  });

  it("steps into a comment that is never closed, and ends in the state of its diagnostic", async () => {
    await open({}, ["calc"]);
    await page.click("text=Steps");
    await page.fill(".cm-content", "/* abc");
    await see(".diagnostics .message", "never closed");
    await page.locator('[aria-label="Step"]').press("End");
    await see(".stack li:first-child", "commentText");
    const [state] = /state \d+/.exec(await page.textContent(".diagnostics a"));
    assert.equal(await page.textContent(".stack li:first-child a"), state);
    await see(".ending", `rejects @eof in error ${state}.`);
  });

  it("leaves a `#` that is typed with Alt+3 to the editor", async () => {
    await open({ "x.grammar": LIST });
    await see(".tree");
    // Playwright has only the US layout, so this sends the events of other layouts. It returns whether the key is typed.
    const pressAlt = (selector, key, code) =>
      page.$eval(selector, (target, init) => target.dispatchEvent(new KeyboardEvent("keydown", init)), {
        key,
        code,
        altKey: true,
        bubbles: true,
        cancelable: true,
      });
    assert.equal(await pressAlt(".cm-content", "#", "Digit3"), true);
    assert.equal(await pressAlt(".cm-content", "@", "Digit2"), true);
    assert.equal(new URL(page.url()).hash, "");

    assert.equal(await pressAlt(".cm-content", "™", "Digit2"), false);
    await see("nav [aria-current]", "Error states");
    assert.equal(await pressAlt("textarea", "#", "Digit3"), true);
    assert.equal(await pressAlt(".state-list", "#", "Digit3"), false);
    await see("nav [aria-current]", "Automaton");
  });
});
