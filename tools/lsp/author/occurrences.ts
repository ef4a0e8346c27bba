// All the places of one name, in a grammar and in each of its messages files: for references, and for a rename.

import { basename } from "node:path";
import type { Location, WorkspaceEdit } from "vscode-languageserver/node";
import { plainWords } from "../../../src/reading/nouns.js";
import type { Change, Range } from "../../../src/text/change.js";
import { Lines } from "../../../src/text/lines.js";
import { UserError } from "../../user-error.js";
import { ancestorOf, termKey } from "../grammar/names.js";
import type { GrammarNames, Name } from "../grammar/names.js";
import { inEachLine, mentionsInLine } from "../messages/names.js";
import { readUnfinished } from "../messages/unfinished.js";
import type { Source } from "../source.js";
import type { Files } from "./files.js";
import type { OpenGrammar } from "./open-grammar.js";

/** As the generator reads one. `_` alone is any character. */
const NAME = /^(?!_$)[\p{Alphabetic}\d_-]+$/u;
const CLOSED_LITERAL = /^(["'])(?:\\.|[^\\])*\1$/s;

/** `withComments` takes in the `##` comments. */
function mentionsIn(source: Source, names: GrammarNames, key: string, withComments: boolean): Range[] {
  return inEachLine(source.text, readUnfinished(source.text, names.tops), (line, kind) =>
    withComments || !line.trimStart().startsWith("#")
      ? mentionsInLine(line, kind).filter((each) => each.key === key)
      : [],
  );
}

export function referencesTo(
  files: Files,
  { path, source, names }: OpenGrammar,
  key: string,
  withDeclaration: boolean,
): Location[] {
  const own = names.occurrencesOf(key).filter(({ role }) => withDeclaration || role === "use");
  const others = files.allMessagesOf(path).map((each) => files.read(each));
  return [
    ...own.map((name) => source.locationOf(name)),
    ...others.flatMap((other) =>
      mentionsIn(other, names, key, false).map((range) => other.locationOf(range)),
    ),
  ];
}

/** Throws for what cannot be renamed. */
export function renamable(names: GrammarNames, key: string): Name {
  const [name] = names.definitionsOf(key);
  const open = names.all.find(({ space, text }) => space === "literal" && !CLOSED_LITERAL.test(text));
  if (open) {
    const { line } = new Lines(names.text).positionOf(open.from);
    throw new UserError(
      `A quote on line ${line} of the grammar is never closed, and may hide a name. Close it first.`,
    );
  }
  if (key.startsWith("literal "))
    throw new UserError(
      "A literal is a part of the language. Change it in the grammar, and a quick fix then carries the messages over.",
    );
  if (name?.space === "dialect")
    throw new UserError("Programs choose a dialect by its name, so it is not renamed here.");
  if (!name)
    throw new UserError("The grammar has no such name. If it had, a quick fix carries the messages over.");
  return name;
}

function expectFree(names: GrammarNames, { key, space, node }: Name, now: string): void {
  if (!NAME.test(now)) throw new UserError(`"${now}" cannot be a name. Use letters, digits, _ and -.`);
  const ruleOf = (name: Pick<Name, "node">): number | undefined =>
    ancestorOf(name.node, (each) => each.name === "RuleDeclaration")?.from;
  const rules = new Set([ruleOf({ node }), ...names.occurrencesOf(key).map(ruleOf)]);
  // A parameter hides a term within its rule.
  const clashes = (other: Name): boolean => {
    if (space === "term")
      return other.key === termKey(now) || (other.space === "parameter" && rules.has(ruleOf(other)));
    return space === "parameter"
      ? ["term", space].includes(other.space) && rules.has(ruleOf(other))
      : other.space === space;
  };
  if (names.all.some((other) => other.text === now && other.key !== key && clashes(other)))
    throw new UserError(`The grammar has the name ${now} already. Choose another.`);
}

/** A `@noun` is found by the words of a name. Another name may have the same. */
function nounChanges(text: string, names: GrammarNames, old: Name, now: string): Change[] {
  const noun = plainWords(old.text);
  if (
    names.all.some((name) => name.space === "term" && name.key !== old.key && plainWords(name.text) === noun)
  )
    return [];
  return [...text.matchAll(/(?<=^[ \t]*@noun[ \t]+)"([^"\n]*)"/gm)].flatMap(
    ({ 0: quoted, 1: words, index }) =>
      words === noun
        ? { from: index, to: index + quoted.length, insert: JSON.stringify(plainWords(now)) }
        : [],
  );
}

export function rename(
  files: Files,
  { path, source, names }: OpenGrammar,
  key: string,
  now: string,
): WorkspaceEdit {
  const old = renamable(names, key);
  expectFree(names, old, now);
  const renamed = (ranges: readonly Range[]): Change[] =>
    ranges.map(({ from, to }) => ({ from, to, insert: now }));
  const inMessages = (other: Source): Change[] =>
    [...renamed(mentionsIn(other, names, key, true)), ...nounChanges(other.text, names, old, now)].sort(
      (a, b) => a.from - b.from,
    );
  const others = old.space === "term" ? files.allMessagesOf(path).map((each) => files.read(each)) : [];
  const all = [
    [source, renamed(names.occurrencesOf(key))] as const,
    ...others.map((other) => [other, inMessages(other)] as const),
  ];
  const edited = all.filter(([, changes]) => changes.length);
  return {
    changes: Object.fromEntries(
      edited.map(([each, changes]) => [each.uri, changes.map((change) => each.editOf(change))]),
    ),
  };
}

/** A tokenizer imports terms by name, and `styleTags` names nodes. Such code is the author's to change. */
export function codeWarning(
  modules: readonly { path: string; text: string }[],
  name: string,
): string | undefined {
  const users = modules.filter(({ text }) => text.split(/[^\p{Alphabetic}\d_]+/u).includes(name));
  if (!users.length) return undefined;
  return `The name ${name} is also in ${users.map(({ path }) => basename(path)).join(", ")}, which this rename does not change.`;
}
