import { autocompletion } from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { lexiconOf } from "../diagnose/lexicon.js";
import { literalsAt } from "../repair/literals-at.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { editorParser, soundFragments } from "./fragments.js";

export function completeKeywords(
  context: CompletionContext,
  config: SyntaxConfig = {},
): CompletionResult | null {
  const { state, pos, explicit } = context;
  const parser = editorParser(state);
  const from = context.matchBefore(/\w*/)?.from ?? pos;
  if (!parser || (from === pos && !explicit)) return null;
  // The outer parser knows nothing of a nested language.
  let top = syntaxTree(state).resolveInner(pos, -1);
  while (top.parent && !top.type.isTop) top = top.parent;
  if (top.parent) return null;

  const lexicon = lexiconOf(parser, messagesFor(state, parser, config));
  const keywords = literalsAt(lexicon, state.doc.toString(), from, soundFragments(state, from)).filter(
    (text) => /^[^\W\d]\w+$/.test(text),
  );
  return keywords.length
    ? { from, options: keywords.map((label) => ({ label, type: "keyword" })), validFor: /^\w*$/ }
    : null;
}

/** Offers the keywords that can really come next, beside the editor's other completions. */
export function syntaxCompletion(config: SyntaxConfig = {}): Extension {
  const data = [{ autocomplete: (context: CompletionContext) => completeKeywords(context, config) }];
  return [autocompletion(), EditorState.languageData.of(() => data)];
}
