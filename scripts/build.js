// Builds dist/. With --types it also checks the source and writes type declarations.

import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";

const node = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
const sources = (dir) =>
  readdirSync(dir, { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => join(dir, file));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src", "tools", "grammars"].flatMap(sources),
  outbase: ".",
  outdir: "dist",
  format: "esm",
  target: "es2023",
  sourcemap: "external",
});
for (const binary of Object.values(JSON.parse(readFileSync("package.json", "utf8")).bin))
  chmodSync(binary, 0o755);

if (process.argv.includes("--types"))
  node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--emitDeclarationOnly");
