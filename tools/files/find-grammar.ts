// Finds the grammar that a messages file belongs to.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { UserError } from "../user-error.js";
import { packageRootOf } from "./locate.js";

function filesNamed(name: string, folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.name === name ? path : [];
    return /^(\.|node_modules$)/.test(entry.name) ? [] : filesNamed(name, path);
  });
}

/** A translation, such as `x.de.messages`, belongs to `x.grammar` if there is no `x.de.grammar`. */
export function grammarNamesFor(messagesPath: string): string[] {
  const stem = basename(messagesPath, ".messages");
  return [...new Set([stem, basename(stem, extname(stem))])].map((each) => `${each}.grammar`);
}

/** `given` maps the paths of messages files to the paths of grammars. `cure` tells the user how to add to that map. */
export function grammarOf(
  messagesPath: string,
  given: Readonly<Record<string, string>>,
  cure: string,
): string {
  const chosen = Object.entries(given).find(([messages]) => resolve(messages) === messagesPath);
  if (chosen) return resolve(chosen[1]);
  const root = packageRootOf(messagesPath);
  const names = grammarNamesFor(messagesPath);
  for (const name of names) {
    const beside = join(dirname(messagesPath), name);
    const found = existsSync(beside) ? [beside] : root ? filesNamed(name, root) : [];
    if (found.length === 1) return found[0];
    if (found.length)
      throw new UserError(`${messagesPath}: There are several files named ${name} in this package. ${cure}`);
  }
  throw new UserError(
    `${messagesPath}: There is no file named ${names.join(" or ")} in this package. ${cure}`,
  );
}
