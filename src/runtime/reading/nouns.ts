// Tells what kind of thing a term is, from the name that the grammar's author chose or from its text.
// `Ident` and `identifier` are both a name.

import { isQuote } from "../../core/text/marks.js";

const SPELLED_OUT = new Map(
  (
    "arg:argument args:arguments param:parameter params:parameters expr:expression stmt:statement " +
    "decl:declaration def:definition op:operator ident:name identifier:name id:name func:function " +
    "fn:function paren:parenthesized var:variable const:constant int:integer str:string num:number " +
    "char:character elem:element attr:attribute prop:property ref:reference spec:specification " +
    "assign:assignment bool:boolean newline:line_break eol:line_break lit:literal arith:arithmetic " +
    "compare:comparison cond:condition val:value obj:object pat:pattern impl:implementation"
  )
    .split(" ")
    .map((pair) => pair.replace("_", " ").split(":") as [string, string]),
);

// What helper rules are called after. The rest of such a name, as in `expressionNoComma`, is the author's business.
const NOUN =
  /\b(expression|statement|declaration|definition|pattern|type|value|name|parameter|argument|operator|number|string|comment|block|item|member|field|element|property|attribute|line break)\b/;

/** The words of `JSXOpenTag` or `open_tag`, and of `list<item>` only the first. */
function wordsOf(name: string): string[] {
  return name.replace(/<.*/s, "").match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+/gu) ?? [];
}

const isAcronym = (word: string): boolean => /^\p{Lu}{2,}$/u.test(word);

/** Words that tell a writer nothing: those of a "string literal", a "call body" and a "binary expression". */
const NEEDLESS =
  / (literal|descriptor|token|node)$|(?<=call) body$|^(binary|unary|expression) (?=expression|statement)/;
/** Two letters that are no English word, as the "ms" of `MsCallModifier`. */
const CRYPTIC_PREFIX = /^(?!a[st]|by|[dgnt]o|i[fns]|o[fnr]|up)[a-z]{2} /;

export function plainWords(name: string): string {
  const words = wordsOf(name);
  const spellOut = (word: string): string => SPELLED_OUT.get(word.toLowerCase()) ?? word.toLowerCase();
  // On its own, `NUMBER` is no acronym.
  const plain = words.map((word) => (isAcronym(word) && words.length > 1 ? word : spellOut(word))).join(" ");
  return plain === "parenthesized" || plain === "parens"
    ? "parentheses"
    : plain.replace(NEEDLESS, "").replace(CRYPTIC_PREFIX, "");
}

export function lastWordOf(name: string): string {
  return name.replace(/^.*(?=\p{Lu})/u, "");
}

/** Not a quoted token, nor a repeat such as `item+`. */
const isAuthorsName = (name: string): boolean => /^[\p{L}_][^+]*$/u.test(name);

export function nounIn(name: string): string | undefined {
  return isAuthorsName(name) ? NOUN.exec(plainWords(name))?.[0] : undefined;
}

/** As `"a"`, and with a short prefix as `rb"a"`. */
const startsAsString = (text: string): boolean => isQuote(text.replace(/^\w{0,3}/, "").charAt(0));
/** As `1` and `.5`. */
const startsAsNumber = (text: string): boolean => /^\.?\d/.test(text);
const startsAsName = (text: string): boolean => /^[\p{L}_$]/u.test(text);
export const isOperator = (text: string): boolean => /^[-+*/%<>=!&|^~]+$/.test(text);

/** What a text looks like, for a token that has no name to go by. */
export function nounFor(text: string): string | undefined {
  if (startsAsString(text)) return "string";
  if (startsAsNumber(text)) return "number";
  if (startsAsName(text)) return "name";
  return isOperator(text) ? "operator" : undefined;
}
