import assert from "node:assert/strict";
import { BLOWUP } from "../../support/blowup.js";
import { LIST } from "../../support/grammars.js";
import { holdBack, open, page, see, seeNo, server, useBrowser } from "../../support/page.js";

const AMBIGUOUS = '@top T { e }\ne { "n" | e "+" e }\n';
const COPY = "text=Copy the edited grammar";

describe("the page's panel of grammar problems", () => {
  useBrowser();

  async function openWithClipboard(grammar, ...flags) {
    const work = await open({ "x.grammar": grammar }, ["x.grammar", ...flags]);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await see(".cures");
    await page.evaluate(() => navigator.clipboard.writeText("untouched"));
    return work;
  }
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

  it("copies no cure for a grammar that has changed on disk, even before the page has heard of it", async () => {
    const work = await openWithClipboard(AMBIGUOUS);
    const release = await holdBack("overview");
    work.write("x.grammar", `${AMBIGUOUS}// Later work.\n`);
    for (const button of [COPY, ".edit button"]) {
      await page.click(button);
      await see("button:focus", "Not copied: the grammar has changed");
    }
    assert.equal(await clipboard(), "untouched");

    release();
    await seeNo("button", "Not copied");
    await page.click(COPY);
    await see("button", /^Copied$/);
    assert.match(await clipboard(), /e !plus "\+" e[^]*\/\/ Later work\./);
  });

  it("says that its report is outdated while a later save is being built", async () => {
    const work = await openWithClipboard(AMBIGUOUS, "--plain");
    work.write("x.grammar", BLOWUP);
    await see(".grammar-problems summary", "about the previous version");
    assert.equal(await page.isDisabled(COPY), true);
    work.write("x.grammar", AMBIGUOUS);
    await seeNo(".grammar-problems summary", "about the previous version");
    await page.click(COPY);
    await see("button", /^Copied$/);
  });

  it("copies for a file with a byte-order mark and CRLF, but not once the server has stopped", async () => {
    await openWithClipboard(`\ufeff${AMBIGUOUS.replaceAll("\n", "\r\n")}`);
    await page.click(COPY);
    await see("button", /^Copied$/);
    server.stop();
    await see(".status", "The server has stopped");
    await page.click(".edit button");
    await see("button", "Not copied: the grammar cannot be read");
  });

  it("says when the browser refuses the clipboard, and can try again", async () => {
    await open({ "x.grammar": AMBIGUOUS });
    // Granting a list of permissions denies all the others.
    await page.context().grantPermissions([]);
    await page.click(COPY);
    await see("button", "The browser refused to copy");
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.click("text=The browser refused to copy");
    await see("button", /^Copied$/);
    assert.match(await clipboard(), /e !plus "\+" e/);
  });

  it("folds to one line, and stays folded through the next save", async () => {
    const work = await open({ "x.grammar": LIST });
    await see(".tree");
    work.write("x.grammar", AMBIGUOUS);
    await page.click("text=The grammar has 1 problem.");
    assert.equal(await page.isVisible(".cures"), false);
    assert.ok((await page.locator(".grammar-problems").boundingBox()).height < 50);
    work.write("x.grammar", LIST);
    await page.locator(".grammar-problems").waitFor({ state: "detached" });
    work.write("x.grammar", AMBIGUOUS.replace('"n"', '"m"'));
    await page.locator(".trees", { hasText: "m" }).waitFor({ state: "attached" });
    assert.equal(await page.isVisible(".cures"), false);
    await page.click(".grammar-problems summary");
    await see(".cures");
  });
});
