// Finds a plain English noun for a token or a rule, so that messages need not use the grammar's own names. The noun
// comes from the term's name, or else from a text that it matches. For example, `Ident` and `identifier` both give
// "name".

import { isQuote } from "../../core/text/punctuation.js";

/** Plain words for the abbreviations and jargon in grammars. Each pair is `word:plain`, and `_` stands for a space. */
const PLAIN_WORDS = new Map(
  (
    "arg:argument args:arguments param:parameter params:parameters expr:expression stmt:statement " +
    "decl:declaration def:definition op:operator ident:name identifier:name id:name func:function " +
    "fn:function paren:parenthesized var:variable const:constant int:integer str:string num:number " +
    "char:character elem:element attr:attribute prop:property ref:reference spec:specification " +
    "assign:assignment bool:boolean newline:line_break eol:line_break lit:literal arith:arithmetic " +
    "compare:comparison cond:condition val:value obj:object pat:pattern impl:implementation " +
    "inst:instruction"
  )
    .split(" ")
    .map((pair) => pair.replace("_", " ").split(":") as [string, string]),
);

/** The nouns that helper rules are usually named after, and that every reader knows. */
const COMMON_NOUN =
  /\b(expression|statement|declaration|definition|pattern|type|value|name|parameter|argument|operator|number|string|comment|block|item|member|field|element|property|attribute|line break)\b/;

/** Splits a name such as `JSXOpenTag` or `open_tag` into words. It ignores arguments, so `list<item>` gives `list`. */
function wordsOf(name: string): string[] {
  const withoutArguments = name.replace(/<.*/s, "");
  return withoutArguments.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+/gu) ?? [];
}

const isAllCapitals = (word: string): boolean => /^\p{Lu}{2,}$/u.test(word);

/** Matches a word that tells the reader nothing: "string (literal)", "call (body)", "(binary) expression". */
const NEEDLESS_WORD =
  /(?<!ed) (literal|descriptor|token|node)$|(?<=call) body$|^(binary|unary|expression) (?=expression|statement)/;
/** Matches a first word of two letters that is not an English word, such as the "ms" of `MsCallModifier`. */
const CRYPTIC_PREFIX = /^(?!a[st]|by|[dgnt]o|i[fns]|o[fnr]|up)[a-z]{2} /;

/** Turns the name of a term into plain words. For example, `ArgList` gives "argument list". */
export function plainWords(name: string): string {
  const words = wordsOf(name);
  const toPlainWord = (word: string): string => {
    // `JSX` in `JSXOpenTag` is an acronym, and keeps its capitals. `NUMBER` on its own is not an acronym.
    const isAcronym = isAllCapitals(word) && words.length > 1;
    return isAcronym ? word : (PLAIN_WORDS.get(word.toLowerCase()) ?? word.toLowerCase());
  };
  const phrase = words.map(toPlainWord).join(" ");
  if (phrase === "parenthesized" || phrase === "parens") return "parentheses";
  return phrase.replace(NEEDLESS_WORD, "").replace(CRYPTIC_PREFIX, "");
}

/** Returns a name from its last capital on. For `CallExpression` that is `Expression`. */
export function lastWordOf(name: string): string {
  return name.replace(/^.*(?=\p{Lu})/u, "");
}

/** Whether the grammar's author chose this name. The generator names quoted tokens, and repeats such as `item+`. */
const isAuthorsName = (name: string): boolean => /^[\p{L}_][^+]*$/u.test(name);

/**
 * Returns the first common noun in the name of a term. For `expressionNoComma` that is "expression", and the rest of
 * the name matters only to the grammar's author.
 */
export function nounInName(name: string): string | undefined {
  return isAuthorsName(name) ? COMMON_NOUN.exec(plainWords(name))?.[0] : undefined;
}

/** Whether the name of a node says that it is a comment, as `LineComment` does. */
export const isCommentName = (name = ""): boolean => /comment/i.test(name);

/** Whether `text` starts with a quote, perhaps after a short prefix as in `rb"a"`. */
const startsAsString = (text: string): boolean => isQuote(text.replace(/^\w{0,3}/, "").charAt(0));
/** Whether `text` starts like `1` or `.5`. */
const startsAsNumber = (text: string): boolean => /^\.?\d/.test(text);
const startsAsName = (text: string): boolean => /^[\p{L}_$]/u.test(text);
export const isOperator = (text: string): boolean => /^[-+*/%<>=!&|^~]+$/.test(text);

/**
 * Returns what a text looks like: "string", "number", "name" or "operator". It helps where a token has no good name.
 */
export function nounForText(text: string): string | undefined {
  if (startsAsString(text)) return "string";
  if (startsAsNumber(text)) return "number";
  if (startsAsName(text)) return "name";
  return isOperator(text) ? "operator" : undefined;
}
