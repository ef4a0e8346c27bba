// Renames a name in a grammar and in each of its messages files, or says why it cannot.

import { basename } from "node:path";
import { readHeadLine } from "../../../src/messages/file/file.js";
import { plainWords } from "../../../src/runtime/reading/nouns.js";
import type { Change, Range } from "../../../src/core/text/change.js";
import { Lines } from "../../../src/core/text/lines.js";
import { UserError } from "../../user-error.js";
import type { FileEdit } from "../edits.js";
import { ancestorOf, termKey } from "../grammar/names.js";
import type { GrammarNames, GrammarName } from "../grammar/names.js";
import { mentionsInLine } from "../messages/names.js";
import { readUnfinished } from "../messages/unfinished.js";
import type { Source } from "../source.js";
import { pathOf } from "./files.js";
import type { AuthorFiles } from "./files.js";
import { mentionsIn } from "./occurrences.js";
import type { OpenGrammar } from "./open-grammar.js";

/** Matches a name as the generator reads it. `_` alone is no name, since it means any character. */
const NAME = /^(?!_$)[\p{Alphabetic}\d_-]+$/u;
const CLOSED_LITERAL = /^(["'])(?:\\.|[^\\])*\1$/s;

/** Returns the name's definition. Throws if the name cannot be renamed. */
export function expectRenamable(names: GrammarNames, key: string): GrammarName {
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

function expectUnusedName(names: GrammarNames, { key, space }: GrammarName, newName: string): void {
  if (!NAME.test(newName))
    throw new UserError(`"${newName}" cannot be a name. Use letters, digits, _ and -.`);
  const ruleOf = (name: GrammarName): number | undefined =>
    ancestorOf(name.node, (each) => each.name === "RuleDeclaration")?.from;
  const rules = new Set(names.occurrencesOf(key).map(ruleOf));
  // A parameter hides a term within its rule.
  const clashes = (other: GrammarName): boolean => {
    if (space === "term")
      return other.key === termKey(newName) || (other.space === "parameter" && rules.has(ruleOf(other)));
    return space === "parameter"
      ? ["term", space].includes(other.space) && rules.has(ruleOf(other))
      : other.space === space;
  };
  if (names.all.some((other) => other.text === newName && other.key !== key && clashes(other)))
    throw new UserError(`The grammar has the name ${newName} already. Choose another.`);
}

/** Updates the `@noun` directives that refer to the old name by its words, unless another name has the same words. */
function nounChanges(text: string, names: GrammarNames, old: GrammarName, newName: string): Change[] {
  const noun = plainWords(old.text);
  if (
    names.all.some((name) => name.space === "term" && name.key !== old.key && plainWords(name.text) === noun)
  )
    return [];
  return [...text.matchAll(/^([ \t]*@noun[ \t]+)"([^"\n]*)"/gm)].flatMap(
    ({ 0: whole, 1: lead, 2: words, index }) =>
      words === noun
        ? { from: index + lead.length, to: index + whole.length, insert: JSON.stringify(plainWords(newName)) }
        : [],
  );
}

/**
 * A line that starts with a top rule and a colon is a sentence. So once a top rule is called `Hint`,
 * a message line that starts with `Hint:` needs a backslash in front.
 */
function escapesForTop(source: Source, names: GrammarNames, top: string): Change[] {
  return readUnfinished(source.text, names.tops).kinds.flatMap((kind, line) => {
    const { from, text } = source.lineAt(line);
    const looksLikeSentence = kind === "message" && readHeadLine(text)?.kind === "sentence";
    if (!looksLikeSentence || mentionsInLine(text, "sentence")[0]?.text !== top || text.startsWith("\\"))
      return [];
    // A backslash escapes a line only if no indentation is before or after it.
    if (/^\s/.test(text))
      throw new UserError(
        `Line ${line + 1} of ${basename(pathOf(source.uri))} is a part of a message, but would be read as a sentence of ${top}. Remove its indentation, or choose another name.`,
      );
    return { from, to: from, insert: "\\" };
  });
}

/** Returns each copy of the grammar that must be edited. Through links, it may be open under several paths. */
function grammarTexts(files: AuthorFiles, { path, source }: OpenGrammar): Source[] {
  const texts = files.textsOf([path]);
  const other = texts.find(({ text }) => text !== source.text);
  if (other)
    throw new UserError(
      `${path} is also open as ${pathOf(other.uri)}, with a different text. Save the grammar first.`,
    );
  return texts;
}

export function rename(files: AuthorFiles, grammar: OpenGrammar, key: string, newName: string): FileEdit[] {
  const { path, names } = grammar;
  const old = expectRenamable(names, key);
  expectUnusedName(names, old, newName);
  const renamed = (ranges: readonly Range[]): Change[] =>
    ranges.map(({ from, to }) => ({ from, to, insert: newName }));
  const inMessages = (source: Source): Change[] =>
    [
      ...renamed(mentionsIn(source, names, key, true)),
      ...nounChanges(source.text, names, old, newName),
      ...(names.tops.includes(old.text) ? escapesForTop(source, names, newName) : []),
    ].sort((a, b) => a.from - b.from);
  const editOf = (source: Source, changes: readonly Change[]): FileEdit => ({
    source,
    edits: changes.map((change) => source.editOf(change)),
  });
  const messages = old.space === "term" ? files.allMessagesOf(path) : [];
  return [
    ...grammarTexts(files, grammar).map((source) => editOf(source, renamed(names.occurrencesOf(key)))),
    ...messages.map((source) => editOf(source, inMessages(source))),
  ].filter(({ edits }) => edits.length);
}

/** Warns if the grammar's code has the name, as in a tokenizer's import or `styleTags`. A rename leaves code alone. */
export function codeWarning(
  modules: readonly { path: string; text: string }[],
  name: string,
): string | undefined {
  const users = modules.filter(({ text }) => text.split(/[^\p{Alphabetic}\d_]+/u).includes(name));
  if (!users.length) return undefined;
  return `The name ${name} is also in ${users.map(({ path }) => basename(path)).join(", ")}, which this rename does not change.`;
}
