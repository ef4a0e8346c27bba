// Works out everything that `init` will write. Nothing is written here, so an error leaves the folder as it was.

import { withLineFeeds } from "../../src/core/text/lines.js";
import { readManifest } from "../files/manifest.js";
import { textOf } from "../files/read.js";
import type { TextFile } from "../files/read.js";
import { PACKAGE_NAME } from "../package-root.js";
import { catchUserError, UserError } from "../user-error.js";
import { fittingFiles, starterFiles } from "./language-files.js";
import type { FittingHooks } from "./language-files.js";
import { CHECKS, chooseLayout, EDITOR_ENTRY, GENERATED, MAIN_ENTRY, TYPES } from "./layout.js";
import type { Layout } from "./layout.js";
import { planManifest, wantedDependencies } from "./manifest.js";
import type { ManifestPlan } from "./manifest.js";
import { readName } from "./name.js";
import { isTaken } from "./new-files.js";
import { template } from "./templates.js";

export interface InitPlan {
  readonly layout: Layout;
  /** The files to create, apart from package.json. */
  readonly created: ReadonlyMap<string, string>;
  /** The files that would have been created if they had not been there. */
  readonly kept: readonly string[];
  readonly oldManifest: TextFile | null;
  readonly manifest: ManifestPlan;
  /** What the author must still do because a file was kept. */
  readonly notes: readonly string[];
  /** Whether the types that the checks may import are those of the grammar as it is now. */
  readonly hasCurrentTypes: boolean;
}

interface InitHooks extends FittingHooks {
  /** Returns what the `types` command writes for the text of a grammar. */
  typesModuleOf(grammarText: string): string;
}

const PACKAGE_TEST = "test/package.test.mjs";

/** Escapes a text for a template literal, in which a plain `\r` would turn into `\n`. */
const inBackticks = (text: string): string => text.replace(/[\\`]|\$\{/g, "\\$&").replaceAll("\r", "\\r");

function packageFiles(layout: Layout, packageName: string, example: string): [string, string][] {
  const { stem, grammar, messages, tests, out, isStarter } = layout;
  // An existing grammar's other modules may rely on another build, so only what the entries import is checked.
  const include = isStarter ? ["src"] : [MAIN_ENTRY, EDITOR_ENTRY];
  const values = {
    ...{ name: packageName, stem, grammar, messages, tests, out },
    example: inBackticks(example),
    tarball: packageName.replace(/^@/, "").replace("/", "-"),
    include: JSON.stringify(include).replaceAll(",", ", "),
  };
  return Object.entries({
    [MAIN_ENTRY]: "index.ts",
    [PACKAGE_TEST]: "package.test.mjs",
    "demo/index.html": "demo.html",
    "demo/main.js": "demo.js",
    "tsconfig.json": "tsconfig.json",
    "README.md": "README.md",
    ".gitignore": "gitignore",
    ".github/workflows/ci.yml": "ci.yml",
  }).map(([path, name]) => [path, template(`package/${name}`, values)]);
}

/** Says where a file that was kept lacks something that the other files rely on. */
function notesOnKept(kept: readonly string[], { out }: Layout): string[] {
  const lacks = (path: string, ...words: string[]): boolean =>
    kept.includes(path) && !words.every((word) => textOf(path).includes(word));
  return [
    lacks(".gitignore", "generated", out, "built") &&
      `Add ${GENERATED}/, ${out}/ and demo/built/ to .gitignore, since the scripts write them.`,
    lacks(CHECKS, "default") &&
      `Give ${CHECKS} a default export that lists your checks. The list may be empty.`,
    lacks(MAIN_ENTRY, "parse") && `Export the parser from ${MAIN_ENTRY}. It is in ${GENERATED}/parser.js.`,
    lacks(EDITOR_ENTRY, "languageSupport") &&
      `Export languageSupport() from ${EDITOR_ENTRY}, since the demo calls it.`,
  ].filter((note) => note !== false);
}

/** Whether the package's entries are those of `init`, which is what the package's test assumes. */
function hasUsualEntries(): boolean {
  const has = (path: string, pattern: RegExp): boolean => !isTaken(path) || pattern.test(textOf(path));
  return has(MAIN_ENTRY, /\bdiagnose\(/) && has(EDITOR_ENTRY, /\blanguageSupport\b/);
}

export async function planInit(
  name: string,
  grammar: string | undefined,
  hooks: InitHooks,
): Promise<InitPlan> {
  const dependencies = Object.values(wantedDependencies()).flatMap(Object.keys);
  const names = readName(name, [PACKAGE_NAME, ...dependencies]);
  const old = readManifest("package.json");
  const layout = chooseLayout(names, old?.fields ?? {}, grammar);
  const hasPackageTest = isTaken(PACKAGE_TEST) || hasUsualEntries();
  const manifest = planManifest(layout, old?.file.text ?? null, hasPackageTest);

  const language = layout.isStarter ? await starterFiles(layout) : await fittingFiles(layout, hooks);
  const packageName = typeof old?.fields.name === "string" ? old.fields.name : name;
  const files = new Map([...language.files, ...packageFiles(layout, packageName, language.example)]);
  const types = catchUserError(() => hooks.typesModuleOf(language.loaded.generated.text));
  if (typeof types === "string") files.set(TYPES, types);
  if (!hasPackageTest) files.delete(PACKAGE_TEST);

  const paths = [...files.keys()].sort();
  const kept = paths.filter(isTaken);
  const created = new Map(paths.flatMap((path) => (kept.includes(path) ? [] : [[path, files.get(path)!]])));
  const notes = [...manifest.notes, ...notesOnKept(kept, layout)];
  if (types instanceof UserError)
    notes.push(`${TYPES} could not be written, and the build needs it. ${types.message}`);
  const hasCurrentTypes = created.has(TYPES) || withLineFeeds(textOf(TYPES)) === types;
  return { layout, created, kept, oldManifest: old?.file ?? null, manifest, notes, hasCurrentTypes };
}
