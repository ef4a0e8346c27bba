// Splits the command of `--reference` into a program and its arguments. No shell runs the command, so a file's path can
// never be read as shell text, and the exit status is always the program's own. Quotes work as in a POSIX shell.
// Shell syntax that would mean something else without a shell is refused.

import { homedir } from "node:os";
import { UserError } from "../../user-error.js";

/** Stands for the file's path in a word. No real argument can contain this character. */
export const FILE_MARK = "\0";

export interface ReferenceCommand {
  readonly program: string;
  readonly args: readonly string[];
  /** The variables that are set before the program's name, as in `LANG=C luac -p {}`. */
  readonly variables: Readonly<Record<string, string>>;
  /** Whether the command has `< {}`, which gives the file as standard input. */
  readonly readsInput: boolean;
}

/** On Windows, a backslash outside quotes separates folders. */
const ESCAPE = process.platform === "win32" ? "(?!)" : String.raw`\\[^]`;
const QUOTED = String.raw`'[^']*'|"(?:[^"\\]|\\[^])*"`;
/** A redirection, a word, or any other character. */
const TOKEN = new RegExp(String.raw`[\d&]?>[>&]?|0<|(?:${QUOTED}|${ESCAPE}|[^\s'"<>|&;()])+|[^ \t\r]`, "g");
const PART_OF_WORD = new RegExp(String.raw`${QUOTED}|${ESCAPE}|\{\}|[^]`, "g");

/**
 * The words in which a quoted `{}` is the file: `"{}"`, and an option such as `--file="{}"`. In other quoted text the
 * braces are code, as in `node -e "try { … } catch {}"`.
 */
const FILE_WORD = /^(-[\w-]+[=:]?|\w+=|@)?\{\}$/;
/** The targets of `>` that only hide or merge the output. The output is captured anyway, so they are ignored. */
const HARMLESS_OUTPUT = /^(>>?(\/dev\/null|nul)|>&[12])$/i;

function needsShell(what: string): UserError {
  return new UserError(
    `The reference command has ${what}, but it is not run by a shell. Put the command in a script, ` +
      `or start a shell yourself and pass it the file: sh -c 'first "$1" && second "$1"' sh {}`,
  );
}

function withoutDoubleQuotes(part: string): string {
  return part.slice(1, -1).replace(/\\([$`"\\])|`|\$[\w{(@*#?]/g, (expansion, escaped?: string) => {
    if (!escaped) throw needsShell(`${expansion[0]} inside double quotes`);
    return escaped;
  });
}

function valueOfPart(part: string): string {
  if (part === "{}") return FILE_MARK;
  if (/^[$`*?]$/.test(part)) throw needsShell(part);
  if (part.length === 1) return part;
  if (part[0] === '"') return withoutDoubleQuotes(part);
  if (part[0] === "'") return part.slice(1, -1);
  return part === "\\\n" ? "" : part.slice(1);
}

/** Removes a word's quotes and escapes, and marks where the file goes. */
function valueOfWord(word: string): string {
  if (/^['"]$/.test(word)) throw new UserError(`The reference command has a ${word} that is never closed.`);
  if (word === "\n") throw needsShell("a line break");
  if (/^[<>|&;()]/.test(word)) throw needsShell(word);
  const value = word.match(PART_OF_WORD)!.map(valueOfPart).join("");
  if (word.startsWith("~/")) return homedir() + value.slice(1);
  return FILE_WORD.test(value) ? value.replace("{}", FILE_MARK) : value;
}

function missingFileError(command: string, words: readonly string[]): UserError {
  if (words.some((word) => word.includes(FILE_MARK)))
    return new UserError(
      "The reference command adds text after {}, so it names no file that exists. Write {} alone: it includes the extension.",
    );
  const advice = command.includes("{}")
    ? `The reference command has {} only inside quoted text, where it is not replaced. Pass the file as an argument of its own, as in: sh -c 'luac -p "$1"' sh {}`
    : `The reference command has no {}, which stands for the file to check. Write it as in "luac -p {}", or add "< {}" for a program that reads standard input.`;
  return new UserError(advice);
}

export function readCommand(command: string): ReferenceCommand {
  const tokens = [...(command.trim().match(TOKEN) ?? [])].filter((token) => token !== "\\\n");
  const words: string[] = [];
  const variables: Record<string, string> = {};
  let readsInput = false;
  for (let token; (token = tokens.shift()) !== undefined;) {
    const operator = /^[\d&]?(>.*)/.exec(token)?.[1];
    const variable = words.length ? undefined : /^([A-Za-z_]\w*)=/.exec(token)?.[1];
    if (operator) {
      if (!HARMLESS_OUTPUT.test(operator + tokens.shift())) throw needsShell(`${token} to a file`);
    } else if (token === "<" || token === "0<") {
      if (valueOfWord(tokens.shift() ?? "<") !== FILE_MARK) throw needsShell("< from a file other than {}");
      readsInput = true;
    } else if (variable) variables[variable] = valueOfWord(token).slice(variable.length + 1);
    else words.push(valueOfWord(token));
  }
  const [program, ...args] = words;
  if (!program || program.includes(FILE_MARK))
    throw new UserError(`The reference command must start with a program, as in "luac -p {}".`);
  const passed = [...args, ...Object.values(variables)];
  if (!readsInput && !passed.some((word) => word.endsWith(FILE_MARK)))
    throw missingFileError(command, passed);
  return { program, args, variables, readsInput };
}
