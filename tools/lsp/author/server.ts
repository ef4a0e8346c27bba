// The language server for `.grammar` and `.messages` files. It tracks the open documents, and routes each request.

import { sep } from "node:path";
import type {
  RenameParams,
  ServerCapabilities,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import { isCapitalised } from "../../../src/core/text/characters.js";
import { textOf } from "../../files/read.js";
import type { GeneratorSettings } from "../../generator/generate.js";
import { moduleFiles } from "../../code/module-files.js";
import { UserError } from "../../user-error.js";
import { request } from "../client.js";
import type { Client } from "../client.js";
import { LEGEND, semanticTokensOf } from "../colours.js";
import { workspaceEditOf } from "../edits.js";
import { termKey } from "../grammar/names.js";
import { flattened, outlineOf } from "../grammar/outline.js";
import { markupOf } from "../hover.js";
import type { Mention } from "../messages/names.js";
import type { DocumentAnswers } from "./answers.js";
import { AuthorFiles, pathOf } from "./files.js";
import { GrammarAnswers } from "./grammar-answers.js";
import { MessagesAnswers } from "./messages-answers.js";
import { referencesTo } from "./occurrences.js";
import { OpenGrammar } from "./open-grammar.js";
import { OpenMessages } from "./open-messages.js";
import { codeWarning, expectRenamable, rename } from "./rename.js";

const CAPABILITIES: ServerCapabilities = {
  completionProvider: { triggerCharacters: [" ", '"', "@", "$"] },
  definitionProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
};

export class AuthorServer {
  private readonly files: AuthorFiles;
  /** Both maps are keyed by path. */
  private readonly grammars = new Map<string, OpenGrammar>();
  private readonly messages = new Map<string, OpenMessages>();

  constructor(
    private readonly client: Client,
    private readonly settings: GeneratorSettings,
  ) {
    this.files = new AuthorFiles(client);
  }

  listen(): void {
    const { client, files } = this;
    const { connection, documents } = client;
    documents.onDidChangeContent(({ document }) => this.changed(pathOf(document.uri)));
    documents.onDidClose(({ document }) => this.closed(pathOf(document.uri)));

    client.onQuickFixes(this.answer((answers, { range }, cancelled) => answers.fixes(range, cancelled)));
    connection.onCompletion(
      this.answer((answers, { position }, cancelled) => answers.completions(position, cancelled)),
    );
    connection.onHover(
      this.answer(async (answers, { position }, cancelled) => {
        const sections = await answers.hover(position, cancelled);
        return sections.length ? { contents: markupOf(sections, client.capabilities) } : null;
      }),
    );
    connection.onDefinition(
      this.answer(async (answers, { position }, cancelled) => {
        const keys = await answers.definitionKeys(position, cancelled);
        const { source, names } = answers.grammar ?? {};
        return keys.flatMap((key) => names?.definitionsOf(key).map((name) => source!.locationOf(name)) ?? []);
      }),
    );
    connection.onReferences(
      this.answer((answers, { position, context }) => {
        const [name, { grammar }] = [answers.nameAt(position), answers];
        return name && grammar ? referencesTo(files, grammar, name.key, context?.includeDeclaration) : [];
      }),
    );
    connection.onDocumentSymbol(
      this.answer((answers) => {
        const outline =
          answers instanceof GrammarAnswers ? outlineOf(answers.source, answers.grammar.names) : [];
        const takesTree = client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
        return takesTree ? outline : flattened(answers.source.uri, outline);
      }),
    );
    connection.onPrepareRename(
      this.answer((answers, params) => answers.source.rangeOf(this.toRename(answers, params).name)),
    );
    connection.onRenameRequest(this.answer((answers, params) => this.rename(answers, params)));
    connection.languages.semanticTokens.on(
      this.answer((answers) => semanticTokensOf(answers.source, answers.colours())),
    );
    client.listen((params) => {
      files.configure(params);
      const canPrepare = client.capabilities.textDocument?.rename?.prepareSupport;
      return { ...CAPABILITIES, renameProvider: canPrepare ? { prepareProvider: true } : true };
    });
  }

  /** Makes a request handler that is given the answers for the request's document. An unknown document gets null. */
  private answer<Params extends { textDocument: TextDocumentIdentifier }, Result>(
    handler: (answers: DocumentAnswers, params: Params, cancelled: AbortSignal) => Result | Promise<Result>,
  ): ReturnType<typeof request<Params, Result | null>> {
    return request(async (params: Params, cancelled) => {
      const path = pathOf(params.textDocument.uri);
      const [messages, grammar] = [this.messages.get(path), this.grammars.get(path)];
      const answers = messages ? new MessagesAnswers(messages) : grammar && new GrammarAnswers(grammar);
      return answers ? handler(answers, params, cancelled) : null;
    });
  }

  private toRename(
    answers: DocumentAnswers,
    { position }: TextDocumentPositionParams,
  ): { name: Mention; grammar: OpenGrammar } {
    const [name, { grammar }] = [answers.nameAt(position), answers];
    if (!name || !grammar) throw new UserError("There is no name of a rule or token here.");
    expectRenamable(grammar.names, name.key);
    return { name, grammar };
  }

  private async rename(answers: DocumentAnswers, params: RenameParams): Promise<WorkspaceEdit> {
    const { name, grammar } = this.toRename(answers, params);
    const edits = rename(this.files, grammar, name.key, params.newName);
    const { loaded } = grammar.live.current ?? {};
    const isTerm = name.key === termKey(name.text);
    const paths = loaded && isTerm ? await moduleFiles(loaded) : [];
    const own = paths.filter(
      (path) => !path.split(sep).includes("node_modules") && !/\.terms\.\w+$|\.grammar$/.test(path),
    );
    const warning = codeWarning(
      own.map((path) => ({ path, text: textOf(path) })),
      name.text,
    );
    if (warning) this.client.showMessage(warning);
    if (isTerm && isCapitalised(name.text) !== isCapitalised(params.newName))
      this.client.showMessage(
        "Only a name with a capital makes a node, so this rename changes the trees, and the places for @in.",
      );
    return workspaceEditOf(edits, this.client.capabilities);
  }

  private grammarAt(path: string): OpenGrammar {
    if (!this.grammars.has(path))
      this.grammars.set(path, new OpenGrammar(path, this.client, this.files, this.settings));
    return this.grammars.get(path)!;
  }

  private changed(path: string): void {
    if (this.files.isMessages(path)) {
      if (!this.messages.has(path))
        this.messages.set(
          path,
          new OpenMessages(path, this.client, this.files, (grammar) => this.grammarAt(grammar)),
        );
      return this.messages.get(path)!.changed();
    }
    const isNew = !this.grammars.has(path);
    this.grammarAt(path).live.rebuild();
    for (const messages of this.messages.values()) if (isNew && !messages.grammar) messages.changed();
  }

  private closed(path: string): void {
    this.files.forget(path);
    this.messages.get(path)?.close();
    this.messages.delete(path);
    const used = new Set([...this.messages.values()].map(({ grammar }) => grammar));
    for (const grammar of this.grammars.values())
      if (!used.has(grammar) && !this.files.isOpen(grammar.path)) {
        grammar.close();
        this.grammars.delete(grammar.path);
      }
    // If a closed grammar is still needed, it is rebuilt from the text on disk.
    this.grammars.get(path)?.live.rebuild();
  }
}
