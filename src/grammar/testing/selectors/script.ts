// Reads the keys of the object literals in a JavaScript or TypeScript module, without running it. This is no full
// parser. It follows only brackets, strings, comments and regular expressions, which is enough to tell where a key is.

import type { Range } from "../../../core/text/change.js";

/** A string, a word or a punctuation character. The range of a string leaves out its quotes. */
export interface ScriptToken extends Range {
  readonly kind: "string" | "word" | "other";
  /** For a string, this is its value. */
  readonly text: string;
}

export interface ObjectLiteral {
  readonly keys: ScriptToken[];
  /** The calls that the object is inside, from the outermost one. An example is `parser.configure`. */
  readonly calls: readonly string[];
  /** Whether the object is the first argument of the last of those calls. */
  readonly isArgument: boolean;
}

const SKIPPED = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`/y;
const WORD = /[\p{ID_Continue}$]+/uy;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(\r\n|[^]))/gi;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\n": "", "\r\n": "" };

function valueOf(body: string): string {
  return body.replace(ESCAPE, (_, long?: string, unit?: string, byte?: string, char: string = "") => {
    const digits = long ?? unit ?? byte;
    return digits ? String.fromCodePoint(parseInt(digits, 16)) : (ESCAPED[char] ?? char);
  });
}

/** After a value, a slash is a division. Anywhere else it starts a regular expression. */
function endsValue(token: ScriptToken | undefined): boolean {
  if (token?.kind === "other") return token.text === ")" || token.text === "]";
  return token !== undefined && token.text !== "return";
}

export function scriptTokens(script: string): ScriptToken[] {
  const tokens: ScriptToken[] = [];
  let at = 0;
  const read = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    if (!pattern.test(script)) return false;
    at = pattern.lastIndex;
    return true;
  };
  while (at < script.length) {
    const from = at;
    if (read(SKIPPED)) continue;
    if (read(STRING)) {
      tokens.push({
        kind: "string",
        from: from + 1,
        to: at - 1,
        text: valueOf(script.slice(from + 1, at - 1)),
      });
      continue;
    }
    const isWord = read(WORD) || (!endsValue(tokens.at(-1)) && read(REGULAR_EXPRESSION));
    if (!isWord) at++;
    tokens.push({ kind: isWord ? "word" : "other", from, to: at, text: script.slice(from, at) });
  }
  return tokens;
}

const isOneOf = (token: ScriptToken | undefined, characters: string): boolean =>
  token?.kind === "other" && characters.includes(token.text);

/** Returns the dotted name that ends just before the token at `index`, such as `foldNodeProp.add`. */
function calleeBefore(tokens: readonly ScriptToken[], index: number): string {
  let start = index;
  while (tokens[start - 1]?.kind === "word" && isOneOf(tokens[start - 2], ".")) start -= 2;
  if (tokens[start - 1]?.kind === "word") start--;
  const parts = tokens.slice(start, index).map(({ text }) => text);
  return parts.join("");
}

/** Returns every pair of braces as an object. A block of statements has few keys or none. */
export function objectLiterals(tokens: readonly ScriptToken[]): ObjectLiteral[] {
  const objects: ObjectLiteral[] = [];
  const open: { calls: readonly string[]; object?: ObjectLiteral }[] = [];
  tokens.forEach((token, index) => {
    const { calls = [], object } = open.at(-1) ?? {};
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (isOneOf(token, "(")) open.push({ calls: [...calls, calleeBefore(tokens, index)] });
    else if (isOneOf(token, "[")) open.push({ calls });
    else if (isOneOf(token, "{")) {
      objects.push({ keys: [], calls, isArgument: isOneOf(before, "(") });
      open.push({ calls, object: objects.at(-1) });
    } else if (isOneOf(token, ")]}")) open.pop();
    else if (token.kind !== "other" && isOneOf(before, "{,") && isOneOf(after, ":(,}"))
      object?.keys.push(token);
  });
  return objects;
}

/** Returns each `import {parser} from "…"` or `import {parser as other} from "…"`, with the name that it declares. */
export function parserImports(tokens: readonly ScriptToken[]): { local: string; module: string }[] {
  return tokens.flatMap((token, index) => {
    if (token.kind !== "word" || token.text !== "parser" || !isOneOf(tokens[index - 1], "{,")) return [];
    let end = index;
    while (tokens[end]?.kind === "word" || isOneOf(tokens[end], ",")) end++;
    const [brace, from, module] = tokens.slice(end, end + 3);
    if (!isOneOf(brace, "}") || from?.text !== "from" || module?.kind !== "string") return [];
    return {
      local: tokens[index + 1].text === "as" ? tokens[index + 2].text : token.text,
      module: module.text,
    };
  });
}
