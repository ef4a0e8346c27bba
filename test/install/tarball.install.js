import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, ROOT } from "../support/cli.js";
import { assertWorksFrom, copyOf, shell } from "./install.js";

describe("installing", () => {
  let tarball;
  before(() => {
    // npm 10 builds again while it packs, even with --ignore-scripts. That must not replace the dist/ of other tests.
    const copy = copyOf(readdirSync(ROOT).filter((name) => ![".git", "node_modules"].includes(name)));
    symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"));
    const work = folder();
    const packed = shell(copy.dir, `npm pack --ignore-scripts --silent --pack-destination "${work.dir}"`);
    tarball = work.path(packed.trim().split("\n").at(-1));
  });

  it("passes publint and attw", () => {
    shell(ROOT, `npx publint run "${tarball}" --strict`);
    shell(ROOT, `npx attw "${tarball}" --profile esm-only`);
  });

  // The empty folder gets the newest Lezer that the package's ranges allow.
  it("works from the tarball", () => assertWorksFrom(tarball));
});
