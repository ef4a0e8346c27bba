// The requests that the author's server answers for a document. Grammars and messages files each implement them.

import type { CompletionItem, Position, Range } from "vscode-languageserver/node";
import type { Colour } from "../colours.js";
import type { QuickFix } from "../edits.js";
import type { HoverSection } from "../hover.js";
import type { Mention } from "../messages/names.js";
import type { Source } from "../source.js";
import type { OpenGrammar } from "./open-grammar.js";

export interface DocumentAnswers {
  readonly source: Source;
  readonly grammar?: OpenGrammar;
  nameAt(position: Position): Mention | undefined;
  /** Returns the keys of the names that "go to definition" leads to. */
  definitionKeys(position: Position, cancelled: AbortSignal): Promise<string[]>;
  hover(position: Position, cancelled: AbortSignal): Promise<readonly HoverSection[]>;
  completions(position: Position, cancelled: AbortSignal): Promise<CompletionItem[]>;
  fixes(range: Range, cancelled: AbortSignal): Promise<QuickFix[]>;
  colours(): Colour[];
}
