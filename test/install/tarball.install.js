import { ROOT } from "../support/cli.js";
import { assertWorksFrom, packWorkbench, shell } from "./install.js";

describe("installing", () => {
  let tarball;
  before(() => (tarball = packWorkbench()));

  it("passes publint and attw", () => {
    shell(ROOT, `npx publint run "${tarball}" --strict`);
    shell(ROOT, `npx attw "${tarball}" --profile esm-only`);
  });

  // The empty folder gets the newest Lezer that the package's ranges allow.
  it("works from the tarball", () => assertWorksFrom(tarball));
});
