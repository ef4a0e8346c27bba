// Guesses a highlighting tag for each node of a grammar, from the node's name and from the text of its token.

import type { NodeType } from "@lezer/common";
import { unquote } from "../../src/core/automaton/names.js";
import { groupBy } from "../../src/core/text/groups.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { keyOf, selectorOf } from "./templates.js";

/** The first pattern that matches decides. */
type TagRules = readonly (readonly [pattern: RegExp, tag: string])[];

/** These kinds of nodes are often rules. A `StringExpression` is not one of them, because its name goes on. */
const BY_NAME: TagRules = [
  [/(?<!Multi)(Line|Single)Comment$/, "lineComment"],
  [/(Block|Multi[lL]ine)Comment$/, "blockComment"],
  [/Comment$/, "comment"],
  [/Escape(Sequence)?$/, "escape"],
  [/Reg[eE]xp?(Literal)?$/, "regexp"],
  [/(String|^Char|^Character|^Rune)(Literal|Lit)?$/, "string"],
  [/(Number|Numeral|Integer|Float|Decimal|^Int)(Literal|Lit)?$/, "number"],
  [/^(Bool|Boolean)(Literal|Lit)?$|^(True|False)$/, "bool"],
  [/^(Null|Nil|None)(Literal|Lit)?$/, "null"],
  [/(Op|Operator)$/, "operator"],
];

/** A rule with such a name may be a whole expression, so these apply only to a single token. */
const BY_NAME_OF_TOKEN: TagRules = [
  [/^(Property|Field|Attribute|Key)(Name|Identifier|Definition)?$/, "propertyName"],
  [/^(Type|Class)(Name|Identifier|Definition)$/, "typeName"],
  [/^Label(Name)?$/, "labelName"],
  [/^Tag(Name)?$/, "tagName"],
  [/(Name|Identifier|Ident|Id|Variable|Symbol|VariableDefinition)$/, "variableName"],
];

const BY_TEXT: TagRules = [
  [/^(true|false)$/i, "bool"],
  [/^(null|nil|none)$/i, "null"],
  [/^[@#]?\p{L}[\p{L}\d_-]*$/u, "keyword"],
  [/^[()]$/, "paren"],
  [/^[[\]]$/, "squareBracket"],
  [/^[{}]$/, "brace"],
  [/^[,;]$/, "separator"],
  [/^[.:]+$/, "punctuation"],
  [/^[-+*/%^&|~!?<>=.:#]+$/, "operator"],
];

const tagIn = (rules: TagRules, text: string): string | undefined =>
  rules.find(([pattern]) => pattern.test(text))?.[1];

/** Lists the node types that a tree can show by name, apart from its top and its errors. */
export function namedNodes({ source }: LoadedGrammar): NodeType[] {
  return source.parser().nodeSet.types.filter(({ name, isTop, isError }) => name && !isTop && !isError);
}

/** Returns the text of a keyword or of punctuation. Returns an empty text for any other term. */
export function literalTextOf({ grammar }: LoadedGrammar, term: number): string {
  const token = grammar.automaton.tokens.get(term);
  if (token?.kind === "fixed") return token.sample ?? "";
  // A keyword's name is its quoted text, perhaps after the token that it specializes, as in `Name/"if"`.
  return (token?.kind === "keyword" && unquote(grammar.names[term].replace(/^[^"]*\//, ""))) || "";
}

function guessTag(loaded: LoadedGrammar, { id, name }: NodeType): string | undefined {
  const { automaton, items } = loaded.grammar;
  const isToken = (term: number): boolean => automaton.tokens.has(term);
  // A token of an external tokenizer or specializer has no known text, but a keyword is usually named after its text.
  const text = literalTextOf(loaded, id) || (isToken(id) && /^\P{Lu}/u.test(name) ? name : "");
  // A keyword such as `String` has the name of its own text, and is not a string.
  if (text === name) return tagIn(BY_TEXT, text);
  const productions = items.productions.filter(({ rule }) => rule === id);
  const isOneToken = productions.every(({ parts }) => parts.length === 1 && isToken(parts[0]));
  return (
    tagIn(BY_NAME, name) ?? (isOneToken ? tagIn(BY_NAME_OF_TOKEN, name) : undefined) ?? tagIn(BY_TEXT, text)
  );
}

/** Returns a module that exports the guessed tags under that name. */
export function highlightModule(loaded: LoadedGrammar, exportName: string): string {
  const byTag = groupBy(namedNodes(loaded), (node) => guessTag(loaded, node));
  const lines = [...byTag].flatMap(([tag, nodes]) => {
    const selectors = new Set(nodes.map(({ name }) => selectorOf(name)));
    return tag ? `  ${keyOf([...selectors].join(" "))}: tags.${tag},\n` : [];
  });
  const value = `styleTags({\n${lines.join("")}})`;
  // These names cannot be declared in the module, but it can export them.
  const needsAlias = ["tags", "styleTags", "default"].includes(exportName);
  return (
    "// The highlighting tags of the grammar's nodes. They were guessed from the nodes' names, so edit them freely.\n\n" +
    'import { styleTags, tags } from "@lezer/highlight";\n\n' +
    (needsAlias
      ? `const highlighting = ${value};\n\nexport { highlighting as ${exportName} };\n`
      : `export const ${exportName} = ${value};\n`)
  );
}
