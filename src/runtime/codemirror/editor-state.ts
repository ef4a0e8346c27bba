// Reads from an editor's state what there is to check or to complete. The lazy entry point loads this file with the
// page, so it must not import the code that explains errors.

import type { CompletionContext } from "@codemirror/autocomplete";
import { language, syntaxTree, syntaxTreeAvailable } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Parser, Tree } from "@lezer/common";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { hasNonSpace } from "../../core/text/characters.js";
import type { View } from "../../core/text/view.js";
import type { LinterSettings } from "./config.js";

export interface CheckedDocument {
  readonly parser: Parser;
  readonly text: string;
}

/** Returns the editor's parser and its text, or undefined if the linter has nothing to check. */
export function documentToCheck(
  state: EditorState,
  { nested, ignoreEmpty }: LinterSettings,
): CheckedDocument | undefined {
  const parser = state.facet(language)?.parser;
  if (!parser || !(nested || isLRParser(parser))) return undefined;
  const text = state.doc.toString();
  return ignoreEmpty && !hasNonSpace(text) ? undefined : { parser, text };
}

/**
 * Returns the editor's parser and the start of the word before the cursor. Returns undefined if the editor has no
 * language, or if there is no word and the writer has not asked for completions.
 */
export function wordToComplete(context: CompletionContext): { outer: Parser; from: number } | undefined {
  const { state, pos, explicit } = context;
  const outer = state.facet(language)?.parser;
  const from = context.matchBefore(/\w*/)?.from ?? pos;
  return outer && (from < pos || explicit) ? { outer, from } : undefined;
}

/** Returns the editor's own syntax tree, if it is a tree of the view's text and reaches the offset `upto`. */
export function editorTreeFor(state: EditorState, view: View, upto = state.doc.length): Tree | undefined {
  const isUsable = view.text === view.document && syntaxTreeAvailable(state, upto);
  const tree = syntaxTree(state);
  return isUsable && tree.length >= upto ? tree : undefined;
}
