// Finds the references to a name, in a grammar and in all of its messages files.

import type { Location } from "vscode-languageserver/node";
import type { Range } from "../../../src/core/text/change.js";
import type { GrammarNames } from "../grammar/names.js";
import { inEachLine, mentionsInLine } from "../messages/names.js";
import { readUnfinished } from "../messages/unfinished.js";
import type { Source } from "../source.js";
import type { AuthorFiles } from "./files.js";
import type { OpenGrammar } from "./open-grammar.js";

/** Finds a name in a messages file. `withComments` includes the generated `##` comments. */
export function mentionsIn(source: Source, names: GrammarNames, key: string, withComments: boolean): Range[] {
  return inEachLine(source.text, readUnfinished(source.text, names.tops), (line, kind) =>
    withComments || !line.trimStart().startsWith("#")
      ? mentionsInLine(line, kind).filter((each) => each.key === key)
      : [],
  );
}

export function referencesTo(
  files: AuthorFiles,
  { path, source, names }: OpenGrammar,
  key: string,
  withDeclaration: boolean,
): Location[] {
  const own = names.occurrencesOf(key).filter(({ role }) => withDeclaration || role === "use");
  const others = files.allMessagesOf(path);
  return [
    ...own.map((name) => source.locationOf(name)),
    ...others.flatMap((other) =>
      mentionsIn(other, names, key, false).map((range) => other.locationOf(range)),
    ),
  ];
}
