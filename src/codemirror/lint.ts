import { language } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import type { Diagnostic as LintDiagnostic, LintSource } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { diagnosing } from "../diagnose/diagnose.js";
import type { Work } from "../reading/work.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { editorParser, memoFor, memos } from "./parser.js";
import { toLintDiagnostic } from "./present.js";
import { inSlices } from "./slices.js";
import { heading } from "../wording/headings.js";

export interface SyntaxLinterConfig extends SyntaxConfig {
  /** How many errors to mark at most. The default is 20. */
  maxErrors?: number;
  /** Milliseconds between the last change and the check. The default is CodeMirror's. */
  delay?: number;
}

export function* lintState(state: EditorState, config: SyntaxLinterConfig = {}): Work<LintDiagnostic[]> {
  const parser = editorParser(state);
  if (!parser) return [];
  const text = state.doc.toString();
  const options = { messages: messagesFor(state, parser, config), maxErrors: config.maxErrors };
  const { diagnostics, truncated } = yield* diagnosing(parser, text, options, memoFor(state, parser));
  const shown = diagnostics.map((diagnostic) => toLintDiagnostic(text, diagnostic));
  // The last error may have its cause far up in the text.
  const last = shown.toSorted((a, b) => a.from - b.from).at(-1)!;
  const message = heading(diagnostics[0] ?? {}, "more-errors", { count: shown.length });
  return truncated ? [...shown, { from: last.from, to: last.to, severity: "info", message }] : shown;
}

const sameLanguage = (a: EditorState, b: EditorState): boolean => a.facet(language) === b.facet(language);

/** Marks the syntax errors of the editor's own language, with repairs as actions. */
export function syntaxLinter(config: SyntaxLinterConfig = {}): Extension {
  const source: LintSource = (view) => {
    const { state } = view;
    const isOutdated = (): boolean => view.state.doc !== state.doc || !sameLanguage(view.state, state);
    return inSlices(lintState(state, config), isOutdated);
  };
  return [
    memos,
    linter(source, {
      ...(config.delay !== undefined && { delay: config.delay }),
      needsRefresh: ({ state, startState }) => !sameLanguage(state, startState),
    }),
  ];
}
