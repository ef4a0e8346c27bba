import { language } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { diagnoseWith } from "../diagnose/diagnose.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { editorParser, soundFragments } from "./fragments.js";
import { toLintDiagnostic } from "./present.js";

export interface SyntaxLinterConfig extends SyntaxConfig {
  /** How many errors to mark at most. The default is 20. */
  maxErrors?: number;
  /** Milliseconds between the last change and the check. The default is CodeMirror's. */
  delay?: number;
}

export function lintState(state: EditorState, config: SyntaxLinterConfig = {}): LintDiagnostic[] {
  const parser = editorParser(state);
  if (!parser) return [];
  const text = state.doc.toString();
  const options = { messages: messagesFor(state, parser, config), maxErrors: config.maxErrors };
  const { diagnostics, truncated } = diagnoseWith(parser, text, options, soundFragments(state));
  const shown = diagnostics.map((diagnostic) => toLintDiagnostic(text, diagnostic));
  const last = shown.at(-1)!;
  const message = `There are more errors after these ${shown.length}.`;
  return truncated ? [...shown, { from: last.from, to: last.to, severity: "info", message }] : shown;
}

/** Marks the syntax errors of the editor's own language, with repairs as actions. */
export function syntaxLinter(config: SyntaxLinterConfig = {}): Extension {
  return linter(({ state }) => lintState(state, config), {
    ...(config.delay !== undefined && { delay: config.delay }),
    needsRefresh: ({ state, startState }) => state.facet(language) !== startState.facet(language),
  });
}
