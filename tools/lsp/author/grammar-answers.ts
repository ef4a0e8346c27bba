import type { CompletionItem, Position, Range } from "vscode-languageserver/node";
import type { Colour } from "../colours.js";
import type { QuickFix } from "../edits.js";
import { grammarColours } from "../grammar/colours.js";
import { curesIn } from "../grammar/present.js";
import type { Section } from "../hover.js";
import type { Source } from "../source.js";
import type { Answers, Named } from "./answers.js";
import type { OpenGrammar } from "./open-grammar.js";

/** For a name in either kind of file. Only a rule has error states. */
export async function ruleHover(
  grammar: OpenGrammar,
  name: Named | undefined,
  skip: AbortSignal,
  file = grammar.mainMessages(),
): Promise<Section[]> {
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

export class GrammarAnswers implements Answers {
  readonly source: Source;

  constructor(readonly grammar: OpenGrammar) {
    this.source = grammar.source;
  }

  nameAt(position: Position): Named | undefined {
    return this.grammar.names.at(this.source.offsetOf(position));
  }

  async targets(position: Position): Promise<string[]> {
    return [this.nameAt(position)?.key ?? []].flat();
  }

  hover(position: Position, cancelled: AbortSignal): Promise<Section[]> {
    return ruleHover(this.grammar, this.nameAt(position), cancelled);
  }

  async completions(): Promise<CompletionItem[]> {
    return [];
  }

  /** Those of an older text would land in the wrong place. */
  async fixes(range: Range): Promise<QuickFix[]> {
    const { checked } = this.grammar;
    return checked?.source.text === this.source.text ? curesIn(this.source, checked.report, range) : [];
  }

  colours(): Colour[] {
    return grammarColours(this.grammar.names);
  }
}
