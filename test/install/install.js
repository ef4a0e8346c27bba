import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folder, readRepo, ROOT } from "../support/cli.js";
import { LIST } from "../support/grammars.js";
import { serve } from "../support/server.js";

const { peerDependencies } = JSON.parse(readRepo("package.json"));
const peers = (scope) => Object.entries(peerDependencies).filter(([name]) => name.startsWith(scope));

const PROGRAM = `
import { LRParser } from "@lezer/lr";
import { diagnose, formatDiagnostic, type Diagnostic } from "lezer-workbench";
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
import { parseGrain, parser as grain } from "lezer-workbench/grain";
import { expand, parseRelax } from "lezer-workbench/relax";
import { lezer } from "lezer-workbench/rollup";
import { messages } from "./out/messages.js";
import { parser } from "./out/parser.js";
import { List } from "./out/parser.terms.js";

const [first]: Diagnostic[] = diagnose(parser, "[1 2]", { messages }).diagnostics;
console.log(JSON.stringify([
  formatDiagnostic("[1 2]", first).split("\\n")[0],
  parser.topNode.id === List,
  grain instanceof LRParser,
  parseGrain("let x = 1").program !== null,
  expand(parseRelax("A|B", "main").tree!),
  [syntaxLinter({ messages }), syntaxCompletion()].length,
  lezer().name,
]));`;

function shell(cwd, command) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  assert.equal(status, 0, `${command}\n${stdout}\n${stderr}`);
  return stdout;
}

async function assertWorksFrom(source) {
  const work = folder({
    "package.json": '{"type": "module"}',
    "x.grammar": LIST,
    "main.ts": PROGRAM,
    "a.gr": "let x = 1\n",
  });
  const sh = (command) => shell(work.dir, command);
  sh(`npm install --no-audit --no-fund "${source}"`);
  assert.match(sh("npx lezer-workbench update-errors x.grammar"), /Created x.messages/);
  sh(
    "npx lezer-workbench build x.grammar --out out && npx lezer-workbench parse grain a.gr && echo A | npx lezer-workbench parse relax",
  );
  assert.match(sh("npx diy-relax diy7 -safe Rf"), /Rfe[^]*Rfi/);

  sh(
    `npm install --no-audit --no-fund ${peers("@codemirror")
      .map(([name]) => name)
      .join(" ")}`,
  );
  sh(
    `node "${join(ROOT, "node_modules/typescript/bin/tsc")}" --strict --module nodenext --target es2022 main.ts`,
  );
  assert.deepEqual(JSON.parse(sh("node main.js")), [
    "1:4: error: Expected `,` or `]` after `1`, but found `2`.",
    true,
    true,
    true,
    [["A"], ["B"]],
    2,
    "lezer-workbench",
  ]);
  assert.equal(sh("npm ls @lezer/lr --all --parseable").trim().split("\n").length, 1);

  const server = await serve([], work.dir, work.path("node_modules/.bin/lezer-workbench"));
  try {
    assert.match(await (await fetch(`${server.url}app.js`)).text(), /Error states/);
    assert.equal(
      (await server.call("text", { text: "f(1 2);", top: "Program", dialect: "" })).diagnostics.length,
      1,
    );
  } finally {
    server.stop();
  }
}

describe("installing", () => {
  let tarball;
  before(() => {
    const work = folder();
    const packed = shell(ROOT, `npm pack --ignore-scripts --silent --pack-destination "${work.dir}"`);
    tarball = work.path(packed.trim().split("\n").at(-1));
  });

  it("passes publint and attw", () => {
    shell(ROOT, `npx publint run "${tarball}" --strict`);
    shell(ROOT, `npx attw "${tarball}" --profile esm-only`);
  });

  // The empty folder gets the newest Lezer that the package's ranges allow.
  it("works from the tarball", () => assertWorksFrom(tarball));

  it("works from a git URL", () => assertWorksFrom(`git+${pathToFileURL(ROOT)}`));

  it("passes its tests on the oldest Lezer that it declares", () => {
    const work = folder();
    for (const name of [
      "package.json",
      "package-lock.json",
      ".mocharc.json",
      "node_modules",
      "dist",
      "grammars",
      "messages",
      "test",
    ])
      cpSync(join(ROOT, name), work.path(name), { recursive: true, verbatimSymlinks: true });
    const oldest = peers("@lezer").map(([name, range]) => `${name}@${range.slice(1)}`);
    shell(
      work.dir,
      `npm install --no-save --ignore-scripts --legacy-peer-deps --no-audit --no-fund ${oldest.join(" ")}`,
    );
    for (const [name, range] of peers("@lezer"))
      assert.equal(JSON.parse(work.read(`node_modules/${name}/package.json`)).version, range.slice(1));
    const tests =
      "test/{compat,src/{automaton,reading,repair,wording,diagnose,errors,messages,tables},tools/{cli,load,project,repl}}/*.test.js";
    assert.match(shell(work.dir, `npx mocha "${tests}"`), /\d{3} passing/);
  });
});
