// The public API of `lezer-workbench/codemirror/lazy`. Its extensions give the same results as those of index.ts, but
// a page starts with only the engine and quick-check.ts. They fetch the full code, which is full.ts, at the first
// completion, or when the quick check cannot tell that the document is valid.

import type { Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { Parser } from "@lezer/common";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import type { CompiledMessages, ForEachParser } from "../diagnose/compiled.js";
import type { SyntaxConfig, SyntaxLinterConfig } from "./config.js";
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

/** Returns a value that is fetched on demand. If the fetch fails, this logs the error in the editor and returns undefined. */
type Fetched<T> = (state: EditorState) => Promise<T | undefined>;

/** Fetches a value once. After a failure, the next request fetches it again. */
function fetchedOnce<T>(fetch: () => Promise<T>): Fetched<T> {
  let request: Promise<T | undefined> | undefined;
  return (state) =>
    (request ??= fetch().catch((error) => {
      logException(state, error, "lezer-workbench");
      return (request = undefined);
    }));
}

let hasFullCode = false;

/* eslint-disable no-restricted-syntax -- These are the only dynamic imports of the library. */
const fullCode = fetchedOnce(async () => {
  const code = await import("./full.js");
  // Vite turns a failed import into undefined if the page cancels `vite:preloadError`. This line then throws as well.
  hasFullCode = !!code.lintState;
  return code;
});
const checkOfViews = fetchedOnce(async () => (await import("./quick-check-views.js")).doubtInViews);
/* eslint-enable no-restricted-syntax */

/**
 * Messages that a function imports are not fetched for a valid text, so they cannot say that they use `@node`. `build`
 * and the plugin therefore mark the parser. `configure` copies the mark.
 */
interface ParserMark {
  readonly hasNodeMessages?: boolean;
}

const hasNodes = (messages: unknown): unknown => (messages as CompiledMessages | undefined)?.nodes;

/** Returns an offset in the document from which the full linter is needed, or undefined if it is not needed. */
async function quickCheck(
  state: EditorState,
  config: WithLazyMessages<SyntaxLinterConfig>,
  isOutdated: () => boolean,
): Promise<Doubt> {
  const { nested, placeholders, plain, checks, messages, maxErrors = 1 } = config;
  const checked = documentToCheck(state, config);
  if (!checked) return undefined;
  const parser: Parser & ParserMark = checked.parser;
  // Checks and `@node` find errors in a text that parses, and a bad `maxErrors` is refused even for a valid text.
  if (checks || parser.hasNodeMessages || [messages].flat().some(hasNodes) || !(maxErrors >= 1)) return 0;
  if (isLRParser(parser) && !nested && !placeholders?.length)
    return inSlices(doubtInText(parser, checked.text, plain), isOutdated);
  const doubtInViews = await checkOfViews(state);
  return doubtInViews ? inSlices(doubtInViews(state, checked, config), isOutdated) : 0;
}

function messagesOf({ messages }: WithLazyMessages<SyntaxConfig>): Fetched<Messages> {
  return fetchedOnce(async () => (typeof messages === "function" ? messages() : messages));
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
    const doubt = hasFullCode ? 0 : await quickCheck(state, config, isOutdated);
    if (doubt === undefined) return [];
    const [code, messages] = await Promise.all([fullCode(state), compiled(state)]);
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
    const [code, messages] = await Promise.all([fullCode(context.state), compiled(context.state)]);
    // A rejected promise would make CodeMirror close the list, with the completions of all other sources.
    if (!code) return null;
    return inSlices(code.completeKeywords(context, { ...config, messages }), () => context.aborted);
  });
}
