// Works out the package.json: a new one, or an existing one with the fields that it lacks.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { DEPENDENCY_FIELDS, readManifest, specIn } from "../files/manifest.js";
import type { Manifest } from "../files/manifest.js";
import { textOf } from "../files/read.js";
import { PACKAGE_NAME, PACKAGE_ROOT } from "../package-root.js";
import { withMember, withoutMember } from "./json-text.js";
import { CHECKS, EDITOR_ENTRY, GENERATED, MAIN_ENTRY, ownFiles, scriptsCalledBy, TYPES } from "./layout.js";
import type { Layout } from "./layout.js";
import { ownSource } from "./own-source.js";

export interface ManifestPlan {
  readonly text: string;
  /** A phrase for each change to the old text, such as "added exports, files". */
  readonly changes: readonly string[];
  /** What the author must still do. */
  readonly notes: readonly string[];
}

const GENERATOR = "@lezer/generator";
const TEST_BUNDLE = "node --test test/*.test.mjs";

/** The script that `npm init` writes. It only says that there is no test, so it counts as missing. */
const NO_TEST = 'echo "Error: no test specified" && exit 1';

/** Returns what a language package depends on. The versions are those that the workbench itself asks for. */
export function wantedDependencies(): Record<"dependencies" | "devDependencies", Record<string, string>> {
  const own = readManifest(join(PACKAGE_ROOT, "package.json"))!.fields;
  const peers = Object.entries(own.peerDependencies!);
  return {
    dependencies: Object.fromEntries(peers.filter(([name]) => name !== GENERATOR)),
    devDependencies: {
      // `types` needs a release of the generator that it knows, so this version is exact.
      [GENERATOR]: own.devDependencies![GENERATOR],
      codemirror: "^6.0.0",
      esbuild: own.dependencies!.esbuild,
      typescript: `^${own.devDependencies!.typescript}`,
    },
  };
}

/**
 * Each script that gives a verdict first writes the generated files that it reads: the checks import the types, and
 * the package's test imports the bundle. `test` is put together from the steps, so that it generates only once.
 */
function wantedScripts(
  layout: Layout,
  { scripts: old = {} }: Manifest,
  hasPackageTest: boolean,
): Record<string, string> {
  const { out, isStarter, hasOwnBuild } = layout;
  const grammar = layout.grammar.includes(" ") ? `"${layout.grammar}"` : layout.grammar;
  // The other scripts call these three, so they get other names if the package uses the usual names for something else.
  const nameFor = (usual: string, ...words: string[]): string =>
    usual in old && !words.every((word) => old[usual].includes(word)) ? `${usual}:language` : usual;
  const generate = nameFor("generate", `${PACKAGE_NAME} build`, TYPES);
  const bundle = nameFor("bundle", `${PACKAGE_NAME} bundle`, MAIN_ENTRY);
  const build = hasOwnBuild ? "build:language" : "build";
  // A script that is already there is kept, and may not have the step that ours has.
  const calls = (script: string, step: string): boolean =>
    !(script in old) || scriptsCalledBy(old[script]).includes(step);
  const testSteps = [
    ...(calls("test:grammar", generate) ? [] : [generate]),
    ...["test:grammar", "test:messages", calls(build, bundle) ? bundle : build],
  ].map((script) => `npm run ${script}`);
  // Standard output is left to the command that follows, which may print JSON.
  const refresh = `npm run -s ${generate} 1>&2`;
  // Filled messages are warnings until they are reviewed, and an existing grammar may have other warnings too.
  const strict = isStarter ? " --strict" : "";
  return {
    [generate]: `${PACKAGE_NAME} build ${grammar} --out ${GENERATED} --no-cjs && ${PACKAGE_NAME} types ${grammar} -o ${TYPES}`,
    ...(calls(build, bundle) && {
      [bundle]: `${PACKAGE_NAME} bundle ${MAIN_ENTRY} ${EDITOR_ENTRY} --out ${out}`,
    }),
    [build]: `npm run ${generate} && npm run ${bundle}`,
    test: [...testSteps, ...(hasPackageTest ? [TEST_BUNDLE] : [])].join(" && "),
    "test:grammar": `${refresh} && ${PACKAGE_NAME} test ${grammar} --checks ${CHECKS}${strict}`,
    "test:messages": `${PACKAGE_NAME} check-errors ${grammar}${strict}`,
    ...(hasPackageTest && { "test:package": `npm run ${build} && ${TEST_BUNDLE}` }),
    parse: `${refresh} && ${PACKAGE_NAME} parse ${grammar} --checks ${CHECKS}`,
    "check-grammar": `${PACKAGE_NAME} check-grammar ${grammar}`,
    messages: `${PACKAGE_NAME} update-errors ${grammar}`,
    workbench: `${PACKAGE_NAME} serve ${grammar}`,
    demo: `npm run ${build} && esbuild demo/main.js --bundle --format=esm --outdir=demo/built --servedir=demo --serve=127.0.0.1:8000`,
    ...(!hasOwnBuild && { prepack: `npm run ${build}` }),
  };
}

function wantedFields({ name, stem, out, hasOwnBuild }: Layout): Record<string, unknown> {
  if (hasOwnBuild) return { name };
  const entry = (file: string): object => ({
    types: `./${out}/${file}.d.ts`,
    default: `./${out}/${file}.js`,
  });
  // The type would change how Node reads these files. `ownFiles` leaves out hidden ones, such as `.eslintrc.js`.
  const hidden = readdirSync(".").filter((file) => /^\..*\.js$/.test(file));
  const hasCommonJs = [...ownFiles(".js"), ...hidden].some(isCommonJs);
  return {
    name,
    version: "0.1.0",
    description: `A parser and CodeMirror language for ${stem}`,
    ...(!hasCommonJs && { type: "module" }),
    exports: { ".": entry("index"), "./codemirror": entry("codemirror") },
    files: [out],
    sideEffects: false,
  };
}

const isCommonJs = (path: string): boolean =>
  !/^(?:import|export)\b/m.test(textOf(path)) && /\brequire\(|\bexports\b|\b__dirname\b/.test(textOf(path));

function notesOn(layout: Layout, old: Manifest, fields: Manifest, test: string): string[] {
  const notes = [];
  if (!/\btest:grammar\b/.test(fields.scripts!.test))
    notes.push(`Your "test" script was kept. To run the new tests too, add this to it: ${test}`);
  if (layout.hasOwnBuild)
    notes.push(
      `Your package has a build or entries of its own, which were kept. "npm run build:language" writes the new entries to ` +
        `${layout.out}. To publish them, add that script to your build, and that folder to "exports" and "files".`,
    );
  else if (old.main === "index.js")
    notes.push(
      '"main" in package.json names index.js, which does not exist. Remove it, since "exports" takes its place.',
    );
  if (!layout.hasOwnBuild && !scriptsCalledBy(fields.scripts!.prepack).includes("build"))
    notes.push(
      'Your "prepack" script was kept. Add "npm run build" to it, or npm pack may pack an old build.',
    );
  if (fields.dependencies?.[PACKAGE_NAME])
    notes.push(`Move ${PACKAGE_NAME} to "devDependencies" once your published code no longer imports it.`);
  return notes;
}

/** `oldText` is null if there is no package.json yet. */
export function planManifest(layout: Layout, oldText: string | null, hasPackageTest: boolean): ManifestPlan {
  let text = oldText ?? "{}\n";
  const fields = (): Manifest => JSON.parse(text) as Manifest;
  const old = fields();
  const changes: string[] = [];

  /** The dependencies stay at the end of the file, where readers expect them. */
  function addField(key: string, value: unknown): void {
    text = withMember(text, [], key, value, key === "devDependencies" ? [] : DEPENDENCY_FIELDS);
  }

  function addMissing(field: string | null, wanted: object, isPresent: (key: string) => boolean): void {
    const missing = Object.entries(wanted).filter(([key]) => !isPresent(key));
    if (!missing.length) return;
    if (field && !fields()[field]) addField(field, {});
    for (const [key, value] of missing)
      if (field) text = withMember(text, [field], key, value);
      else addField(key, value);
    changes.push(`added ${field ?? "fields"}: ${missing.map(([key]) => key).join(", ")}`);
  }

  addMissing(null, wantedFields(layout), (key) => key in old);
  const scripts = wantedScripts(layout, old, hasPackageTest);
  addMissing("scripts", scripts, (key) => old.scripts?.[key] !== undefined);
  if (old.scripts?.test === NO_TEST) {
    text = withMember(text, ["scripts"], "test", scripts.test);
    changes.push('replaced the placeholder that npm init wrote as the "test" script');
  }

  const { dependencies, devDependencies } = wantedDependencies();
  // The published code needs these packages, so it is not enough that they are dev dependencies.
  addMissing("dependencies", atOldVersions(dependencies, old), (key) => isPublished(old, key));
  const source = specIn(old, PACKAGE_NAME) ?? ownSource();
  addMissing(
    "devDependencies",
    { ...devDependencies, [PACKAGE_NAME]: source },
    (key) => specIn(old, key) !== undefined,
  );
  if (old.dependencies?.[PACKAGE_NAME] && !layout.hasOwnBuild) {
    text = withoutMember(text, ["dependencies"], PACKAGE_NAME);
    if (!fields().devDependencies) addField("devDependencies", {});
    text = withMember(text, ["devDependencies"], PACKAGE_NAME, source);
    changes.push(`moved ${PACKAGE_NAME} to devDependencies`);
  }
  return { text, changes, notes: notesOn(layout, old, fields(), scripts.test) };
}

const isPublished = (manifest: Manifest, name: string): boolean =>
  specIn({ ...manifest, devDependencies: {} }, name) !== undefined;

const atOldVersions = (wanted: Record<string, string>, old: Manifest): Record<string, string> =>
  Object.fromEntries(Object.entries(wanted).map(([name, range]) => [name, specIn(old, name) ?? range]));
