// The CodeMirror extension that completes keywords. It parses the text up to the cursor, and suggests only the keywords
// that the parser would accept there.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import type { Parser } from "@lezer/common";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import type { ForEachParser } from "../diagnose/compiled.js";
import { EmbeddedView } from "../diagnose/embedded.js";
import { keywordsAt } from "../diagnose/literals-at.js";
import { FilledView } from "../diagnose/placeholders.js";
import { regionsOf } from "../diagnose/regions.js";
import type { Region } from "../diagnose/regions.js";
import { plainParser } from "../engine/fast-parser.js";
import { lexiconOf } from "../reading/lexicon.js";
import type { Work } from "../reading/work.js";
import type { View } from "../../core/text/view.js";
import { messagesFor } from "./config.js";
import type { SyntaxConfig } from "./config.js";
import { wordToComplete } from "./editor-state.js";
import { completionExtension } from "./extensions.js";
import { memoFor, treeFor } from "./parse-cache.js";
import { inSlices } from "./time-slices.js";

/** Whether the parser may hand parts of the text to other parsers, as one configured with `parseMixed` does. */
const mayEmbed = (parser: Parser): boolean => !isLRParser(parser) || parser.hasWrappers();

/** Returns the innermost region of embedded code that contains the word from `from` to `to`. */
function* regionAround(
  state: EditorState,
  outer: Parser,
  view: View,
  from: number,
  to: number,
  plain?: boolean,
): Work<Region | undefined> {
  if (!mayEmbed(outer)) return undefined;
  const regions = regionsOf(yield* treeFor(state, outer, view, { upto: to, plain }), to);
  return regions.findLast(({ ranges }) => ranges.some((range) => range.from <= from && to <= range.to));
}

/** Finds the keywords that can replace the word before the cursor. */
export function* completeKeywords(
  context: CompletionContext,
  config: ForEachParser<SyntaxConfig> = {},
): Work<CompletionResult | null> {
  const { state, pos } = context;
  const word = wordToComplete(context);
  if (!word) return null;
  const { outer, from } = word;
  // The parser reads the document with the host's placeholders filled in, so offsets must be mapped to that text.
  const documentView = new FilledView(state.doc.toString(), config.placeholders);
  const [start, end] = [documentView.fromDocument(from), documentView.fromDocument(pos)];
  if (start === undefined || end === undefined) return null;

  const region = yield* regionAround(state, outer, documentView, start, end, config.plain);
  const parser = region?.parser ?? outer;
  const view = region ? new EmbeddedView(documentView, region) : documentView;
  const offset = view.fromDocument(from);
  if (!isLRParser(parser) || offset === undefined) return null;
  const messages = messagesFor(state, parser, config, mayEmbed(outer));
  const lexicon = lexiconOf(config.plain ? plainParser(parser) : parser, messages);
  const keywords = yield* keywordsAt(lexicon, view.text, offset, memoFor(state, parser));
  return keywords.length
    ? { from, options: keywords.map((label) => ({ label, type: "keyword" })), validFor: /^\w*$/ }
    : null;
}

/**
 * Offers the keywords that can really come next in the language at the cursor, beside the editor's other completions.
 */
export function syntaxCompletion(config: ForEachParser<SyntaxConfig>): Extension;
export function syntaxCompletion(config?: SyntaxConfig): Extension;
export function syntaxCompletion(config: ForEachParser<SyntaxConfig> = {}): Extension {
  return completionExtension(config, (context) =>
    inSlices(completeKeywords(context, config), () => context.aborted),
  );
}
