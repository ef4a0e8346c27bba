// Checks the commands and the links of the docs. UPDATE_GOLDEN=1 refreshes the output of the commands.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { readRepo, ROOT } from "./support/cli.js";
import { BLOCK, followPage } from "./support/docs.js";
import { installedFolder } from "./support/installed.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((name) =>
    name.endsWith(".md") ? `docs/${name}` : [],
  ),
];

describe("the docs", () => {
  for (const page of PAGES)
    if (readRepo(page).includes("```console"))
      it(`show what the commands of ${page} really print`, () => followPage(page, installedFolder()));

  it("link only to files and headings that exist", () => {
    const prose = (page) => readRepo(page).replace(BLOCK, "");
    const anchorsOf = (page) =>
      prose(page)
        .match(/(?<=^#+ ).*/gm)
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
    for (const page of PAGES)
      for (const [link, file, anchor] of prose(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const target = file ? join(dirname(page), file) : page;
        assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
        if (anchor) assert.ok(anchorsOf(target).includes(anchor), `${page}: ${link}`);
      }
  });
});
