// Runs the `console` blocks of the docs, and compares their output. A block after `<!-- file: NAME -->`
// is written to that file first, or added to it after `<!-- append: NAME -->`. UPDATE_GOLDEN=1 refreshes the output.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readRepo, ROOT } from "./support/cli.js";
import { UPDATING } from "./support/golden.js";
import { installedFolder } from "./support/installed.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((name) =>
    name.endsWith(".md") ? `docs/${name}` : [],
  ),
];
const BLOCK = /(?:^<!-- (file|append): (.*) -->\n\n)?^```(\w*)\n([^]*?)^```$/gm;

/** The last line of `test` has a time and a speed, which differ in every run. */
const withoutTimes = (text) =>
  text.replace(/(?<=^The run took )[\d.]+|(?<= of valid files at )[\d.]+ [KM]B/gm, "…");

function transcript(work, block) {
  const env = { ...process.env, PATH: `${work.path("node_modules/.bin")}:${process.env.PATH}` };
  const commands = block.match(/^\$ .*/gm);
  return commands
    .map((line) => {
      const { stdout } = spawnSync("bash", ["-c", `exec 2>&1; ${line.slice(2).replaceAll("npx ", "")}`], {
        cwd: work.dir,
        env,
        encoding: "utf8",
      });
      return `${line}\n${stdout.replace(/\n+$/, "\n")}`;
    })
    .join("");
}

describe("the docs", () => {
  for (const page of PAGES) {
    const text = readRepo(page);
    if (text.includes("```console"))
      it(`show what the commands of ${page} really print`, () => {
        const work = installedFolder();
        const real = text.replace(BLOCK, (whole, action, name, language, body) => {
          if (action === "file") work.write(name, body);
          if (action === "append") appendFileSync(work.path(name), `\n${body}`);
          return language === "console" ? `\`\`\`console\n${transcript(work, body)}\`\`\`` : whole;
        });
        if (UPDATING) writeFileSync(join(ROOT, page), real);
        else assert.equal(withoutTimes(text.replace(/\n\n\$ /g, "\n$ ")), withoutTimes(real));
      });
  }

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
