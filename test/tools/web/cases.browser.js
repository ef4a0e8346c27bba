import assert from "node:assert/strict";
import { keys, open, page, see, seeNo, useBrowser } from "../../support/page.js";

const GRAMMAR = '@top A { "a" } @top B { Bee+ } @dialects { bees } @tokens { Bee[@dialect=bees] { "b" } }';
const OPTIONS = '{"top":"B","dialect":"bees"}';

describe("the page's tree cases", () => {
  useBrowser();

  it("loads a failing case with its options, and saves a text after asking about its error node", async () => {
    const old = `# <i>Two</i> ${OPTIONS}\nbb\n==> B(Bee)\n`;
    const work = await open({ "x.grammar": GRAMMAR, "test/bees.txt": old });
    await page.click(".tabs >> text=1 failing");
    await see(".cases .added", "Bee");
    await page.click(".cases >> text=<i>Two</i>");
    await see(".cm-content", "bb");
    await see(".valid");

    await page.fill(".cm-content", "b!");
    await page.click("text=New case");
    await page.keyboard.type("Broken");
    await keys("Enter");
    await see("[role=alertdialog]", "⚠");
    assert.equal(work.read("test/bees.txt"), old);
    await page.click("text=Record it");
    await see(".case-summary", "1 of 2 cases pass");
    assert.equal(work.read("test/bees.txt"), `${old}\n# Broken ${OPTIONS}\n\nb!\n\n==>\n\nB(Bee, ⚠)\n`);

    work.write("test/bees.txt", old.replace("B(Bee)", "B(Bee, Bee)"));
    await seeNo(".tabs", "failing");
  });
});
