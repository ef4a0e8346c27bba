import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, readRepo, ROOT } from "./cli.js";

/** A project that has this checkout as its lezer-workbench. */
export function installedFolder(files = {}) {
  const work = folder({ "package.json": '{"type": "module"}', ...files });
  mkdirSync(work.path("node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
  symlinkSync(join(ROOT, "node_modules/@lezer"), work.path("node_modules/@lezer"));
  for (const [name, path] of Object.entries(JSON.parse(readRepo("package.json")).bin))
    symlinkSync(join(ROOT, path), work.path(`node_modules/.bin/${name}`));
  return work;
}
