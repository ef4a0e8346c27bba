// Bundles a package's entries with the part of the workbench's runtime that they use.

import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";
import type { BuildFailure, Message, Plugin } from "esbuild";
import type { Manifest } from "../files/manifest.js";
import { isOwnBuiltFile, PACKAGE_NAME, PACKAGE_ROOT } from "../package-root.js";
import { UserError } from "../user-error.js";
import { faultOfImport, isWorkbench, packageOf } from "./imports.js";

export const ownLicence = (): string => readFileSync(join(PACKAGE_ROOT, "LICENSE"), "utf8");

/** Bundlers and minifiers keep a comment that starts with `/*!`. */
const licenceComment = (): string =>
  `/*! This file contains parts of ${PACKAGE_NAME}, under the following licence.\n\n${ownLicence()}*/\n`;

function keepingPackages(manifest: Manifest): Plugin {
  return {
    name: "keep packages",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path }) => {
        if (!packageOf(path) || isWorkbench(path)) return undefined;
        const text = faultOfImport(path, manifest);
        return text ? { errors: [{ text }] } : { path, external: true };
      });
    },
  };
}

function describe({ location, text }: Message): string {
  return location ? `${location.file}:${location.line}:${location.column + 1}: ${text}` : text;
}

/** Returns the text of each module by its name. Code that the entries share goes into chunks. */
export async function bundleModules(
  entries: readonly string[],
  manifest: Manifest,
  warn: (message: string) => void,
): Promise<Map<string, string>> {
  const outdir = resolve("bundled");
  const { outputFiles, metafile, warnings } = await build({
    entryPoints: entries.map((entry) => resolve(entry)),
    absWorkingDir: process.cwd(),
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    plugins: [keepingPackages(manifest)],
    metafile: true,
    write: false,
    logLevel: "silent",
  }).catch((error: BuildFailure) => {
    throw error.errors ? new UserError([...new Set(error.errors.map(describe))].join("\n")) : error;
  });
  for (const warning of warnings) warn(describe(warning));
  const withRuntime = Object.entries(metafile.outputs).flatMap(([path, { inputs }]) =>
    Object.keys(inputs).some((input) => isOwnBuiltFile(resolve(input))) ? resolve(path) : [],
  );
  return new Map(
    outputFiles.map(({ path, text }) => [
      relative(outdir, path),
      withRuntime.includes(path) ? withNotice(text) : text,
    ]),
  );
}

/** The `#!` line of a command must stay the first line. */
const withNotice = (code: string): string => code.replace(/^(?:#!.*\n)?/, (line) => line + licenceComment());
