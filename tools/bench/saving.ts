// Measures the time from saving an edit of Grain's grammar until the workbench page shows the new list of error states.

import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { PACKAGE_ROOT } from "../package-root.js";
import { startServer } from "./browser.js";
import { median } from "./measure.js";

const SAVES = 7;
const EDITED = 'While { kw<"while"> condition Block';

/** Copies Grain's grammar, code and messages into `folder`. Returns the path of the copied grammar. */
export function copyGrain(folder: string): string {
  for (const name of ["package.json", "grammars/grain", "messages/grain.messages"])
    cpSync(join(PACKAGE_ROOT, name), join(folder, name), { recursive: true });
  for (const name of ["node_modules", "src"]) symlinkSync(join(PACKAGE_ROOT, name), join(folder, name));
  return join(folder, "grammars/grain/grain.grammar");
}

/** Returns the median time of several saves, each of which adds an error state. The page is idle before each save. */
export async function timeSaves(
  page: Page,
  grammar: string,
  flags: string[],
  binary?: string,
): Promise<number> {
  const original = readFileSync(grammar, "utf8");
  const server = await startServer([grammar, "--no-cache", ...flags], PACKAGE_ROOT, binary);
  const times = [];
  try {
    await page.goto(`${server.url}#states`);
    for (let save = 1; save <= SAVES; save++) {
      await page.waitForSelector(".status:empty", { state: "attached", timeout: 0 });
      if (await page.locator(".failure").count()) throw new Error((await page.textContent(".failure"))!);
      const before = await page.locator(".state").count();
      const start = performance.now();
      writeFileSync(grammar, original.replace(EDITED, `${EDITED} ("^^^" ${'"," '.repeat(save)})?`));
      await page.waitForFunction((before) => document.querySelectorAll(".state").length !== before, before);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      times.push(performance.now() - start);
    }
  } finally {
    server.stop();
    writeFileSync(grammar, original);
  }
  return median(times);
}
