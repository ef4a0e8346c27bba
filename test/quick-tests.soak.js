// Runs every file of `npm test` that has random tests of two sizes, at the full size.

import "./support/full-size.js";
import { readdirSync, readFileSync } from "node:fs";

for (const path of readdirSync(new URL(".", import.meta.url), { recursive: true }).sort()) {
  const url = new URL(path, import.meta.url);
  if (path.endsWith(".test.js") && readFileSync(url, "utf8").includes("/support/sizes.js")) await import(url);
}
