// Supplies the large source files on which the engine is timed, in eight languages.
//
// One rule chooses them, and our own code has no part in it. They are the largest files of 20 to 300 KB that Lezer's
// strict parser accepts, apart from tests and generated files.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { LRParser } from "@lezer/lr";
import { dependencyPath, isValid } from "../corpus.js";
import type { Figure } from "../measure.js";
import { benchPackagePath } from "../packages.js";
import { LANGUAGES, loadParser } from "./languages.js";
import type { Language } from "./languages.js";

const FILES_PER_LANGUAGE = 5;
const [MIN_BYTES, MAX_BYTES] = [20_000, 300_000];
const TEST_PATH = /\b(tests?|testdata)\b|_test\./;
const GENERATED_TEXT = /DO NOT EDIT|@generated/;

// Debian's packages rust-src and golang-src install these folders.
const RUST_SOURCE = "/usr/lib/rustlib/src/rust";
const GO_SOURCE = "/usr/share/go/src";

/** The ending of each language's files, and the folders or single files to choose from. */
const SOURCES: Record<Language, () => [string, ...string[]]> = {
  JSON: () => [".json", benchPackagePath("mdn-data"), dependencyPath("globals")],
  CSS: () => [
    ".css",
    benchPackagePath("jquery-ui/dist/themes/base/jquery-ui.css"),
    benchPackagePath("98.css/style.css"),
    join(RUST_SOURCE, "src/librustdoc/html/static/css"),
  ],
  Python: () => [".py", dependencyPath("node-gyp/gyp/pylib")],
  JavaScript: () => [".js", dependencyPath("eslint/lib")],
  TypeScript: () => [".ts", dependencyPath("@lezer/markdown/src"), benchPackagePath("zod/src")],
  Rust: () => [".rs", join(RUST_SOURCE, "compiler")],
  // In the library as a whole, the largest files that the grammar accepts are tables of data. These folders hold code.
  Go: () => [
    ".go",
    ...["cmd/internal", "cmd/link", "debug", "runtime"].map((folder) => join(GO_SOURCE, folder)),
  ],
  Grain: () => [".gr", dependencyPath("@grain/stdlib")],
};

/** The chosen files of one language. */
export interface Corpus {
  readonly language: Language;
  readonly parser: LRParser;
  /** The texts of the files, the largest first. */
  readonly texts: readonly string[];
}

function filesAt(source: string): string[] {
  if (!existsSync(source)) return [];
  if (statSync(source).isFile()) return [source];
  return readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => !TEST_PATH.test(file))
    .map((file) => join(source, file));
}

async function chooseFiles(language: Language): Promise<Corpus> {
  const parser = await loadParser(language);
  const [ending, ...sources] = SOURCES[language]();
  const candidates = sources
    .flatMap(filesAt)
    .filter((path) => path.endsWith(ending))
    .sort()
    .map((path) => ({ path, size: statSync(path).size }))
    .filter(({ size }) => size >= MIN_BYTES && size <= MAX_BYTES)
    .sort((a, b) => b.size - a.size);
  const texts: string[] = [];
  for (const { path } of candidates) {
    const text = readFileSync(path, "utf8");
    if (!GENERATED_TEXT.test(text) && isValid({ parser, text })) texts.push(text);
    if (texts.length === FILES_PER_LANGUAGE) break;
  }
  return { language, parser, texts };
}

const chosen = new Map<Language, Corpus>();

/** Gives `figures` the files of each language in turn. A language without files gets a row that says what it needs. */
export async function* forEachLanguage(
  figures: (corpus: Corpus) => AsyncIterable<Figure> | Iterable<Figure>,
): AsyncGenerator<Figure> {
  for (const language of LANGUAGES) {
    if (!chosen.has(language)) chosen.set(language, await chooseFiles(language));
    const corpus = chosen.get(language)!;
    if (corpus.texts.length) yield* figures(corpus);
    else yield { work: language, result: "not measured: it needs Debian's rust-src and golang-src" };
  }
}
