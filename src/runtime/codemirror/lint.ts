// The CodeMirror extension that marks syntax errors. It checks the document in short time slices, so that the editor
// stays responsive, and drops a check when the document changes.

import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { requireChecks } from "../diagnose/checks.js";
import type { ForEachParser } from "../diagnose/compiled.js";
import { errorsInDocument } from "../diagnose/document.js";
import { FilledView } from "../diagnose/placeholders.js";
import type { Work } from "../reading/work.js";
import { messagesFor } from "./config.js";
import type { SyntaxLinterConfig } from "./config.js";
import { documentToCheck } from "./editor-state.js";
import { linterExtension } from "./extensions.js";
import { memoFor, treeFor } from "./parse-cache.js";
import { toLintDiagnostic } from "./present.js";
import { inSlices } from "./time-slices.js";
import { heading } from "../wording/headings.js";

/** Checks the document of an editor state, and returns its errors in the form that CodeMirror shows. */
export function* lintState(
  state: EditorState,
  config: ForEachParser<SyntaxLinterConfig> = {},
): Work<LintDiagnostic[]> {
  const { nested, excludeNested, maxErrors, checks, plain } = config;
  const checked = documentToCheck(state, config);
  if (!checked) return [];
  const { parser, text } = checked;
  const view = new FilledView(text, config.placeholders);
  const { diagnostics, truncated } = yield* errorsInDocument(parser, view, {
    maxErrors,
    excludeNested,
    checks,
    plain,
    messagesOf: (each) => messagesFor(state, each, config, nested),
    memoOf: (each) => memoFor(state, each),
    tree: nested ? yield* treeFor(state, parser, view, { plain }) : undefined,
    isTreeIncremental: true,
  });
  const shown = diagnostics.map((diagnostic) => toLintDiagnostic(text, diagnostic));
  // The notice about more errors goes on the last underline in the text. That need not belong to the last error,
  // because an error is underlined at its cause, which may be much earlier.
  const last = shown.toSorted((a, b) => a.from - b.from).at(-1)!;
  const message = heading(diagnostics[0] ?? {}, "more-errors", { count: shown.length });
  return truncated ? [...shown, { from: last.from, to: last.to, severity: "info", message }] : shown;
}

/** Marks the syntax errors of the editor's language, with repairs as actions. */
export function syntaxLinter(config: ForEachParser<SyntaxLinterConfig>): Extension;
export function syntaxLinter(config?: SyntaxLinterConfig): Extension;
export function syntaxLinter(config: ForEachParser<SyntaxLinterConfig> = {}): Extension {
  requireChecks(config.checks);
  return linterExtension(config, (state, isOutdated) => inSlices(lintState(state, config), isOutdated));
}
