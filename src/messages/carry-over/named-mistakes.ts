// Applies the renames of a changed grammar to the names in `@node NAME` and `@mistake NAME`. A name whose rename is not
// certain stays as it is, and the check then reports it as unknown.

import { unquote } from "../../core/automaton/names.js";
import type { Line } from "../file/file.js";
import { printName, wordsOf } from "../file/sentence-text.js";
import { nodeNamesOf } from "../file/tags.js";
import type { NameMap } from "./name-map.js";

/** Returns the new name of a node. The renames are those of terms, and the term of the node `goto` is `"goto"`. */
function renameNode(nameMap: NameMap, word: string): string | undefined {
  const { grammar } = nameMap;
  const oldName = unquote(word) ?? word;
  const nodeNames = nodeNamesOf(grammar);
  if (nodeNames.includes(oldName)) return undefined;
  const newName = [oldName, JSON.stringify(oldName)]
    .filter((termName) => nameMap.renames.has(termName) && !nameMap.uncertain.has(termName))
    .flatMap((termName) => nameMap.termsNamed(nameMap.newNameOf(termName)))
    .map((term) => grammar.automaton.nodeNames[term])
    .find((name) => nodeNames.includes(name));
  return newName && printName(newName);
}

function renameToken(nameMap: NameMap, oldName: string): string | undefined {
  const isText = oldName.startsWith('"');
  if (isText || nameMap.grammar.findToken(oldName) !== undefined || nameMap.uncertain.has(oldName))
    return undefined;
  return nameMap.tokenFor(oldName) === undefined ? undefined : nameMap.newNameOf(oldName);
}

/** A `@node` or `@mistake NAME` line whose name has changed. */
export interface RenamedMistake {
  readonly line: Line;
  /** The text of the line with the new name. */
  readonly now: string;
  /** Why the author should review the entry, if there is a reason. */
  readonly reason?: string;
}

export function renameMistake(nameMap: NameMap, line: Line): RenamedMistake | undefined {
  const [directive, name] = line.kind === "mistake" ? wordsOf(line.text) : [];
  if (!name) return undefined;
  const isNode = directive.text === "@node";
  const newName = (isNode ? renameNode : renameToken)(nameMap, name.text);
  if (!newName) return undefined;
  const now = line.text.slice(0, name.from) + newName + line.text.slice(name.from + name.text.length);
  // A rule that was removed while a similar rule was added looks like a rename. Valid texts would then get an error.
  const reason = `${name.text} seems to be ${newName} now, so every ${newName} is reported as an error.`;
  return { line, now, reason: isNode ? reason : undefined };
}
