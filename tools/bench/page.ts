// Measures how long an author waits for the workbench page after each common action, in headless Chromium.

import { join } from "node:path";
import type { Page } from "playwright-core";
import { Project } from "../project/project.js";
import { findChromium, launch, startServer } from "./browser.js";
import { dependencyPath } from "./corpus.js";
import { inScratchFolder, median, milliseconds, ratioFigure } from "./measure.js";
import type { Figure } from "./measure.js";
import { copyGrain, timeSaves } from "./saving.js";

const GRAMMAR = dependencyPath("@lezer/javascript/src/javascript.grammar");
const ROUNDS = 11;
const LINE = "const total = items.map((item) => item.price * 2).reduce(add, 0);\n";

/** Measures the median time from an action until the text of the element `selector` has changed and is painted. */
async function waitFigure(
  page: Page,
  work: string,
  selector: string,
  act: (round: number) => Promise<void>,
): Promise<Figure> {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const before = await page.textContent(selector);
    const start = performance.now();
    await act(round);
    await page.waitForFunction(
      ([selector, before]) => (document.querySelector(selector!)?.textContent ?? before) !== before,
      [selector, before],
    );
    await page.evaluate(() => new Promise(requestAnimationFrame));
    times.push(performance.now() - start);
  }
  return { work, result: milliseconds(median(times)) };
}

async function* figuresOn(page: Page, url: string, started: number): AsyncGenerator<Figure> {
  const since = (work: string): Figure => ({ work, result: milliseconds(performance.now() - started) });
  const press = (key: string) => () => page.keyboard.press(key);
  await page.goto(`${url}#states`);
  await page.waitForSelector(".state");
  yield since(`From the command to the list of ${await page.locator(".state").count()} error states`);
  await page.waitForSelector(".automatic", { timeout: 0 });
  yield since("From the command to the examples and automatic messages");

  yield await waitFigure(
    page,
    "Moving to the next state",
    ".states .detail:has(.items)",
    press("Alt+ArrowDown"),
  );
  yield await waitFigure(page, "A keystroke in the message, to its preview", ".preview", press("a"));
  yield await waitFigure(page, "Saving, to the new coverage", ".coverage", async () => {
    await page.keyboard.insertText("Expected more.");
    await page.keyboard.press("Control+Enter");
  });
  yield await waitFigure(
    page,
    "Widening a search to the whole list, or narrowing it",
    ".state-list",
    (round) => page.fill("input[type=search]", round % 2 ? "" : "Import"),
  );

  await page.keyboard.press("Alt+1");
  await page.fill(".cm-content", LINE.repeat(100));
  await page.waitForSelector(".valid");
  yield await waitFigure(page, "A keystroke in 100 lines, to its diagnostics", ".results", (round) =>
    page.keyboard.press(round % 2 ? "Backspace" : ")"),
  );
}

export const pageFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    if (!findChromium()) return yield { work: "The page", result: "not measured: Chromium is not installed" };
    // Opening the project fills the cache, since the generator's time is measured elsewhere.
    await Project.open({ grammar: GRAMMAR, warn() {} });
    const browser = await launch();
    const page = await browser.newPage();
    const started = performance.now();
    const server = await startServer([GRAMMAR, "--messages", join(folder, "js.messages")], folder);
    try {
      yield* figuresOn(page, server.url, started);
      server.stop();
      const grain = copyGrain(folder);
      const [fast, plain] = [await timeSaves(page, grain, []), await timeSaves(page, grain, ["--plain"])];
      yield ratioFigure("Saving Grain's grammar, to the new list / with --plain", fast, plain);
    } finally {
      server.stop();
      await browser.close();
    }
  });
