// Bundles the workbench page, with the licences of the libraries inside it.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

export async function buildPage() {
  const { metafile } = await build({
    entryPoints: ["index.html", "app.tsx", "app.css"].map((name) => `tools/web/page/${name}`),
    outdir: "dist/tools/web/static",
    loader: { ".html": "copy" },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
  });
  const packages = new Set(
    Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const licences = [...packages].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  writeFileSync("dist/tools/web/static/LICENSES.txt", licences.join("\n\n"));
}
