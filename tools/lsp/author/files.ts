// Reads the author's files, from the editor or else from the disk, and pairs messages files with their grammars.

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { InitializeParams } from "vscode-languageserver/node";
import { groupBy } from "../../../src/core/text/groups.js";
import { identityOf } from "../../files/identity.js";
import { readTextIfPresent, textOf } from "../../files/read.js";
import { grammarNamesFor, grammarOf } from "../../files/find-grammar.js";
import { messagesCandidates } from "../../files/locate.js";
import { UserError } from "../../user-error.js";
import type { Client } from "../client.js";
import { Source } from "../source.js";

const PAIRING_ADVICE =
  'Tell the server which grammar is meant, with the initialization option { "grammars": { "path/to.messages": "path/to.grammar" } }.';

/** For a document that is not a file, such as one that was never saved, the URI serves as the path. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

/** Tolerates bytes that are not UTF-8, as in an old comment, so that the rest of the file can still be used. */
function textOnDisk(path: string): string {
  try {
    return readTextIfPresent(path)?.text ?? "";
  } catch {
    return textOf(path);
  }
}

export class AuthorFiles {
  /** The `grammars` initialization option, which maps the path of a messages file to the path of its grammar. */
  private pairs: Record<string, string> = {};
  private readonly sources = new Map<string, Source>();

  constructor(private readonly client: Client) {}

  configure({ rootUri, workspaceFolders, initializationOptions }: InitializeParams): void {
    const uri = workspaceFolders?.[0]?.uri ?? rootUri;
    const root = uri ? pathOf(uri) : ".";
    const pairs = Object.entries(Object(initializationOptions?.grammars) as Record<string, unknown>);
    this.pairs = Object.fromEntries(pairs.map((pair) => pair.map((path) => resolve(root, `${path}`))));
  }

  isMessages(path: string): boolean {
    const language = this.client.documents.get(this.uriIfOpen(path) ?? "")?.languageId;
    return (
      path.endsWith(".messages") ||
      path in this.pairs ||
      (!path.endsWith(".grammar") && !!language?.endsWith("messages"))
    );
  }

  isOpen(path: string): boolean {
    return !!this.uriIfOpen(path);
  }

  /** Returns the same object for as long as the text is the same. A file that does not exist is empty. */
  read(path: string): Source {
    const document = this.client.documents.get(this.uriIfOpen(path) ?? "");
    const last = this.sources.get(path);
    if (document && last?.version === document.version) return last;
    const source = document
      ? new Source(document.uri, document.getText(), document.version)
      : new Source(pathToFileURL(path).href, textOnDisk(path));
    if (last && last.version === source.version && last.text === source.text) return last;
    this.sources.set(path, source);
    return source;
  }

  /** Drops the cached text of a closed document, which may be opened again with the same version number. */
  forget(path: string): void {
    this.sources.delete(path);
  }

  exists(path: string): boolean {
    return this.isOpen(path) || existsSync(path);
  }

  /** Returns the path of a messages file's grammar. Throws if there is no grammar, or several could be meant. */
  grammarOf(messagesPath: string): string {
    if (!isAbsolute(messagesPath))
      throw new UserError("It is not a file on disk. Save it beside its grammar.");
    const beside = join(dirname(messagesPath), grammarNamesFor(messagesPath)[0]);
    return !(messagesPath in this.pairs) && this.exists(beside)
      ? beside
      : grammarOf(messagesPath, this.pairs, PAIRING_ADVICE);
  }

  /** Returns the path of the messages file that hovers in the grammar report on. */
  mainMessagesOf(grammarPath: string): string {
    const candidates = messagesCandidates(grammarPath).map((path) => resolve(path));
    const given = Object.keys(this.pairs).filter((path) => this.pairs[path] === grammarPath);
    return [...candidates, ...given].find((path) => this.exists(path)) ?? candidates[0];
  }

  /**
   * Returns the texts that an edit of these files must change. A file can have several names, through links. On disk it
   * is then changed under one name only, but each document that the editor has open is a separate text.
   */
  textsOf(paths: readonly string[]): Source[] {
    const open = groupBy(this.client.documents.keys().map(pathOf), identityOf);
    return [...groupBy(paths, identityOf)]
      .flatMap(([identity, [first]]) => open.get(identity) ?? first)
      .map((path) => this.read(path));
  }

  /** Returns all the messages files of a grammar, including translations. */
  allMessagesOf(grammarPath: string): Source[] {
    const folders = messagesCandidates(grammarPath).map((path) => resolve(dirname(path)));
    const near = folders
      .filter((folder) => existsSync(folder) && statSync(folder).isDirectory())
      .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
    const named = [...near, ...this.client.documents.keys().map(pathOf)].filter(
      (path) => path.endsWith(".messages") && grammarNamesFor(path).includes(basename(grammarPath)),
    );
    const paths = [...new Set([...named, ...Object.keys(this.pairs)])];
    return this.textsOf(paths.filter((path) => this.belongsTo(path, grammarPath)));
  }

  private belongsTo(messagesPath: string, grammarPath: string): boolean {
    try {
      return this.grammarOf(messagesPath) === grammarPath;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  /** Compares paths and not URIs, because editors differ in how they encode a path as a URI. */
  private uriIfOpen(path: string): string | undefined {
    return this.client.documents.keys().find((uri) => pathOf(uri) === path);
  }
}
