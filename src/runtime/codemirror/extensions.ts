// Connects a check or a completion source to CodeMirror, in the same way for both entry points. The lazy entry point
// loads this file with the page, so it must not import the code that explains errors.

import { autocompletion } from "@codemirror/autocomplete";
import type { CompletionSource } from "@codemirror/autocomplete";
import { language, syntaxTree } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import type { Diagnostic as LintDiagnostic, LintSource } from "@codemirror/lint";
import { EditorState, StateField } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import type { ViewUpdate } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import { checkExclusions, checkPlaceholders } from "../diagnose/check-options.js";
import type { Memo } from "../reading/memo.js";
import type { LinterSettings, SyntaxConfig } from "./config.js";

/**
 * Holds a memo, which is a cache of parsed stretches of text, for each parser. All states of an editor share one map.
 * That is safe because a memo checks that the text is the same before it reuses a result.
 */
export const memos = StateField.define<WeakMap<LRParser, Memo>>({
  create: () => new WeakMap(),
  update: (value) => value,
});

/** Finds the diagnostics of an editor state. Once `isOutdated` returns true, the promise must never settle. */
type Check = (state: EditorState, isOutdated: () => boolean) => Promise<LintDiagnostic[]>;

const sameLanguage = (a: EditorState, b: EditorState): boolean => a.facet(language) === b.facet(language);

/** Returns a linter that runs `check` after each change of the document or its language. Throws for bad options. */
export function linterExtension(config: LinterSettings, check: Check): Extension {
  checkPlaceholders(config.placeholders);
  checkExclusions(config.excludeNested);
  // The tree changes without an edit when an embedded language finishes loading, and that code must then be checked.
  const needsRefresh = ({ state, startState }: ViewUpdate): boolean =>
    !sameLanguage(state, startState) || (!!config.nested && syntaxTree(state) !== syntaxTree(startState));
  const source: LintSource = (view) => {
    const { state } = view;
    return check(state, () => view.state.doc !== state.doc || !sameLanguage(view.state, state));
  };
  return [
    memos,
    linter(source, {
      ...(config.delay !== undefined && { delay: config.delay }),
      needsRefresh,
    }),
  ];
}

/** Returns an extension that adds `autocomplete` to the completions of every language. Throws for bad options. */
export function completionExtension(
  config: Pick<SyntaxConfig, "placeholders">,
  autocomplete: CompletionSource,
): Extension {
  checkPlaceholders(config.placeholders);
  const data = [{ autocomplete }];
  return [memos, autocompletion(), EditorState.languageData.of(() => data)];
}
