// Goes from an empty folder to a packed language with the npm scripts alone, and uses that tarball in a fresh project.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { launch } from "#tools/bench/browser.js";
import { folder, readRepo, ROOT } from "../support/cli.js";
import { SHOUTING } from "../support/shouting.js";
import { packWorkbench, shell } from "./install.js";

const INSTALL = "npm install --no-audit --no-fund --prefer-offline";

const PROGRAM = `
import { formatDiagnostic, parse, parser, validView, type Diagnostic, type NodeName } from "tiny";
import type { languageSupport } from "tiny/codemirror";
import * as loud from "loud";

export type Support = ReturnType<typeof languageSupport>["extension"];
const first = (text: string): Diagnostic => parse(text).diagnostics[0];
// @ts-expect-error The types are real, and not \`any\`.
export const wrong = () => first("").nothing;
// @ts-expect-error No node has this name.
export const typo: NodeName = "Lett";
console.log(JSON.stringify([
  validView(parse("print 1; {}").tree)!.statements.map(({ name }) => name),
  formatDiagnostic("let x = 1", first("let x = 1")).split("\\n")[0],
  first("print 1 / 0;").message,
  parser.parse("print 1;").toString(),
  loud.parse("say HI").tree.toString(),
  loud.parse("repeat 0 end").diagnostics[0].message,
]));`;

const EDITORS = `
import { foldable, getIndentation, defaultHighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import * as loud from "loud/codemirror";
import * as tiny from "tiny/codemirror";

window.openEditor = (name, doc) => {
  const { language, languageSupport } = { tiny, loud }[name];
  const extensions = [languageSupport(), syntaxHighlighting(defaultHighlightStyle)];
  const { state, dom } = new EditorView({ parent: document.body, doc, extensions });
  const fold = foldable(state, 0, state.doc.line(1).to);
  return {
    isFast: language.parser.isFast,
    folded: state.sliceDoc(fold.from, fold.to),
    indents: [2, 3].map((line) => getIndentation(state, state.doc.line(line).from)),
    coloured: [...dom.querySelectorAll(".cm-line span")].map((span) => span.textContent),
  };
};`;

const NO_EMPTY_LOOP = `import type { Tree } from "@lezer/common";

function runsOnce(tree: Tree, text: string) {
  const counts = tree.topNode.getChildren("Loop").map((loop) => loop.getChild("Number")!);
  const zeros = counts.filter(({ from, to }) => text.slice(from, to) === "0");
  return zeros.map(({ from, to }) => ({ from, to, message: "This loop never runs." }));
}

export default [runsOnce];
`;

const pack = (work) => work.path(shell(work.dir, "npm pack --silent").trim().split("\n").at(-1));

async function inChromium(script, use) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.setContent('<div id="editor"></div>');
    await page.addScriptTag({ content: script });
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}

async function bundled(work, entry) {
  const { outputFiles } = await build({ entryPoints: [work.path(entry)], bundle: true, write: false });
  return outputFiles[0].text;
}

describe("a package from init", () => {
  const [tiny, loud] = [folder(), folder(SHOUTING)];
  const user = folder({ "package.json": '{"type": "module"}', "main.ts": PROGRAM, "editors.js": EDITORS });
  let workbench, tarball;

  before("the starter passes its tests", () => {
    workbench = packWorkbench();
    shell(tiny.dir, `${INSTALL} --prefix . "${workbench}" && npx lezer-workbench init tiny`);
    const output = shell(tiny.dir, `${INSTALL} && npm test 2>&1`);
    assert.equal(output.match(/^Wrote parser\.js/gm).length, 1);
    tarball = pack(tiny);
  });

  // The workbench runs from another project's node_modules here, as it does with `npx --package`.
  before("an existing grammar passes its tests, with a check and files of the author's own", () => {
    shell(loud.dir, "npm init --yes && npm pkg set name=loud type=commonjs");
    shell(loud.dir, `"${tiny.path("node_modules/.bin/lezer-workbench")}" init loud`);
    loud.write("src/checks.ts", NO_EMPTY_LOOP);
    loud.write("test/valid/a.shout", "repeat 2 say HI end\n");
    loud.write("test/invalid/a.shout", "repeat 0 end\n");
    assert.match(shell(loud.dir, `${INSTALL} && npm test`), /1 accepted[^]*1 refused/);
    shell(user.dir, `${INSTALL} "${tarball}" "${pack(loud)}"`);
  });

  it("keeps the workbench's tarball as a dev dependency", () => {
    for (const work of [tiny, loud]) {
      const { devDependencies } = JSON.parse(work.read("package.json"));
      assert.equal(devDependencies["lezer-workbench"], `file:${relative(work.dir, workbench)}`);
    }
  });

  it("installs without the workbench, and has its licence", () => {
    const installed = readdirSync(user.path("node_modules"));
    assert.ok(!installed.includes("lezer-workbench") && !installed.includes("esbuild"));
    const dist = user.path("node_modules/tiny/dist");
    const chunk = readdirSync(dist).find((name) => name.startsWith("chunk-"));
    for (const name of [chunk, "codemirror.js", "runtime-types/LICENSE"])
      assert.ok(readFileSync(join(dist, name), "utf8").includes(readRepo("LICENSE")), name);
  });

  it("passes publint and attw", () => {
    shell(ROOT, `npx publint run "${tarball}" --strict && npx attw "${tarball}" --profile esm-only`);
  });

  it("highlights, folds, indents and lints in Chromium", async () => {
    await inChromium(await bundled(user, "editors.js"), async (page) => {
      const open = (...args) => page.evaluate((given) => globalThis.openEditor(...given), args);
      assert.deepEqual(await open("tiny", "{\nlet x = 1\n}"), {
        isFast: true,
        folded: "\nlet x = 1\n",
        indents: [2, 0],
        coloured: ["let", "1"],
      });
      await page.locator(".cm-lintRange-error").first().hover();
      await page.getByText("Expected ; to finish the definition of x.").waitFor();
      assert.deepEqual(await open("loud", 'repeat 2\nsay "a"\nend'), {
        isFast: true,
        folded: '\nsay "a"\n',
        indents: [2, 0],
        coloured: ["repeat", "2", "say", '"a"', "end"],
      });
    });
  });

  it("has a demo that shows the example", async () => {
    await inChromium(await bundled(tiny, "demo/main.js"), (page) =>
      page.locator("#editor .cm-line", { hasText: "let width = 4.5;" }).waitFor(),
    );
  });

  it("compiles with tsc, and runs in Node without CodeMirror", () => {
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    shell(user.dir, `node "${tsc}" --strict --module nodenext --target es2022 main.ts`);
    rmSync(user.path("node_modules/@codemirror"), { recursive: true });
    assert.deepEqual(JSON.parse(shell(user.dir, "node main.js")), [
      ["PrintStatement", "Block"],
      "1:10: error: Expected `;` to finish the definition of `x`.",
      "This divides by zero.",
      "Program(PrintStatement(print,Number))",
      "Script(Say(say,Shout))",
      "This loop never runs.",
    ]);
  });

  it("builds before the package's test, and fails on a misspelled node in the folding or the indentation", () => {
    const entry = tiny.read("src/codemirror.ts");
    tiny.write(
      "src/codemirror.ts",
      entry.replace("Block: fold", "Blok: fold").replace("Group: del", "Grop: del"),
    );
    const { status, stdout } = spawnSync("npm run test:package", {
      cwd: tiny.dir,
      shell: true,
      encoding: "utf8",
    });
    tiny.write("src/codemirror.ts", entry);
    assert.equal(status, 1);
    assert.match(stdout, /codemirror\.ts.*error TS.*'Grop'.*\n.*codemirror\.ts.*error TS.*'Blok'/);
  });

  describe("bundle", () => {
    function bundle(code, out = "dist") {
      tiny.write("src/extra.ts", code);
      const binary = tiny.path("node_modules/.bin/lezer-workbench");
      const { status, stdout, stderr } = spawnSync(binary, ["bundle", "src/extra.ts", "--out", out], {
        cwd: tiny.dir,
        encoding: "utf8",
      });
      return `${status} ${stdout}${stderr}`;
    }

    it("writes nothing after a type error, an undeclared import, or for a folder that is not its own", () => {
      const before = readdirSync(tiny.path("dist"));
      assert.match(bundle("export const n: number = '';"), /^1 src\/extra\.ts\(1,14\): error TS2322/);
      assert.match(
        bundle('export * from "codemirror";'),
        /^2 error: src\/extra\.ts:1:15: codemirror is imported/,
      );
      assert.match(bundle("export {};", "test"), /^2 error: test holds files that bundle did not write/);
      assert.deepEqual(readdirSync(tiny.path("dist")), before);
    });

    it("rewrites inferred types and generated declarations, and removes old modules", () => {
      const code = `import { diagnose } from "lezer-workbench";
        import { parser } from "./generated/parser";
        export { messages } from "./generated/messages";
        /** Not an import: from "nowhere" */
        export const check = (text: string) => diagnose(parser, text);`;
      assert.match(bundle(code), /^0 Wrote 1 module/);
      assert.match(
        tiny.read("dist/extra.d.ts"),
        /"\.\/generated\/messages\.js"[^]*import\("\.\/runtime-types\//,
      );
      assert.match(tiny.read("dist/generated/messages.d.ts"), /from "\.\.\/runtime-types\/src\/index\.js"/);
      assert.ok(!readdirSync(tiny.path("dist")).includes("index.js"));
    });
  });
});
