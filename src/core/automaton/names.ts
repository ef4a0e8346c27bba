// Turns the generator's names for tokens and rules into the names that sentences and items use.

import type { Automaton } from "./automaton.js";
import { INVALID } from "./tables.js";
import type { Term, Token } from "./tables.js";

/** The source of a regular expression for a string in double quotes. */
export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** Matches one word of a sentence. A word ends at white space, unless that white space is inside quotes. */
export const WORD = new RegExp(String.raw`(?:${QUOTED}|[^\s"])+`, "g");
/** Matches the end of the generator's name for a keyword, such as `name/"if"`, and captures the quoted text. */
const KEYWORD = new RegExp(`/(${QUOTED})(-\\d+)?$`);
/** The generator distinguishes rules with the same name by a number, which changes with unrelated edits. */
const SERIAL = /-\d+$/;

/** Returns the text of a quoted name such as `"if"`, or undefined for any other name. */
export function unquote(name: string): string | undefined {
  try {
    return name.startsWith('"') ? (JSON.parse(name) as string) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Makes a token's name into one word of a sentence. For example, `text<"a" | "b">` has spaces, which a word cannot
 * have.
 */
function asWord(name: string): string {
  const word = (name.match(WORD) ?? []).join("_").replace(/_\|_/g, "|");
  return /^[@#]/.test(word) || word.match(WORD)?.[0] !== word ? `token${JSON.stringify(name)}` : word;
}

/** Returns the name of each term, by its id. Tokens have distinct names, but rules may share a name. */
export function displayNamesOf(
  automaton: Automaton,
  generatorNames: Readonly<Record<number, string>>,
): string[] {
  const names: string[] = [];
  for (const [id, name] of Object.entries(generatorNames))
    names[+id] = automaton.tokens.has(+id)
      ? asWord(name)
      : name.replace(SERIAL, "").replace(/^%\w*skip$/, "@skip");

  // A keyword such as `name/"if"` is shortened to `"if"`, unless another token would have that name too.
  const short = [...automaton.tokens.keys()].map((token): [Token, string | undefined] => [
    token,
    KEYWORD.exec(generatorNames[token] ?? "")?.[1] ?? names[token],
  ]);
  const uses = new Map<string | undefined, number>();
  for (const [, name] of short) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const [token, name] of short) if (name && uses.get(name) === 1) names[token] = name;

  for (const top of automaton.tops) names[top.rule] = top.name;
  names[automaton.eof] = "@eof";
  names[INVALID] = "@invalid";
  return names;
}

/** Returns the text of a token whose name is `"if"` or `name/"if"`, or undefined for a term with any other name. */
export function keywordText(names: readonly (string | undefined)[], term: Term): string | undefined {
  const name = names[term] ?? "";
  return unquote(KEYWORD.exec(name)?.[1] ?? name);
}
