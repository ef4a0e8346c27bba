// The quick check for the options `placeholders` and `nested`, with which a parser reads a view of the document. Only an
// editor with one of these options fetches this file. It parses embedded code that is one plain stretch of the text,
// and doubts any other embedded code.

import type { EditorState } from "@codemirror/state";
import type { Parser, Tree } from "@lezer/common";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { hasNonSpace } from "../../core/text/characters.js";
import type { View } from "../../core/text/view.js";
import { isExcluded } from "../diagnose/excluded.js";
import { FilledView } from "../diagnose/placeholders.js";
import { regionsOf } from "../diagnose/regions.js";
import type { Region } from "../diagnose/regions.js";
import { fastParser, plainParser } from "../engine/fast-parser.js";
import type { Work } from "../reading/work.js";
import type { LinterSettings } from "./config.js";
import { editorTreeFor } from "./editor-state.js";
import type { CheckedDocument } from "./editor-state.js";
import { doubtInText } from "./quick-check.js";
import type { Doubt } from "./quick-check.js";

/** Whether the host interrupts the region, as a template does with `{{ name }}`. diagnose/embedded.ts fills such gaps. */
const hasGaps = ({ ranges: [first], extent }: Region): boolean =>
  first.from !== extent.from || first.to !== extent.to;

/** Whether a text has something like `&amp;`, which diagnose/embedded.ts may decode. */
const mayHaveReference = (text: string): boolean => /&#?\w+;/.test(text);

/** Whether diagnose/cuts.ts may join two regions into one text, which can be invalid even if both are valid. */
const mayBeJoined = (a: Region, b: Region): boolean =>
  a !== b && a.isWholeNode && b.isWholeNode && a.host.type === b.host.type;

/** Does what `wholeTree` of diagnose/trees.ts does, but without the watchdog, whose code is too large for this check. */
function* mixedTree(parser: Parser, text: string, plain?: boolean): Work<Tree> {
  const withEngine = plain ? plainParser : fastParser;
  const parse = (isLRParser(parser) ? withEngine(parser).configure({ strict: false }) : parser).startParse(
    text,
  );
  for (; ; yield) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

/** Returns the first doubt about the embedded code, as an offset in the view's text. */
function* doubtInEmbeddedCode(
  state: EditorState,
  outer: Parser,
  view: View,
  { excludeNested, plain }: LinterSettings,
): Work<Doubt> {
  const tree = editorTreeFor(state, view) ?? (yield* mixedTree(outer, view.text, plain));
  const regions = regionsOf(tree).filter((region) => !isExcluded(region, excludeNested));
  for (const region of regions) {
    const { parser, extent } = region;
    if (!isLRParser(parser)) continue;
    const text = view.text.slice(extent.from, extent.to);
    if (hasGaps(region) || mayHaveReference(text) || regions.some((other) => mayBeJoined(region, other)))
      return extent.from;
    const doubt = hasNonSpace(text) ? yield* doubtInText(parser, text, plain) : undefined;
    if (doubt !== undefined) return extent.from + doubt;
    yield;
  }
  return undefined;
}

/** Returns the first doubt about the outer language or the embedded code, as an offset in the document. */
export function* doubtInViews(
  state: EditorState,
  { parser, text }: CheckedDocument,
  config: LinterSettings,
): Work<Doubt> {
  const view = new FilledView(text, config.placeholders);
  let doubt = isLRParser(parser) ? yield* doubtInText(parser, view.text, config.plain) : undefined;
  if (config.nested) doubt ??= yield* doubtInEmbeddedCode(state, parser, view, config);
  return doubt === undefined ? undefined : view.toDocument(doubt);
}
