// The package's entry for CodeMirror. The props and the language data were guessed from the grammar, so edit them freely.

import {
{{languageImports}}
} from "@codemirror/language";
import type { TreeIndentContext } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
import { fastParser } from "lezer-workbench/fast";
import checks from "./checks.js";
import { messages } from "./generated/messages.js";
import { parser } from "./generated/parser.js";
import type { NodeName } from "./generated/tree.js";
{{highlightImport}}

/** Each key is the name of one node, so a typo is a compile error. Names that every object has cannot be keys. */
type ByNode<Value> = { [Name in Exclude<NodeName, keyof Object>]?: Value };

const indentation: ByNode<(context: TreeIndentContext) => number | null> = {{indentation}};

const folding: ByNode<(node: SyntaxNode, state: EditorState) => { from: number; to: number } | null> = {{folding}};

{{helpers}}
/** The language alone: parsing, highlighting, indentation and folding. */
export const language = LRLanguage.define({
  name: "{{stem}}",
  parser: fastParser(
    parser.configure({
      props: [{{highlighting}}indentNodeProp.add(indentation), foldNodeProp.add(folding)],
    }),
  ),
  languageData: {
{{languageData}}
  },
});

/** The language together with its linter and the completion of its keywords. */
export function languageSupport(): LanguageSupport {
  return new LanguageSupport(language, [syntaxLinter({ messages, checks }), syntaxCompletion({ messages })]);
}
