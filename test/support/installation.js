import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { folder, ROOT } from "./cli.js";

export const PEERS = ["common", "generator", "highlight", "lr"].map((name) => `@lezer/${name}`);

const isNeededToRun = (path) => !/\.(map|d\.ts)$/.test(path);

/** A folder with the built package. It is a copy, since Node would follow a link back to this repository's packages. */
export function installWithout(...missing) {
  const work = folder();
  for (const name of ["package.json", "dist", "grammars", "messages"])
    cpSync(join(ROOT, name), work.path(name), { recursive: true, filter: isNeededToRun });
  for (const name of ["yargs", "esbuild", ...PEERS.filter((peer) => !missing.includes(peer))]) {
    const link = work.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link);
  }
  return work;
}
