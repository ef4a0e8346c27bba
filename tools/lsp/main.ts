// The two language servers, on standard input and output.

import type { Settings } from "../generator/generate.js";
import type { ProjectOptions } from "../project/project.js";
import { AuthorServer } from "./author/server.js";
import { Client, POLL_MS } from "./client.js";
import { LanguageServer } from "./language/server.js";

/** A folder that is deleted and made again is another one, and in the old one no thread can start. */
function followFolder(): void {
  const folder = process.cwd();
  setInterval(() => {
    try {
      process.chdir(folder);
    } catch {
      // It is not back yet.
    }
  }, POLL_MS).unref();
}

export function serveAuthor(settings: Settings): void {
  followFolder();
  new AuthorServer(new Client(), settings).listen();
}

export function serveLanguage(options: ProjectOptions): void {
  followFolder();
  new LanguageServer(new Client(), options).listen();
}
