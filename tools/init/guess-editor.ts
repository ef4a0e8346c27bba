// Guesses the indentation, the folding and the comments of a grammar, and writes the entry for CodeMirror with them.

import { groupBy } from "../../src/core/text/groups.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import type { BlockComment } from "./guess-block-comment.js";
import { literalTextOf, namedNodes } from "./guess-tags.js";
import { keyOf, template } from "./templates.js";

/** A node that encloses other nodes, and always ends with the same text. */
interface Block {
  readonly name: string;
  readonly closer: string;
  /** Whether its first and last children are its brackets, as CodeMirror's `foldInside` assumes. */
  readonly hasBracketNodes: boolean;
}

const OPENERS = new Map([
  ["}", "{"],
  ["]", "["],
  [")", "("],
]);
const CLOSING_WORD = /^(end\w*|fi|done|esac)$/i;
const LINE_COMMENTS = ["//", "#", "--", ";", "%"];

const FOLD_HELPER = `/** Folds a node from the end of its first line to the text that closes it. */
function foldUpTo(closer: string) {
  return (node: SyntaxNode, state: EditorState) => {
    const from = state.doc.lineAt(node.from).to;
    const to = state.sliceDoc(node.to - closer.length, node.to) === closer ? node.to - closer.length : node.to;
    return from < to ? { from, to } : null;
  };
}
`;

function blocksOf(loaded: LoadedGrammar): Block[] {
  const { items } = loaded.grammar;
  const nodes = namedNodes(loaded);
  const isNode = (term: number): boolean => nodes.some(({ id }) => id === term);
  const textOf = (term: number): string => literalTextOf(loaded, term);
  // Props select nodes by name, so all the rules with one name must agree.
  return [...groupBy(nodes, ({ name }) => name)].flatMap(([name, types]) => {
    const productions = items.productions.filter(({ rule }) => types.some(({ id }) => id === rule));
    const all = productions.map(({ parts }) => parts);
    const canBeKey = !/\s/.test(name) && !(name in Object.prototype);
    if (!canBeKey || !all.some((parts) => parts.length > 2)) return [];
    const closer = textOf(all[0].at(-1)!);
    const opener = OPENERS.get(closer);
    const isOpened = (parts: readonly number[]): boolean =>
      opener ? parts.some((part) => textOf(part) === opener) : CLOSING_WORD.test(closer);
    if (!all.every((parts) => textOf(parts.at(-1)!) === closer && isOpened(parts))) return [];
    const hasBracketNodes = all.every(
      (parts) => textOf(parts[0]) === opener && isNode(parts[0]) && isNode(parts.at(-1)!),
    );
    return { name, closer, hasBracketNodes };
  });
}

function lineCommentOf(loaded: LoadedGrammar): string | undefined {
  const comments = namedNodes(loaded).filter(({ name }) => name.endsWith("Comment"));
  const samples = comments.map(({ id }) => loaded.grammar.automaton.tokens.get(id)?.sample);
  return LINE_COMMENTS.find((start) => samples.includes(start));
}

function commentTokensOf(line: string | undefined, block: BlockComment | undefined): string {
  const fields = [
    line && `line: "${line}"`,
    block && `block: { open: "${block.open}", close: "${block.close}" }`,
  ].filter(Boolean);
  return fields.length ? `commentTokens: { ${fields.join(", ")} },` : "";
}

/** Writes an object literal with a key for each block. */
function byNode(blocks: readonly Block[], valueOf: (block: Block) => string): string {
  const entries = blocks.map((block) => `  ${keyOf(block.name)}: ${valueOf(block)},\n`);
  return entries.length ? `{\n${entries.join("")}}` : "{}";
}

const indentationOf = ({ closer, hasBracketNodes }: Block): string =>
  `delimitedIndent({ closing: "${closer}"${hasBracketNodes && closer !== "}" ? "" : ", align: false"} })`;

const foldingOf = ({ closer, hasBracketNodes }: Block): string =>
  hasBracketNodes ? "foldInside" : `foldUpTo("${closer}")`;

interface EditorOptions {
  /** Whether the entry must add `src/highlight.ts`, because the grammar does not import it. */
  readonly addsHighlighting?: boolean;
  readonly blockComment?: BlockComment;
}

export function editorModule(
  loaded: LoadedGrammar,
  stem: string,
  { addsHighlighting, blockComment }: EditorOptions = {},
): string {
  const blocks = blocksOf(loaded);
  const needsHelper = blocks.some(({ hasBracketNodes }) => !hasBracketNodes);
  const closers = new Set(blocks.map(({ closer }) => (OPENERS.has(closer) ? `\\${closer}` : closer)));
  const lines = (indent: number, all: readonly (string | false | undefined)[]): string =>
    all.flatMap((line) => (line ? " ".repeat(indent) + line : [])).join("\n");
  return template("package/codemirror.ts", {
    stem,
    languageImports: lines(2, [
      blocks.length > 0 && "delimitedIndent,",
      blocks.some(({ hasBracketNodes }) => hasBracketNodes) && "foldInside,",
      ...["foldNodeProp,", "indentNodeProp,", "LanguageSupport,", "LRLanguage,"],
    ]),
    highlightImport: addsHighlighting ? 'import { highlighting } from "./highlight.js";' : "",
    helpers: needsHelper ? FOLD_HELPER : "",
    highlighting: addsHighlighting ? "highlighting, " : "",
    indentation: byNode(blocks, indentationOf),
    folding: byNode(blocks, foldingOf),
    languageData: lines(4, [
      commentTokensOf(lineCommentOf(loaded), blockComment),
      closers.size > 0 && `indentOnInput: /^\\s*(?:${[...closers].join("|")})$/,`,
    ]),
  });
}
