// Answers the editor's requests about a `.messages` document.

import { CompletionItemKind } from "vscode-languageserver/node";
import type { CompletionItem, Position, Range } from "vscode-languageserver/node";
import { printPlace } from "../../../src/messages/file/sentence-text.js";
import type { Colour } from "../colours.js";
import type { QuickFix } from "../edits.js";
import { termKey } from "../grammar/names.js";
import type { HoverSection } from "../hover.js";
import { within } from "../../threads/latest.js";
import { lineColours } from "../messages/colours.js";
import { Completer, optionsOf } from "../messages/complete.js";
import type { OptionKind } from "../messages/complete.js";
import { inEachLine, mentionsInLine } from "../messages/names.js";
import type { UnfinishedFile } from "../messages/unfinished.js";
import type { MessagesText } from "../project-worker.js";
import type { Mention } from "../messages/names.js";
import type { Source } from "../source.js";
import type { DocumentAnswers } from "./answers.js";
import { ruleHover } from "./grammar-answers.js";
import type { OpenGrammar } from "./open-grammar.js";
import { diagnosticOf } from "./open-messages.js";
import type { OpenMessages } from "./open-messages.js";

/** A hover waits this long for the real parser to try the example, and then answers without its result. */
const TRIAL_MS = 2000;

const ITEM_KINDS: Readonly<Record<OptionKind, CompletionItemKind>> = {
  token: CompletionItemKind.Constant,
  rule: CompletionItemKind.Class,
  keyword: CompletionItemKind.Keyword,
  variable: CompletionItemKind.Variable,
};

export class MessagesAnswers implements DocumentAnswers {
  readonly source: Source;
  readonly grammar?: OpenGrammar;
  private readonly file: MessagesText;
  private readonly unfinished: UnfinishedFile;

  constructor({ source, grammar, file, unfinished }: OpenMessages) {
    [this.source, this.grammar, this.file, this.unfinished] = [source, grammar, file, unfinished];
  }

  nameAt({ line, character }: Position): Mention | undefined {
    const { from: start, text } = this.source.lineAt(line);
    const found = mentionsInLine(text, this.unfinished.kinds[line]).findLast(
      ({ from, to }) => from <= character && character <= to,
    );
    return found && { ...found, from: start + found.from, to: start + found.to };
  }

  /** A sentence leads to the rule that is unfinished in its error state, and also to a named token at the cursor. */
  async definitionKeys(position: Position, skip: AbortSignal): Promise<string[]> {
    const { grammar, source } = this;
    const name = this.nameAt(position);
    const isPlace = name && /@in\s+$/.test(source.text.slice(source.lineAt(position.line).from, name.from));
    const tables = this.isSentence(position) && !isPlace && (await grammar?.firstTables());
    const facts = tables && (await tables.projects.ask({ skip }, "sentence", this.file, position));
    const rule = facts && facts.rules.map(termKey).find((key) => grammar!.names.definitionsOf(key).length);
    const isNamedToken = name && !name.text.startsWith('"') && grammar?.names.isToken(name.key);
    return [rule || [], name && (!rule || isNamedToken) ? name.key : []].flat();
  }

  async hover(position: Position, skip: AbortSignal): Promise<HoverSection[]> {
    const { grammar, file } = this;
    if (!grammar) return [];
    if (!this.isSentence(position)) return ruleHover(grammar, this.nameAt(position), skip, file);
    const tables = await grammar.firstTables();
    if (!tables) return [];
    const { projects, sandbox } = tables;
    const facts = await projects.ask({ skip }, "sentence", file, position);
    if (!facts) return [];
    const { example, details, trial } = facts;
    // A failure of the grammar's code is ignored here. It gets a diagnostic if a `@test` needs the code.
    const tried =
      trial && sandbox.ask({ skip }, "firstDiagnostics", trial.messages, [trial.run]).catch(() => undefined);
    const [got] = (tried && (await within(TRIAL_MS, tried))) ?? [];
    return [example, await projects.ask({ skip }, "readerMessage", file, position, got), ...details];
  }

  async completions(position: Position, skip: AbortSignal): Promise<CompletionItem[]> {
    const tables = await this.grammar?.firstTables();
    if (!tables) return [];
    const { line, character } = position;
    const completer = new Completer(tables.loaded.grammar, this.source.text.split("\n"), this.unfinished);
    const { from, options, placesOf } = completer.at(line, character);
    const places = placesOf ? await tables.projects.ask({ skip }, "places", this.file, placesOf) : [];
    const typed = this.source.lineAt(line).text.slice(from);
    // An editor may have closed the quote already.
    const end = character + +(typed.startsWith('"') && typed[character - from] === '"');
    const range = { start: { line, character: from }, end: { line, character: end } };
    const names = places.map((rule) => printPlace(rule).replace(" @in ", ""));
    return [...options, ...optionsOf("rule", names)].map(({ label, kind, detail }) => ({
      label,
      kind: ITEM_KINDS[kind],
      detail,
      // The quotes are left out of the filter, so that typing `le` finds `"let"`.
      filterText: typed.startsWith('"') ? label : label.replace(/^"(.+)"$/, "$1"),
      textEdit: { range, newText: label },
    }));
  }

  async fixes({ start, end }: Range, skip: AbortSignal): Promise<QuickFix[]> {
    const { source, grammar } = this;
    // A fix carries the messages over to the tables, so those must not be out of date.
    if (!grammar?.isBuilt) return [];
    const fixes = await grammar.live.current!.projects.ask(
      { skip },
      "fixes",
      this.file,
      start.line + 1,
      end.line + 1,
    );
    return fixes.map(({ title, diagnostic, text }) => ({
      title,
      diagnostic: diagnosticOf(source, diagnostic),
      source,
      edits: source.editsTo(text),
    }));
  }

  colours(): Colour[] {
    const names = this.grammar?.names;
    return inEachLine(this.source.text, this.unfinished, (line, kind) => lineColours(names, line, kind));
  }

  private isSentence({ line }: Position): boolean {
    return this.unfinished.kinds[line] === "sentence";
  }
}
