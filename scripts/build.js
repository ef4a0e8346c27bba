// Builds dist/. With --types it also checks the source and writes type declarations.

import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildModules } from "./build-modules.js";
import { buildPage } from "./build-page.js";
import { buildStarts } from "./build-starts.js";

const node = (...args) =>
  execFileSync(process.execPath, args, { stdio: ["ignore", args.includes("--out") ? "ignore" : 2, 2] });
const sources = (dir) =>
  readdirSync(dir, { recursive: true })
    .map((file) => join(dir, file))
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !file.startsWith(join("tools", "web", "page")));

rmSync("dist", { recursive: true, force: true });
await buildModules(["src", "tools", "grammars"].flatMap(sources), "dist");
await buildStarts();
for (const binary of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin))
  chmodSync(binary, 0o755);

await buildPage();

// A bundled language with an API is built as any user's language would be.
for (const language of readdirSync("grammars").filter((name) => existsSync(`grammars/${name}/index.ts`))) {
  const generated = `grammars/${language}/generated`;
  node("dist/tools/cli/main.js", "build", language, "--out", generated);
  cpSync(generated, `dist/${generated}`, { recursive: true });
}

if (process.argv.includes("--types"))
  node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--emitDeclarationOnly");
