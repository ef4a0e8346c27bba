// Starts the workbench and a browser for it, for the benchmark and the tests.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { PACKAGE_ROOT } from "../package-root.js";

/** The path of the built `lezer-workbench` command. */
export const WORKBENCH = join(PACKAGE_ROOT, "dist/tools/cli/main.js");

/** Returns the path of the browser that the variable CHROMIUM names, or else of a Chromium or Chrome on the PATH. */
export function findChromium(): string | undefined {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM || onPath.find(existsSync);
}

export async function launch(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is not installed. Install it, or set CHROMIUM to its path.");
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath });
}

/** Starts `serve`, and waits for its address. */
export async function startServer(
  args: readonly string[],
  cwd: string,
  binary = WORKBENCH,
): Promise<{ url: string; stop(): void }> {
  const child = spawn(process.execPath, [binary, "serve", ...args], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [line] = await once(child.stdout, "data");
  return { url: String(line).trim(), stop: () => void child.kill() };
}
