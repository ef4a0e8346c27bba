// The CodeMirror extension that marks syntax errors. It checks the document in short time slices, so that the editor
// stays responsive, and drops a check when the document changes.

import { language, syntaxTree } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import type { Diagnostic as LintDiagnostic, LintSource } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import type { ViewUpdate } from "@codemirror/view";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import type { ForEachParser } from "../diagnose/compiled.js";
import { errorsInDocument } from "../diagnose/document.js";
import { checkExclusions } from "../diagnose/excluded.js";
import type { Exclusion } from "../diagnose/excluded.js";
import { checkPlaceholders, FilledView } from "../diagnose/placeholders.js";
import type { Work } from "../reading/work.js";
import { hasNonSpace } from "../../core/text/characters.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { memoFor, memos, treeFor } from "./parse-cache.js";
import { toLintDiagnostic } from "./present.js";
import { inSlices } from "./time-slices.js";
import { heading } from "../wording/headings.js";

export interface SyntaxLinterConfig extends SyntaxConfig {
  /** How many errors to mark at most. The default is 20. */
  maxErrors?: number;
  /** Milliseconds between the last change and the check. The default is CodeMirror's. */
  delay?: number;
  /** Also checks the languages that `parseMixed` embeds. */
  nested?: boolean;
  /** The embedded code that `nested` leaves out: languages, parsers, or the names of the nodes that hold it. */
  excludeNested?: readonly Exclusion[];
  /** Says nothing about a document that holds only white space. */
  ignoreEmpty?: boolean;
}

/** Checks the document of an editor state, and returns its errors in the form that CodeMirror shows. */
export function* lintState(
  state: EditorState,
  config: ForEachParser<SyntaxLinterConfig> = {},
): Work<LintDiagnostic[]> {
  const { nested, excludeNested, maxErrors } = config;
  const parser = state.facet(language)?.parser;
  if (!parser || !(nested || isLRParser(parser))) return [];
  const text = state.doc.toString();
  if (config.ignoreEmpty && !hasNonSpace(text)) return [];
  const view = new FilledView(text, config.placeholders);
  const { diagnostics, truncated } = yield* errorsInDocument(parser, view, {
    maxErrors,
    excludeNested,
    messagesOf: (each) => messagesFor(state, each, config, nested),
    memoOf: (each) => memoFor(state, each),
    tree: nested ? yield* treeFor(state, parser, view) : undefined,
  });
  const shown = diagnostics.map((diagnostic) => toLintDiagnostic(text, diagnostic));
  // The notice about more errors goes on the last underline in the text. That need not belong to the last error,
  // because an error is underlined at its cause, which may be much earlier.
  const last = shown.toSorted((a, b) => a.from - b.from).at(-1)!;
  const message = heading(diagnostics[0] ?? {}, "more-errors", { count: shown.length });
  return truncated ? [...shown, { from: last.from, to: last.to, severity: "info", message }] : shown;
}

const sameLanguage = (a: EditorState, b: EditorState): boolean => a.facet(language) === b.facet(language);

/** Marks the syntax errors of the editor's language, with repairs as actions. */
export function syntaxLinter(config: ForEachParser<SyntaxLinterConfig>): Extension;
export function syntaxLinter(config?: SyntaxLinterConfig): Extension;
export function syntaxLinter(config: ForEachParser<SyntaxLinterConfig> = {}): Extension {
  checkPlaceholders(config.placeholders);
  checkExclusions(config.excludeNested);
  // The tree changes without an edit when an embedded language finishes loading, and that code must then be checked.
  const needsRefresh = ({ state, startState }: ViewUpdate): boolean =>
    !sameLanguage(state, startState) || (!!config.nested && syntaxTree(state) !== syntaxTree(startState));
  const source: LintSource = (view) => {
    const { state } = view;
    const isOutdated = (): boolean => view.state.doc !== state.doc || !sameLanguage(view.state, state);
    return inSlices(lintState(state, config), isOutdated);
  };
  return [
    memos,
    linter(source, {
      ...(config.delay !== undefined && { delay: config.delay }),
      needsRefresh,
    }),
  ];
}
