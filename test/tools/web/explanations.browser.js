import assert from "node:assert/strict";
import { chosenTokenOf, explanationsOf, TRAPS } from "../../support/explanations.js";
import { LOOPS } from "../../support/loops.js";
import { holdBack, keys, open, page, see, seeNo, useBrowser } from "../../support/page.js";

const GRAMMAR = "kwprefix.grammar";

/** Returns the statements as the page words them, where code has no backticks. */
const statementsOf = (explanation) =>
  explanation.map(({ message, place }) => `${GRAMMAR}:${place.line} ${message.replaceAll("`", "")}`);

const shownIn = (selector) => page.locator(`${selector} .explanation p`).allTextContents();
const seeToken = (text) => see(".why h3 code", new RegExp(`^${text}$`));

/** Clicks at a fraction of a character's width, in the editor's first line. */
async function clickCharacter(column, fraction) {
  const { x, y } = await page.$eval(
    ".cm-line",
    (line, place) => {
      const range = document.createRange();
      range.selectNodeContents(line);
      const box = range.getBoundingClientRect();
      return { x: box.left + (box.width * place) / line.textContent.length, y: box.top + box.height / 2 };
    },
    column - 1 + fraction,
  );
  await page.mouse.click(x, y);
}

describe("explanations on the page", () => {
  useBrowser();

  it("shows the diagnostics first, and then the explanation of each", async () => {
    const work = await open(TRAPS, [GRAMMAR]);
    const text = "printer = a; a = b; a = = b;";
    const release = await holdBack("explainErrors");
    await page.fill(".cm-content", text);
    await see(".diagnostics > li:nth-child(2) .message");
    release();
    await see(".diagnostics .explanation pre", "^");
    const explanations = await explanationsOf(work.path(GRAMMAR), text);
    assert.equal(explanations.length, 2);
    for (const [i, explanation] of explanations.entries())
      assert.deepEqual(await shownIn(`.diagnostics > li:nth-child(${i + 1})`), statementsOf(explanation));
  });

  it("explains a syntax error, and not the marked node before it", async () => {
    await open({ "x.grammar": LOOPS, "x.messages": "@node BadNumber\n\n$found is bad.\n" }, ["x.grammar"]);
    await page.fill(".cm-content", "a = 01; b = ;");
    await see(".diagnostics > li:nth-child(1) .message", "01 is bad.");
    await see(".diagnostics > li:nth-child(2) .explanation");
    assert.deepEqual(await shownIn(".diagnostics > li:nth-child(1)"), []);
  });

  it("says why a token was chosen, for a click, the cursor and the tree", async () => {
    const work = await open(TRAPS, [GRAMMAR]);
    await page.fill(".cm-content", "printer; a = b;");
    await see(".tree", "Assign");
    await see(".why", "Click a token");
    // The right half of the last letter puts the cursor before the next token.
    await clickCharacter(5, 0.8);
    await seeToken("print");
    const { explanation } = await chosenTokenOf(work.path(GRAMMAR), "printer; a = b;", 0);
    assert.deepEqual(await shownIn(".why"), statementsOf(explanation));
    await keys("ArrowRight");
    await seeToken("er");
    await keys("End");
    await seeToken(";");
    await page.click(".tree >> text=Assign");
    await seeToken("a");
    await keys("ArrowDown", "ArrowDown");
    await seeToken("b");
    await page.fill(".cm-content", "a = = b;");
    await see(".why", "Click a token");
    await clickCharacter(7, 0.5);
    await see(".why", "no token here");
  });

  it("never shows the answer about an older text", async () => {
    const work = await open(TRAPS, [GRAMMAR]);
    const releaseExplanation = await holdBack("explainErrors");
    const asked = page.waitForRequest("**/api/explainErrors");
    await page.fill(".cm-content", "printer = a;");
    await asked;
    const releaseText = await holdBack("text");
    await page.fill(".cm-content", "abcde = = a;");
    const answered = page.waitForResponse("**/api/explainErrors");
    releaseExplanation();
    await (await answered).finished();
    // This answer is asked for later, so the page has had the older one when it shows.
    await keys("Home");
    await seeToken("abcde");
    assert.deepEqual(await shownIn(".diagnostics"), []);
    releaseText();
    await see(".diagnostics .explanation");
    const [explanation] = await explanationsOf(work.path(GRAMMAR), "abcde = = a;");
    assert.deepEqual(await shownIn(".diagnostics"), statementsOf(explanation));
  });

  it("drops its answers when the grammar changes, and asks again", async () => {
    const work = await open(TRAPS, [GRAMMAR]);
    await page.fill(".cm-content", "printer = a;");
    await keys("Home");
    await seeToken("print");
    await see(".diagnostics .explanation");
    const releases = [await holdBack("explainErrors"), await holdBack("explainToken")];
    work.write(GRAMMAR, `\n\n${TRAPS[GRAMMAR]}`);
    await seeNo(".explanation");
    for (const release of releases) release();
    await seeToken("print");
    await see(".diagnostics .explanation");
    const [explanation] = await explanationsOf(work.path(GRAMMAR), "printer = a;");
    assert.deepEqual(await shownIn(".diagnostics"), statementsOf(explanation));
  });
});
