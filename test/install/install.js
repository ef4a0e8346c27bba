// What the install tests share. They are in several files so that they can run side by side.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, readRepo, ROOT } from "../support/cli.js";
import { LIST } from "../support/grammars.js";
import { serve } from "../support/server.js";

const { peerDependencies } = JSON.parse(readRepo("package.json"));

/** The names and ranges of the peer dependencies in a scope. */
export const peers = (scope) => Object.entries(peerDependencies).filter(([name]) => name.startsWith(scope));

const PROGRAM = `
import { LRParser } from "@lezer/lr";
import { diagnose, formatDiagnostic, type Diagnostic } from "lezer-workbench";
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
import * as lazy from "lezer-workbench/codemirror/lazy";
import { fastParser } from "lezer-workbench/fast";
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
  [lazy.syntaxLinter({ messages: async () => messages }), lazy.syntaxCompletion({ messages })].length,
  lezer().name,
  fastParser(parser).parse("[1, 2]").toString() === parser.parse("[1, 2]").toString(),
]));`;

/** Runs a command that must succeed, and returns its output. npm may need the certificates that setup.js took away. */
export function shell(cwd, command) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.SAVED_EXTRA_CA_CERTS };
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: "utf8" });
  assert.equal(status, 0, `${command}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Installs the package from `source` into an empty project, and uses each of its binaries and entry points. */
export async function assertWorksFrom(source) {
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
    2,
    "lezer-workbench",
    true,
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

/** A new folder with copies of some of the repository's files and folders. */
export function copyOf(names) {
  const work = folder();
  // Other tests write to the cache while it would be copied.
  const filter = (path) => path !== join(ROOT, "node_modules/.cache");
  for (const name of names)
    cpSync(join(ROOT, name), work.path(name), { recursive: true, verbatimSymlinks: true, filter });
  return work;
}

/** Packs the repository, and returns the path of the tarball. */
export function packWorkbench() {
  // npm 10 builds again while it packs, even with --ignore-scripts. That must not replace the dist/ of other tests.
  const copy = copyOf(readdirSync(ROOT).filter((name) => ![".git", "node_modules"].includes(name)));
  symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"));
  const work = folder();
  const packed = shell(copy.dir, `npm pack --ignore-scripts --silent --pack-destination "${work.dir}"`);
  return work.path(packed.trim().split("\n").at(-1));
}
