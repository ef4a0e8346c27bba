// How tokens and rules are spelled in sentences and items, given the generator's own names.

import type { Automaton } from "./automaton.js";
import { INVALID } from "./tables.js";
import type { Term, Token } from "./tables.js";

export const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** One word of a sentence: anything up to white space, which counts only outside quotes. */
export const WORD = new RegExp(String.raw`(?:${QUOTED}|[^\s"])+`, "g");
const KEYWORD = new RegExp(`/(${QUOTED})(-\\d+)?$`);
// The generator tells rules of one name apart by a number, which changes with unrelated edits.
const SERIAL = /-\d+$/;

/** The text of a quoted name, such as `"if"`. */
export function unquote(name: string): string | undefined {
  try {
    return name.startsWith('"') ? (JSON.parse(name) as string) : undefined;
  } catch {
    return undefined;
  }
}

/** The arguments of a token such as `text<"a" | "b">` hold spaces, which a word cannot. */
function asWord(name: string): string {
  const word = (name.match(WORD) ?? []).join("_").replace(/_\|_/g, "|");
  return /^[@#]/.test(word) || word.match(WORD)?.[0] !== word ? `token${JSON.stringify(name)}` : word;
}

/** By term id. Tokens have distinct names; rules may share one. */
export function spellTerms(automaton: Automaton, generatorNames: Readonly<Record<number, string>>): string[] {
  const names: string[] = [];
  for (const [id, name] of Object.entries(generatorNames))
    names[+id] = automaton.tokens.has(+id)
      ? asWord(name)
      : name.replace(SERIAL, "").replace(/^%\w*skip$/, "@skip");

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

/** The text of a keyword, whether it is spelled `"if"` or `name/"if"`. */
export function keywordText(names: readonly (string | undefined)[], term: Term): string | undefined {
  const name = names[term] ?? "";
  return unquote(KEYWORD.exec(name)?.[1] ?? name);
}
