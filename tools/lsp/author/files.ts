// The author's files: as the editor has them or else as the disk does, and which belong together.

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

const PAIRING =
  'Tell the server which grammar is meant, with the initialization option { "grammars": { "path/to.messages": "path/to.grammar" } }.';

/** A document that is no file, such as one that was never saved, goes by its URI. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

/** Bytes that are not UTF-8, as in an old comment, must not take the answers about the rest away. */
function textOnDisk(path: string): string {
  try {
    return readTextIfPresent(path)?.text ?? "";
  } catch {
    return textOf(path);
  }
}

export class Files {
  /** From the path of a messages file to that of its grammar. */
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

  /** The same object for as long as the text is the same. A file that does not exist is empty. */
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

  /** A document that is opened again may start at the same version. */
  forget(path: string): void {
    this.sources.delete(path);
  }

  exists(path: string): boolean {
    return this.isOpen(path) || existsSync(path);
  }

  /** Throws if there is none, or no telling which. */
  grammarOf(messagesPath: string): string {
    if (!isAbsolute(messagesPath))
      throw new UserError("It is not a file on disk. Save it beside its grammar.");
    const beside = join(dirname(messagesPath), grammarNamesFor(messagesPath)[0]);
    return !(messagesPath in this.pairs) && this.exists(beside)
      ? beside
      : grammarOf(messagesPath, this.pairs, PAIRING);
  }

  /** The one whose coverage counts. */
  mainMessagesOf(grammarPath: string): string {
    const candidates = messagesCandidates(grammarPath).map((path) => resolve(path));
    const given = Object.keys(this.pairs).filter((path) => this.pairs[path] === grammarPath);
    return [...candidates, ...given].find((path) => this.exists(path)) ?? candidates[0];
  }

  /**
   * The texts that an edit of these files must change. A file can have several names, through links. On disk it is
   * then changed under one name only, but each document that the editor has open is a text of its own.
   */
  textsOf(paths: readonly string[]): Source[] {
    const open = groupBy(this.client.documents.keys().map(pathOf), identityOf);
    return [...groupBy(paths, identityOf)]
      .flatMap(([identity, [first]]) => open.get(identity) ?? first)
      .map((path) => this.read(path));
  }

  /** With the translations. */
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

  /** Editors differ in how they spell a path as a URI. */
  private uriIfOpen(path: string): string | undefined {
    return this.client.documents.keys().find((uri) => pathOf(uri) === path);
  }
}
