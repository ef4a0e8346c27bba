import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { folder } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { holdBack, keys, open, page, see, seeNo, server, useBrowser } from "../../support/page.js";
import { entries } from "../../support/script.js";

const START = ['List: "]"', "Expected `[`."];
const STALE = ['List: "["', "Old."];

describe("the page's Error states view", () => {
  useBrowser();

  async function openStates(messages, args) {
    const work = await open({ "x.grammar": LIST, ...messages }, args);
    await page.goto(`${server.url}#states/0`);
    await see(".automatic");
    return work;
  }
  const fieldHolds = (text) =>
    page.waitForFunction((start) => document.querySelector("textarea").value.startsWith(start), text);

  it("shows the stale sentences, and deletes none until that is confirmed", async () => {
    const messages = entries(START, STALE);
    const work = await openStates({ "x.messages": messages });
    for (const cancel of ["Enter", "Escape"]) {
      await page.click("text=Remove stale sentences (1)");
      await see(".removal", "1 written message has no other sentence");
      assert.equal(await page.textContent(".removal pre"), entries(STALE));
      await keys(cancel);
      await seeNo(".removal");
    }
    await page.click("text=Remove stale sentences (1)");
    await page.dispatchEvent("text=Delete them", "click", { detail: 2 });
    await page.click("text=Cancel");
    assert.equal(work.read("x.messages"), messages);

    await page.click("text=Remove stale sentences (1)");
    await page.click("text=Delete them");
    await see(".tidied", "Old.");
    assert.deepEqual(work.read("x.messages").match(/^(Old|Expected).*/gm), [START[1]]);
  });

  it("asks again if more has become stale since the question", async () => {
    const work = await openStates({ "x.messages": entries(START, STALE) });
    await page.click("text=Remove stale sentences (1)");
    await see(".removal", "Old.");
    const later = entries(START, STALE, ['List: "[" Number', "Unseen."]);
    work.write("x.messages", later);
    await page.click("text=Delete them");
    await see(".file-tools .failure", "Nothing was deleted");
    await see(".removal", /2 written messages[^]*Old\.[^]*Unseen\./);
    assert.equal(work.read("x.messages"), later);
    await page.click("text=Delete them");
    await see(".tidied", "Unseen.");
    assert.doesNotMatch(work.read("x.messages"), /Old|Unseen/);
  });

  it("keeps its shortcuts after a button has gone or has taken the focus", async () => {
    const work = await openStates({ "x.messages": entries([`# Note.\n${START[0]}`, START[1]], STALE) });
    await page.click('[aria-label="Remove # Note."]');
    await seeNo('[aria-label="Remove # Note."]');
    await keys("Alt+a");
    await fieldHolds("Expected `[`, but");

    await page.click("text=Remove stale sentences");
    await page.click("text=Delete them");
    await see(".tidied");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.match(work.read("x.messages"), /Expected `\[`, but/);

    await page.click("text=Sort the file");
    await keys("Escape");
    await see("input[type=search]:focus");
  });

  it("leaves the keys alone while another view is shown", async () => {
    await openStates();
    await keys("Alt+1");
    await see(".cm-focused");
    await keys("Control+Enter", "Alt+ArrowDown", "Alt+2");
    await see("h2 a", "state 0");
  });

  it("carries out Alt+A once the details have loaded", async () => {
    await openStates();
    const release = await holdBack("detail");
    await keys("Alt+ArrowDown");
    await seeNo(".automatic");
    const row = await page.textContent(".states h2 a");
    await keys("Alt+a");
    await see(".notice", "Waiting for the automatic message");
    await keys("Control+Enter");
    release();
    await fieldHolds("Expected ");
    assert.equal(await page.textContent(".states h2 a"), row);
    await keys("Control+z");
    assert.equal(await page.inputValue("textarea"), "");
  });

  it("drops a waiting Alt+A when the author types or moves on", async () => {
    await openStates();
    const release = await holdBack("detail");
    for (const next of ["Alt+ArrowDown", "x"]) {
      await keys("Alt+ArrowDown", "Alt+a");
      await see(".notice", "Waiting");
      await keys(next);
      await seeNo(".notice", "Waiting");
    }
    release();
    await see(".automatic");
    assert.equal(await page.inputValue("textarea"), "x");
    assert.equal(await page.locator(".state .unsaved").count(), 1);
  });

  it("says when a row has no automatic message", async () => {
    await openStates({ "x.messages": entries(STALE) });
    await page.click(".state:has-text('unused')");
    await keys("Alt+a");
    await see(".detail .failure", "no automatic message");
    assert.equal(await page.inputValue("textarea"), "Old.");
  });

  it("follows each later change on disk in the box of a refused save", async () => {
    const work = await openStates({ "x.messages": entries(START) });
    const writeTheirs = (message) => work.write("x.messages", entries([START[0], message]));
    await page.fill("textarea", "Mine.");
    writeTheirs("Second.");
    await keys("Control+s");
    await see(".conflict", "Second.");
    writeTheirs("The third.");
    await see(".conflict", "The third.");
    writeTheirs(START[1]);
    await seeNo(".conflict");
    await keys("Control+s");
    await see(".notice", "Saved");
    assert.match(work.read("x.messages"), /\nMine\.\n$/);
  });

  it("tells a token that is valid in the state from one that is unknown", async () => {
    const work = await openStates({ "x.messages": "" });
    const answers = [
      ["[", '"[" is valid after List:'],
      ["Nmae", "Unknown token Nmae"],
      ['] | "["', '"[" is valid after List:'],
    ];
    for (const [tokens, answer] of answers) {
      await page.fill('[aria-label="Bad tokens"]', tokens);
      await keys("Enter");
      await see(".only-form + .failure", answer);
    }
    assert.equal(work.read("x.messages"), "");
  });

  // File modes do not stop root, so these two tests make the file system refuse in other ways.
  it("keeps a message that cannot be written, and saves it once the folder is back", async () => {
    const disk = folder();
    symlinkSync(disk.path("unmounted"), disk.path("link"), "dir");
    await openStates({}, ["x.grammar", "--messages", disk.path("link/x.messages")]);
    await page.fill("textarea", "Mine.");
    await keys("Control+Enter");
    await see(".detail .failure", /Cannot write .*x\.messages: .* The file is unchanged\./);
    await see(".state[aria-current]", "unsaved");
    assert.equal(await page.inputValue("textarea"), "Mine.");

    mkdirSync(disk.path("unmounted"));
    await keys("Control+s");
    await see(".coverage", "1 of 5");
    await seeNo(".detail .failure");
    assert.match(disk.read("unmounted/x.messages"), /\nMine\.\n$/);
  });

  it("reports each kind of change to a file that cannot be replaced, and leaves the file as it was", async () => {
    // The temporary file of a save has a longer name, and a name can have at most 255 bytes.
    const name = `${"m".repeat(246)}.messages`;
    const messages = entries([`# Note.\n${START[0]}`, START[1]], STALE);
    const work = await openStates({ [name]: messages }, ["x.grammar", "--messages", name]);
    await page.click('[aria-label="Remove # Note."]');
    await see(".entry-lines + .failure", "Cannot write");
    await page.click("text=Remove stale sentences");
    await page.click("text=Delete them");
    await see(".file-tools .failure", "Cannot write");
    await page.click("text=Try it");
    await page.click("text=Pin this text");
    await see(".results .failure", "Cannot write");
    assert.equal(await page.textContent(".pin"), "Pin this text as a test");
    assert.equal(work.read(name), messages);
  });
});
