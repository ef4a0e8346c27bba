// The files that depend on the language: those of the starter, or those that are made to fit an existing grammar.

import { join, posix } from "node:path";
import { preferring } from "../../src/core/text/groups.js";
import { appendCase } from "../../src/grammar/testing/cases/append.js";
import { readCases } from "../../src/grammar/testing/cases/case-file.js";
import { printMessages } from "../../src/messages/file/file.js";
import { filesForImport, isFile, isPath } from "../code/terms-imports.js";
import { withoutEnding } from "../code/terms-owner.js";
import { filesInFolder, isFolder } from "../files/find-files.js";
import { textOf } from "../files/read.js";
import { generate } from "../generator/generate.js";
import { fromData, loadGrammar } from "../generator/grammar.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { fillPlaceholders } from "../project/fill.js";
import { fullUpdate } from "../project/full-update.js";
import { Project } from "../project/project.js";
import { loadJudge } from "../testing/cases/open.js";
import { loadTested } from "../testing/load.js";
import type { TestedProject } from "../testing/load.js";
import { recordPropSources } from "../testing/prop-sources.js";
import { openSampler } from "../testing/samples.js";
import { caseFilesIn } from "../testing/suite.js";
import { UserError } from "../user-error.js";
import { blockCommentOf } from "./guess-block-comment.js";
import { editorModule } from "./guess-editor.js";
import { highlightModule } from "./guess-tags.js";
import { CHECKS, EDITOR_ENTRY } from "./layout.js";
import type { Layout } from "./layout.js";
import { isTaken } from "./new-files.js";
import { template } from "./templates.js";

export interface LanguageFiles {
  readonly loaded: LoadedGrammar;
  /** The texts by their paths. A path may be taken already. */
  readonly files: Map<string, string>;
  /** A text for the demo's editor. */
  readonly example: string;
}

export interface FittingHooks {
  warn(message: string): void;
  progress(step: string): void;
}

const HIGHLIGHT = "src/highlight.ts";
const SAMPLE_CASES = 5;
const SAMPLES_TO_CHOOSE_FROM = 30;
const MAX_EXAMPLE_LENGTH = 4000;

export async function starterFiles({ stem, grammar, messages, tests }: Layout): Promise<LanguageFiles> {
  const starter = (name: string): string => template(`starter/${name}`);
  const text = starter("language.grammar");
  const generated = await generate(grammar, { text, cache: false, warn() {} });
  const loaded = fromData({ grammarPath: grammar, generated, settings: {} });
  const example = starter("test/valid/example");
  const invalid = ["missing-semicolon", "division-by-zero"];
  const files = new Map([
    [grammar, text],
    [messages, starter("language.messages")],
    [HIGHLIGHT, starter("highlight.ts")],
    [CHECKS, starter("checks.ts")],
    [EDITOR_ENTRY, editorModule(loaded, stem)],
    [`${tests}/cases.txt`, starter("test/cases.txt")],
    [`${tests}/valid/example.${stem}`, example],
    ...invalid.map((name) => [`${tests}/invalid/${name}.${stem}`, starter(`test/invalid/${name}`)] as const),
  ]);
  return { loaded, files, example };
}

/** Finds the highlighting that the grammar imports from a file which does not exist, and says where to write it. */
function missingHighlighting({
  grammarPath,
  source,
}: LoadedGrammar): { path: string; name: string } | undefined {
  for (const { role, module, name } of source.externals) {
    const path = posix.join(posix.dirname(grammarPath), module);
    const isMissing = isPath(module) && !path.startsWith("../") && !filesForImport(path).some(isFile);
    if (role === "propSource" && isMissing && /highlight|style|tags/i.test(name + module))
      return { path: `${withoutEnding(path)}.ts`, name };
  }
  return undefined;
}

/** Returns the module of tags to write, if one is needed, and whether the editor's entry must add the tags. */
async function planHighlighting({
  project,
  language,
}: TestedProject): Promise<{ file?: [path: string, text: string]; addsHighlighting?: boolean }> {
  const { loaded } = project;
  const missing = missingHighlighting(loaded);
  if (missing) return { file: [missing.path, highlightModule(loaded, missing.name)] };
  const hasSources = loaded.source.externals.some(({ role }) => role === "propSource");
  const hasTags = language.hasProps
    ? (await recordPropSources(loaded)).sources.some(({ syntax }) => syntax === "styleTags")
    : hasSources;
  if (hasTags || isTaken(EDITOR_ENTRY)) return {};
  // A module of the author's own is used only if it has the export that the entry would import.
  const own = filesForImport(withoutEnding(HIGHLIGHT)).find(isFile);
  if (own)
    return { addsHighlighting: own === HIGHLIGHT && /\bexport const highlighting\b/.test(textOf(own)) };
  return { file: [HIGHLIGHT, highlightModule(loaded, "highlighting")], addsHighlighting: true };
}

async function filledMessages(project: Project, progress: FittingHooks["progress"]): Promise<string> {
  const withPlaceholders = project.withFile(fullUpdate(project, {}).file);
  return printMessages((await fillPlaceholders(withPlaceholders, progress)).file);
}

/** Returns some different valid texts, with the shortest first. Texts with unusual characters are a last resort. */
async function samplesOf(tested: TestedProject): Promise<string[]> {
  const sampler = await openSampler(tested, 1, []);
  const texts = new Set<string>();
  for (let i = 0, text; i < SAMPLES_TO_CHOOSE_FROM && (text = sampler.next()) !== null; i++) texts.add(text);
  const readable = preferring([...texts], (text) => /^[ -~\n\t]*$/.test(text));
  return readable.toSorted((a, b) => a.length - b.length);
}

/** Records the trees that the grammar gives now. A text that the format of cases cannot hold is passed over. */
async function casesOf(
  { language }: TestedProject,
  path: string,
  samples: readonly string[],
): Promise<string> {
  const judge = await loadJudge(language);
  // The sort is stable, so the empty text comes last and the others keep their order.
  const texts = samples.toSorted((a, b) => Number(!a.trim()) - Number(!b.trim()));
  let [file, count] = ["", 0];
  for (const text of texts) {
    if (count === SAMPLE_CASES) break;
    try {
      const added = appendCase(judge, readCases(path, file), { name: `Generated text ${count + 1}`, text });
      if (!added.doubt) [file, count] = [added.text, count + 1];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return file;
}

/** Throws if the grammar does not build, or if its tokenizers do not load. */
export async function fittingFiles(layout: Layout, { warn, progress }: FittingHooks): Promise<LanguageFiles> {
  const { grammar, messages, tests, stem } = layout;
  const loaded = await loadGrammar({ grammar, messages, warn });
  const project = Project.of(loaded, { messages, create: true });
  const tested = await loadTested(project, missingHighlighting(loaded) ? () => {} : warn);

  const { file: highlighting, addsHighlighting } = await planHighlighting(tested);
  const files = new Map(highlighting ? [highlighting] : []);
  files.set(CHECKS, template("package/checks.ts"));
  files.set(messages, isTaken(messages) ? "" : await filledMessages(project, progress));

  const filesIn = (name: string): string[] =>
    isFolder(join(tests, name)) ? filesInFolder(join(tests, name)) : [];
  const valid = filesIn("valid");
  const hasTests = isFolder(tests) && caseFilesIn(tests).length + valid.length > 0;
  const ownExample = valid.map(textOf).find((text) => text.length <= MAX_EXAMPLE_LENGTH);
  const needsExample = !isTaken("demo/main.js") || !isTaken(EDITOR_ENTRY);
  const needsSamples = !hasTests || (ownExample === undefined && needsExample);
  const samples = needsSamples ? await samplesOf(tested) : [];
  const cases = hasTests ? "" : await casesOf(tested, `${tests}/cases.txt`, samples);
  if (cases) files.set(`${tests}/cases.txt`, cases);
  const example = ownExample ?? samples[samples.length >> 1] ?? "";
  const blockComment = blockCommentOf(tested.parser, [example]);
  files.set(EDITOR_ENTRY, editorModule(loaded, stem, { addsHighlighting, blockComment }));
  return { loaded, files, example };
}
