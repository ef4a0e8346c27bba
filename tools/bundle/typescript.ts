// Runs the package's own TypeScript compiler, which checks the types and writes the declarations.

import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { readManifest } from "../files/manifest.js";
import { UserError } from "../user-error.js";

/** The options for a package that has no tsconfig.json. */
const DEFAULTS = { target: "es2022", module: "preserve", strict: true, skipLibCheck: true };

/** These options of the package would send the declarations elsewhere, or keep them from being written. */
const OVERRIDES = {
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  declarationMap: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  outFile: null,
};

function findCompiler(): string {
  let path: string;
  try {
    path = createRequire(resolve("package.json")).resolve("typescript/package.json");
  } catch {
    throw new UserError(
      "TypeScript is not installed in this package. Run: npm install --save-dev typescript",
    );
  }
  return join(dirname(path), (readManifest(path)!.fields.bin as { tsc: string }).tsc);
}

/**
 * Checks the entries and the files of tsconfig.json. Returns each declaration file by the path that it would have
 * beside its source, or else the compiler's report of the errors.
 */
export function compileDeclarations(entries: readonly string[]): Map<string, string> | { errors: string } {
  const compiler = findCompiler();
  // The compiler looks for `@types` from the folder of its configuration, so that folder must be inside the package.
  mkdirSync("node_modules/.cache", { recursive: true });
  const scratch = resolve(mkdtempSync("node_modules/.cache/declarations-"));
  try {
    const hasConfig = existsSync("tsconfig.json");
    const out = join(scratch, "out");
    const config = {
      ...(hasConfig && { extends: resolve("tsconfig.json") }),
      compilerOptions: {
        ...(!hasConfig && DEFAULTS),
        ...OVERRIDES,
        rootDir: resolve("."),
        outDir: out,
        declarationDir: out,
      },
      files: entries.map((entry) => resolve(entry)),
    };
    writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(config));
    const run = spawnSync(process.execPath, [compiler, "--project", scratch], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (run.status !== 0)
      return { errors: `${run.stdout}${run.stderr}`.trim() || "The TypeScript compiler was stopped." };
    const names = readdirSync(out, { recursive: true, encoding: "utf8" }).filter((name) =>
      /\.d\.m?ts$/.test(name),
    );
    return new Map(names.map((name) => [resolve(name), readFileSync(join(out, name), "utf8")]));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
