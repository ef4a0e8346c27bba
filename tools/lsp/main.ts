// The two language servers, on standard input and output.

import type { Settings } from "../load/generate.js";
import type { ProjectOptions } from "../project/project.js";
import { AuthorServer } from "./author/server.js";
import { Client } from "./client.js";
import { LanguageServer } from "./language/server.js";

export function serveAuthor(settings: Settings): void {
  new AuthorServer(new Client(), settings).listen();
}

export function serveLanguage(options: ProjectOptions): void {
  new LanguageServer(new Client(), options).listen();
}
