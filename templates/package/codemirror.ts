// The package's entry for CodeMirror. The props and the language data were guessed from the grammar, so edit them freely.

import {
{{languageImports}}
} from "@codemirror/language";
{{helperImports}}
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
import { fastParser } from "lezer-workbench/fast";
import checks from "./checks.js";
import { messages } from "./generated/messages.js";
import { parser } from "./generated/parser.js";
{{highlightImport}}

{{helpers}}
/** The language alone: parsing, highlighting, indentation and folding. */
export const language = LRLanguage.define({
  name: "{{stem}}",
  parser: fastParser(
    parser.configure({
      props: [
{{props}}
      ],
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
