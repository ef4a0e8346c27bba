// The public API of `lezer-workbench/codemirror/lazy`. Its extensions give the same results as those of index.ts, but
// a page starts with only the engine and quick-check.ts. They fetch the full code, which is full.ts, at the first
// completion, or when the quick check cannot tell that the document is valid.

import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { logException } from "@codemirror/view";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import type { ForEachParser } from "../diagnose/compiled.js";
import type { LinterSettings, SyntaxConfig, SyntaxLinterConfig } from "./config.js";
import { documentToCheck, wordToComplete } from "./editor-state.js";
import { completionExtension, linterExtension } from "./extensions.js";
import { doubtInText } from "./quick-check.js";
import type { Doubt } from "./quick-check.js";
import { inSlices } from "./time-slices.js";

export type { SyntaxConfig, SyntaxLinterConfig } from "./config.js";

type Messages = ForEachParser<SyntaxConfig>["messages"];

/** The same options, except that `messages` may also be a list, or a function that imports them when they are needed. */
type WithLazyMessages<Options> = Omit<Options, "messages"> & {
  messages?: Messages | (() => Messages | Promise<Messages>);
};

/** A value that is fetched once. After a failure, the next request fetches it again. */
class Fetched<T> {
  /** The value, once it has arrived. */
  value: T | undefined;
  private request: Promise<T | undefined> | undefined;

  constructor(private readonly fetch: () => Promise<T>) {}

  /** Returns the value. If the fetch fails, this logs the error in the editor and returns undefined. */
  get(state: EditorState): Promise<T | undefined> {
    return (this.request ??= this.fetch().then(
      (value) => (this.value = value),
      (error) => {
        logException(state, error, "lezer-workbench");
        return (this.request = undefined);
      },
    ));
  }
}

/* eslint-disable no-restricted-syntax -- These are the only dynamic imports of the library. */
const fullCode = new Fetched(async () => {
  // Vite turns a failed import into undefined if the page cancels `vite:preloadError`. This line then throws as well.
  const { completeKeywords, lintState } = await import("./full.js");
  return { completeKeywords, lintState };
});
const checkOfViews = new Fetched(async () => (await import("./quick-check-views.js")).doubtInViews);
/* eslint-enable no-restricted-syntax */

/** Returns an offset in the document from which the full linter is needed, or undefined if it is not needed. */
async function quickCheck(
  state: EditorState,
  config: LinterSettings,
  isOutdated: () => boolean,
): Promise<Doubt> {
  const { nested, placeholders, plain, maxErrors = 1 } = config;
  const checked = documentToCheck(state, config);
  if (!checked) return undefined;
  // The full linter refuses such a value even if the document is valid.
  if (!(maxErrors >= 1)) return 0;
  if (isLRParser(checked.parser) && !nested && !placeholders?.length)
    return inSlices(doubtInText(checked.parser, checked.text, plain), isOutdated);
  const doubtInViews = await checkOfViews.get(state);
  return doubtInViews ? inSlices(doubtInViews(state, checked, config), isOutdated) : 0;
}

function messagesOf({ messages }: WithLazyMessages<SyntaxConfig>): Fetched<Messages> {
  return new Fetched(async () => (typeof messages === "function" ? messages() : messages));
}

/** Stands in for the diagnostics while the full code cannot be fetched, so that the text does not look valid. */
const notChecked = (offset: number): LintDiagnostic => ({
  from: offset,
  to: offset,
  severity: "warning",
  message: "There may be a syntax error here. The code that explains errors could not be loaded.",
});

/** Marks the syntax errors of the editor's language. The code that explains and repairs them loads at the first one. */
export function syntaxLinter(config: WithLazyMessages<SyntaxLinterConfig>): Extension;
export function syntaxLinter(config?: SyntaxLinterConfig): Extension;
export function syntaxLinter(config: WithLazyMessages<SyntaxLinterConfig> = {}): Extension {
  const compiled = messagesOf(config);
  return linterExtension(config, async (state, isOutdated) => {
    // The full linter parses only what has changed, so the quick check is of no use once that linter is here.
    const doubt = fullCode.value ? 0 : await quickCheck(state, config, isOutdated);
    if (doubt === undefined) return [];
    const [code, messages] = await Promise.all([fullCode.get(state), compiled.get(state)]);
    if (code) return inSlices(code.lintState(state, { ...config, messages }), isOutdated);
    // As in `inSlices`, an outdated check never answers.
    return isOutdated() ? new Promise(() => {}) : [notChecked(doubt)];
  });
}

/** Offers the keywords that can really come next at the cursor. The code that finds them loads at the first request. */
export function syntaxCompletion(config: WithLazyMessages<SyntaxConfig>): Extension;
export function syntaxCompletion(config?: SyntaxConfig): Extension;
export function syntaxCompletion(config: WithLazyMessages<SyntaxConfig> = {}): Extension {
  const compiled = messagesOf(config);
  return completionExtension(config, async (context) => {
    if (!wordToComplete(context)) return null;
    const [code, messages] = await Promise.all([fullCode.get(context.state), compiled.get(context.state)]);
    // A rejected promise would make CodeMirror close the list, with the completions of all other sources.
    if (!code) return null;
    return inSlices(code.completeKeywords(context, { ...config, messages }), () => context.aborted);
  });
}
