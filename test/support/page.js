import assert from "node:assert/strict";
import { launch } from "#tools/bench/browser.js";
import { folder } from "./cli.js";
import { serve } from "./server.js";

/** The workbench page that the running test has opened. */
export let page;
/** The server of that page. */
export let server;
let browser, faults;

/** Gives the enclosing `describe` a browser. A test fails if its page throws an error. */
export function useBrowser() {
  before(async () => (browser = await launch()));
  after(() => browser.close());
  afterEach(async () => {
    await page.close();
    server.stop();
    assert.deepEqual(faults, []);
  });
}

/** Runs `serve` in a new folder that holds `files`, and opens its page. Returns the folder. */
export async function open(files, args = ["x.grammar"]) {
  const work = folder(files);
  server = await serve(args, work.dir);
  page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  faults = [];
  page.on("pageerror", (error) => faults.push(error));
  // A busy machine paints late, and the page must lose no input meanwhile.
  await page.addInitScript("window.requestAnimationFrame = (callback) => setTimeout(callback, 150)");
  await page.goto(server.url);
  return work;
}

export const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

export const seeNo = (selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor({ state: "detached" });

export async function keys(...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** Holds back the page's requests to one route, as a busy server would. Returns a function that lets them through. */
export async function holdBack(route) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/api/${route}`, (request) => released.then(() => request.continue()));
  return release;
}
