// What a request gets, in a grammar and in a messages file alike.

import type { CompletionItem, Position, Range } from "vscode-languageserver/node";
import type { Range as Offsets } from "../../../src/core/text/change.js";
import type { Colour } from "../colours.js";
import type { QuickFix } from "../edits.js";
import type { Section } from "../hover.js";
import type { Source } from "../source.js";
import type { OpenGrammar } from "./open-grammar.js";

export interface Named extends Offsets {
  readonly text: string;
  /** As in the grammar's names. */
  readonly key: string;
}

export interface Answers {
  readonly source: Source;
  readonly grammar?: OpenGrammar;
  nameAt(position: Position): Named | undefined;
  /** The keys of what a jump leads to. */
  targets(position: Position, cancelled: AbortSignal): Promise<string[]>;
  hover(position: Position, cancelled: AbortSignal): Promise<readonly Section[]>;
  completions(position: Position, cancelled: AbortSignal): Promise<CompletionItem[]>;
  fixes(range: Range, cancelled: AbortSignal): Promise<QuickFix[]>;
  colours(): Colour[];
}
