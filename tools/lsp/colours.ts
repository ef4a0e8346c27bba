// Encodes syntax colours as LSP semantic tokens. Only the standard token types are used, which every theme knows.

import { SemanticTokensBuilder } from "vscode-languageserver/node";
import type { SemanticTokens, SemanticTokensLegend } from "vscode-languageserver/node";
import type { Range } from "../../src/core/text/change.js";
import type { Source } from "./source.js";

const TYPES = [
  "comment",
  "keyword",
  "string",
  "regexp",
  "operator",
  "type",
  "function",
  "enumMember",
  "parameter",
  "property",
  "variable",
  "macro",
] as const;

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: ["declaration"] };

export interface Colour extends Range {
  readonly type: (typeof TYPES)[number];
  readonly isDeclaration?: boolean;
}

/**
 * `colours` must be in order and not overlap. They are split at line ends, since not every editor takes longer tokens.
 */
export function semanticTokensOf(source: Source, colours: readonly Colour[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { from, to, type, isDeclaration } of colours)
    for (const { 0: text, index } of source.text.slice(from, to).matchAll(/[^\n]+/g)) {
      const { line, character } = source.rangeOf({ from: from + index, to }).start;
      builder.push(line, character, text.length, TYPES.indexOf(type), +!!isDeclaration);
    }
  return { data: builder.build().data };
}
