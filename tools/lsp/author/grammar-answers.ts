// Answers the editor's requests about a `.grammar` document.

import type { CompletionItem, Position, Range } from "vscode-languageserver/node";
import type { Colour } from "../colours.js";
import type { QuickFix } from "../edits.js";
import { grammarColours } from "../grammar/colours.js";
import { curesIn } from "../grammar/present.js";
import type { HoverSection } from "../hover.js";
import type { Mention } from "../messages/names.js";
import type { Source } from "../source.js";
import type { DocumentAnswers } from "./answers.js";
import type { OpenGrammar } from "./open-grammar.js";

/** Returns the hover for a rule's name, in a grammar or a messages file. It lists the rule's error states. */
export async function ruleHover(
  grammar: OpenGrammar,
  name: Mention | undefined,
  skip: AbortSignal,
  file = grammar.mainMessages(),
): Promise<HoverSection[]> {
  const [definition] = name ? grammar.names.definitionsOf(name.key) : [];
  if (definition?.space !== "term" || definition.role === "use" || grammar.names.isToken(definition.key))
    return [];
  const tables = await grammar.firstTables();
  if (!tables)
    return [
      { title: `The error states are known once the grammar ${grammar.failure ? "builds" : "is built"}.` },
    ];
  const sections = await tables.projects.ask({ skip }, "rule", file, definition.text);
  return grammar.isBuilt
    ? sections
    : [...sections, { title: "This is from the last version of the grammar that was built." }];
}

export class GrammarAnswers implements DocumentAnswers {
  readonly source: Source;

  constructor(readonly grammar: OpenGrammar) {
    this.source = grammar.source;
  }

  nameAt(position: Position): Mention | undefined {
    return this.grammar.names.at(this.source.offsetOf(position));
  }

  async definitionKeys(position: Position): Promise<string[]> {
    return [this.nameAt(position)?.key ?? []].flat();
  }

  hover(position: Position, cancelled: AbortSignal): Promise<HoverSection[]> {
    return ruleHover(this.grammar, this.nameAt(position), cancelled);
  }

  async completions(): Promise<CompletionItem[]> {
    return [];
  }

  /** Offers nothing if the text has changed since the last check, because the positions would be wrong. */
  async fixes(range: Range): Promise<QuickFix[]> {
    const { checked } = this.grammar;
    return checked?.source.text === this.source.text ? curesIn(this.source, checked.report, range) : [];
  }

  colours(): Colour[] {
    return grammarColours(this.grammar.names);
  }
}
