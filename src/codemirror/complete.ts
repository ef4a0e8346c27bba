import { autocompletion } from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult, CompletionSource } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { lexiconOf } from "../reading/lexicon.js";
import type { Work } from "../reading/work.js";
import { literalsAt } from "../diagnose/literals-at.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { editorParser, memoFor, memos } from "./parser.js";
import { inSlices } from "./slices.js";

/** As `if`. A mark or a single letter is not worth completing. */
const isKeyword = (text: string): boolean => /^[^\W\d]\w+$/.test(text);

export function* completeKeywords(
  context: CompletionContext,
  config: SyntaxConfig = {},
): Work<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const parser = editorParser(state);
  const from = context.matchBefore(/\w*/)?.from ?? pos;
  if (!parser || (from === pos && !explicit)) return null;
  // The outer parser knows nothing of a nested language.
  let top = syntaxTree(state).resolveInner(pos, -1);
  while (top.parent && !top.type.isTop) top = top.parent;
  if (top.parent) return null;

  const lexicon = lexiconOf(parser, messagesFor(state, parser, config));
  const literals = yield* literalsAt(lexicon, state.doc.toString(), from, memoFor(state, parser));
  const keywords = literals.filter(isKeyword);
  return keywords.length
    ? { from, options: keywords.map((label) => ({ label, type: "keyword" })), validFor: /^\w*$/ }
    : null;
}

/** Offers the keywords that can really come next, beside the editor's other completions. */
export function syntaxCompletion(config: SyntaxConfig = {}): Extension {
  const autocomplete: CompletionSource = (context) =>
    inSlices(completeKeywords(context, config), () => context.aborted);
  const data = [{ autocomplete }];
  return [memos, autocompletion(), EditorState.languageData.of(() => data)];
}
