// Follows the whole tutorial from the tarball, with the steps that the quick test of the docs leaves out.

import { mkdirSync } from "node:fs";
import { folder } from "../support/cli.js";
import { followPage } from "../support/docs.js";
import { packWorkbench, shell } from "./install.js";

describe("the tutorial", () => {
  it("leads from the tarball to a package that works", () => {
    // The tutorial ends in a folder beside its own, so both are in one temporary folder.
    const parent = folder();
    const work = {
      dir: parent.path("tiny"),
      path: (name) => parent.path(`tiny/${name}`),
      read: (name) => parent.read(`tiny/${name}`),
      write: (name, text) => parent.write(`tiny/${name}`, text),
      env: {
        NODE_EXTRA_CA_CERTS: process.env.SAVED_EXTRA_CA_CERTS,
        npm_config_audit: "false",
        npm_config_prefer_offline: "true",
      },
    };
    mkdirSync(work.dir);
    shell(work.dir, `npm install --no-audit --prefer-offline --prefix . "${packWorkbench()}"`);
    followPage("docs/tutorial.md", work, { isInstalled: true });
  });
});
