import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { packageRootOf } from "../load/locate.js";
import { UserError } from "../user-error.js";

function filesNamed(name: string, folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory()
      ? /^(\.|node_modules$)/.test(entry.name)
        ? []
        : filesNamed(name, path)
      : entry.name === name
        ? path
        : [];
  });
}

/** The reverse of finding a grammar's default messages file. */
export function grammarOf(messagesPath: string, given: Readonly<Record<string, string>>): string {
  const chosen = Object.entries(given).find(([messages]) => resolve(messages) === messagesPath);
  if (chosen) return resolve(chosen[1]);
  const name = `${basename(messagesPath, ".messages")}.grammar`;
  const beside = join(dirname(messagesPath), name);
  const root = packageRootOf(messagesPath);
  const found = existsSync(beside) ? [beside] : root ? filesNamed(name, root) : [];
  if (found.length === 1) return found[0];
  throw new UserError(
    `${messagesPath}: ${found.length ? "There are several files" : "There is no file"} named ${name} in this package. ` +
      'Tell the plugin which grammar is meant: lezer({ grammars: { "path/to.messages": "path/to.grammar" } }).',
  );
}
