// Turns the names that grammar authors choose into words for people who have never seen the grammar.

import { codePointName, excerpt } from "../text/printable.js";

const SPELLED_OUT = new Map(
  (
    "arg:argument args:arguments param:parameter params:parameters expr:expression stmt:statement " +
    "decl:declaration def:definition op:operator ident:name identifier:name id:name func:function " +
    "fn:function paren:parenthesized var:variable const:constant int:integer str:string num:number " +
    "char:character elem:element attr:attribute prop:property ref:reference spec:specification " +
    "assign:assignment bool:boolean newline:line_break eol:line_break"
  )
    .split(" ")
    .map((pair) => pair.replace("_", " ").split(":") as [string, string]),
);

// What helper rules are called after. The rest of such a name, as in `expressionNoComma`, is the author's business.
const NOUN =
  /\b(expression|statement|declaration|definition|pattern|type|value|name|parameter|argument|operator|number|string|comment|block|item|member|field|element|property|attribute|line break)\b/;

export function plainWords(name: string): string {
  const words = name.replace(/<.*/s, "").match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+/gu) ?? [];
  return words
    .map((word) =>
      /^\p{Lu}{2,}$/u.test(word) && words.length > 1
        ? word
        : (SPELLED_OUT.get(word.toLowerCase()) ?? word.toLowerCase()),
    )
    .join(" ")
    .replace(/^parenthesized$|^parens$/, "parentheses")
    .replace(/ literal$|(?<=call) body$|^(binary|unary|expression) (?=expression|statement)/, "");
}

export function nounIn(name: string): string | undefined {
  return /^[\p{L}_][^+]*$/u.test(name) ? NOUN.exec(plainWords(name))?.[0] : undefined;
}

/** What a text looks like, for a token that has no name to go by. */
export function nounFor(text: string): string | undefined {
  if (/^\w{0,3}["'`]/.test(text)) return "string";
  if (/^\.?\d/.test(text)) return "number";
  return /^[\p{L}_$]/u.test(text) ? "name" : /^[-+*/%<>=!&|^~]+$/.test(text) ? "operator" : undefined;
}

export function withArticle(noun: string): string {
  return /[^su]s$/.test(noun) ? noun : `${/^(?!uni|us|one)[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** Source text as a message shows it. */
export function quote(text: string, keep?: number): string {
  if (/^\s*\n\s*$/.test(text)) return "a line break";
  if (/^[ \t]+$/.test(text)) return "white space";
  if (/^[\p{C}\p{Z}\p{M}]$/u.test(text)) return codePointName(text);
  return text === "`" ? "a backtick" : `\`${excerpt(text, keep)}\``;
}

export function listOf(things: readonly string[]): string {
  return things.length > 1 ? `${things.slice(0, -1).join(", ")} or ${things.at(-1)}` : things.join();
}
