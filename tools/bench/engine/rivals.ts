// Sets up the parsers of other projects: tree-sitter, as native code and as WebAssembly, and acorn.
//
// One parser serves all texts, and nothing reads its trees. The time that tree-sitter needs to free a tree is not
// counted. Its native binding keeps the default `bufferSize`, because other sizes are no faster.

import { benchPackagePath, importBenchPackage } from "../packages.js";
import { eachText } from "./job.js";
import type { Job, Work } from "./job.js";
import type { Language } from "./languages.js";

interface TreeSitterTree {
  readonly rootNode: { readonly hasError: boolean };
  /** Only a WebAssembly tree has this method. */
  delete(): void;
}

interface TreeSitterParser {
  setLanguage(grammar: unknown): void;
  parse(text: string): TreeSitterTree;
}

type ParserClass = new () => TreeSitterParser;

/** The name of the language's package, which is also the name of its WebAssembly file. */
const grammarName = (language: Language): string => `tree-sitter-${language.toLowerCase()}`;

export async function nativeTreeSitter(job: Job): Promise<Work> {
  const parser = new (await importBenchPackage<ParserClass>("tree-sitter"))();
  const grammar = await importBenchPackage<{ typescript?: unknown }>(grammarName(job.language));
  // The package for TypeScript holds two grammars. The other is for TSX.
  parser.setLanguage(grammar.typescript ?? grammar);
  // Only the garbage collector frees a native tree, and it does not know how much memory the tree holds.
  return { ...eachText(job, (text) => parser.parse(text)), cleanUp: () => gc!() };
}

async function webParser(language: Language): Promise<TreeSitterParser> {
  const web = await importBenchPackage<{
    Parser: ParserClass & { init(): Promise<void> };
    Language: { load(path: string): Promise<unknown> };
  }>("web-tree-sitter");
  await web.Parser.init();
  const [parser, name] = [new web.Parser(), grammarName(language)];
  parser.setLanguage(await web.Language.load(benchPackagePath(`${name}/${name}.wasm`)));
  return parser;
}

export async function webTreeSitter(job: Job): Promise<Work> {
  const parser = await webParser(job.language);
  const trees: TreeSitterTree[] = [];
  return {
    ...eachText(job, (text) => trees.push(parser.parse(text))),
    cleanUp: () => trees.splice(0).forEach((tree) => tree.delete()),
  };
}

/** Returns the texts in which tree-sitter finds no error. In any other text, its error recovery would be timed too. */
export async function validForTreeSitter(language: Language, texts: readonly string[]): Promise<string[]> {
  const parser = await webParser(language);
  return texts.filter((text) => {
    const tree = parser.parse(text);
    const { hasError } = tree.rootNode;
    tree.delete();
    return !hasError;
  });
}

export async function acorn(job: Job): Promise<Work> {
  const { parse } = await importBenchPackage<{ parse(text: string, options: object): unknown }>("acorn");
  return eachText(job, (text) => parse(text, { ecmaVersion: "latest" }));
}
