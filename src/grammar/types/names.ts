// Chooses the names of the accessors and types in a generated module. docs/types.md states these rules for users, whose
// code depends on them.

import { isWord } from "./hidden-rules.js";
import type { Source } from "./patterns.js";
import type { Slot } from "./slots.js";

export const ERROR_NAME = "⚠";

/** The members that every view has, including those of `Object`. */
const VIEW_MEMBERS = `name node from to parent children firstChild nextSibling mounted treeIsValid text
  _kind _piece _index _parent _node _found
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf toJSON __proto__
  __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`.split(/\s+/);

/** The types that the fixed part of a module declares or uses. */
const FIXED_TYPES =
  `AnyNode Broken Child ErrorNode Found Function GrammarNode Handler IterMode Kind Leaf M Map Missing Mode ModeOf Move
  NodeName NodeProp Nodes NodeSet NodeType NodeView Object Pick Piece Reader Record Set Shape SkippedNode States Stray
  SyntaxNode Table TopNode Transition Tree TreeBuffer Uint16Array Unions View Visitor WeakMap`.split(/\s+/);

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
/** An accessor for more sources than this is named after the first source only. */
const MAX_SOURCES_IN_NAME = 3;

// Lezer allows nearly any character beyond ASCII in a name. A module uses the letters that every TypeScript release and
// target accepts in an identifier: the Latin, Greek, Cyrillic, kana and common Han letters.
const LETTERS = "A-Za-z_$À-ÖØ-öø-ſΑ-ΡΣ-ώЁ-ЌЎ-яё-ќぁ-んァ-ヶ一-龥";
const PLAIN_IDENTIFIER = new RegExp(`^[${LETTERS}][${LETTERS}\\d]*$`);
const PLAIN_WORDS = new RegExp(`[${LETTERS}\\d]+`, "g");

/** Whether a name can be written without quotes. */
export const isPlain = (name: string): boolean => PLAIN_IDENTIFIER.test(name);

const isCapitalized = (name: string): boolean => /^\p{Lu}/u.test(name);
const capitalize = (name: string): string => name.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

/** `Call` becomes `call`, `JSXTag` becomes `jsxTag`, and `URL` becomes `url`. */
const decapitalize = (name: string): string =>
  name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());

function plural(name: string): string {
  if (/(ss|x|ch|sh)$/.test(name)) return `${name}es`;
  if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
  return /[a-rt-z]$/i.test(name) ? `${name}s` : name;
}

/** Returns the first candidate that is free, or else the last candidate with a number. The result is then taken. */
function claim(taken: Set<string>, ...candidates: string[]): string {
  let name = candidates.find((candidate) => !taken.has(candidate));
  for (let number = 2; name === undefined || taken.has(name); number++)
    name = `${candidates.at(-1)}_${number}`;
  taken.add(name);
  return name;
}

export const isKeyword = ({ kind, name }: Source): boolean => kind === "token" && /^\p{Ll}/u.test(name);

const wordFor = (source: Source): string =>
  isKeyword(source) ? `${source.name}Token` : decapitalize(source.name);

function joined(words: readonly string[]): string {
  const shown = words.length > MAX_SOURCES_IN_NAME ? [words[0], "other"] : words;
  return shown.map((word, i) => (i ? capitalize(word) : word)).join("Or");
}

function numbered(name: string, index: number): string {
  if (!isWord(name) || index >= ORDINALS.length) return `${name}${index + 1}`;
  return ORDINALS[index] + capitalize(name);
}

/** Names the accessors of one node. `operators` are the slots of its accessor `operator`, if it has one. */
export function accessorNames(
  accessors: readonly { slots: readonly Slot[]; count: string }[],
  operators?: readonly Slot[],
): string[] {
  const drafts = accessors.map(({ slots, count }) => {
    if (slots === operators) return { usual: "operator", exact: "operatorToken", position: 0 };
    const sources = slots.flatMap(({ source }) => source ?? []);
    const spell = (word: (source: Source) => string): string => {
      const name = joined([...new Set(sources.map(word))]);
      return count === "many" ? plural(name) : name;
    };
    const position = Math.min(...slots.flatMap((slot) => (slot.source ? slot.position : [])));
    return { usual: spell(wordFor), exact: spell(({ name }) => name), position };
  });
  const taken = new Set(VIEW_MEMBERS);
  return drafts.map((draft) => {
    // Names that differ only in case, such as `Url` and `URL`, keep their spelling.
    const clashes = drafts.some(({ usual, exact }) => usual === draft.usual && exact !== draft.exact);
    const base = clashes ? draft.exact : draft.usual;
    const alike = drafts.filter(({ exact }) => exact === draft.exact).sort((a, b) => a.position - b.position);
    const name = alike.length > 1 ? numbered(base, alike.indexOf(draft)) : base;
    return claim(taken, name, name.endsWith("Node") ? name : `${name}Node`);
  });
}

/** Hands out the names of the types in one module. */
export class TypeNames {
  private readonly taken = new Set(FIXED_TYPES);

  /** Returns null for a keyword or punctuation without children, which needs no name of its own. */
  ofNode(name: string, isLeaf: boolean): string | null {
    if (isLeaf && !(isPlain(name) && isCapitalized(name))) return null;
    const stem = TypeNames.stemOf([name]);
    return claim(this.taken, `${stem}Node`, `${stem}View`);
  }

  ofUnion(kind: "group" | "role", stem: string): string {
    return claim(this.taken, stem, stem + (kind === "group" ? "Group" : "Rule"));
  }

  /** Joins the words in some texts into a capitalized identifier. */
  static stemOf(texts: readonly string[]): string {
    const words = texts.flatMap((text) => text.match(PLAIN_WORDS) ?? []);
    const stem = words.map((word) => (isPlain(`_${capitalize(word)}`) ? capitalize(word) : word)).join("");
    return isPlain(stem) ? stem : `Unnamed${stem}`;
  }
}
