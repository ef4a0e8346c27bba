// Starts one of the two language servers on standard input and output.

import type { GeneratorSettings } from "../generator/generate.js";
import type { LanguageOptions } from "./language/followed.js";
import { AuthorServer } from "./author/server.js";
import { Client, POLL_MS } from "./client.js";
import { LanguageServer } from "./language/server.js";

/** Re-enters the working folder regularly. If it was deleted and created again, no thread can start in the old one. */
function followFolder(): void {
  const folder = process.cwd();
  setInterval(() => {
    try {
      process.chdir(folder);
    } catch {
      // The folder has not been created again yet.
    }
  }, POLL_MS).unref();
}

export function serveAuthor(settings: GeneratorSettings): void {
  followFolder();
  new AuthorServer(new Client(), settings).listen();
}

export function serveLanguage(options: LanguageOptions): void {
  followFolder();
  new LanguageServer(new Client(), options).listen();
}
