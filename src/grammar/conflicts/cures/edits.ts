// Makes the text changes that add markers and precedence declarations to a grammar. They follow the grammar's own
// indentation and line endings.

import type { Change } from "../../../core/text/change.js";
import { groupBy } from "../../../core/text/groups.js";
import type { DraftGrammar } from "../draft.js";
import type { GrammarSpan } from "../problem.js";
import type { Precedence } from "../source/generator.js";

const SPACE = String.raw`(?:\s|//.*|/\*[^]*?\*/)*`;

/** Matches `pattern` at `from`, after any white space and comments. Returns the offset where the match ends. */
export function endOf(text: string, from: number, pattern: string): number | undefined {
  const sticky = new RegExp(`(?=(${SPACE}))\\1(?:${pattern})`, "y");
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/**
 * Returns the white space that separates the list item at `offset` from a new item: a line break with the same
 * indentation if the item starts its line, and otherwise a space.
 */
export function spacingAt(text: string, offset: number): string {
  const indent = /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(Math.max(0, offset - 200), offset));
  return indent ? lineEndOf(text) + indent[1] : " ";
}

export const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });

/** Removes an item with the spaces before it, and with its line if nothing else is on that line. */
export function removal(text: string, { from, to }: GrammarSpan): Change {
  let start = from;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const lineBreak = /\r\n$|[\r\n]$/.exec(text.slice(Math.max(0, start - 2), start))?.[0];
  if (!lineBreak) return { from: start, to, insert: "" };
  const isAlone = /^[ \t]*[\r\n]/.test(text.slice(to));
  return { from: isAlone ? start - lineBreak.length : from, to, insert: "" };
}

/** Where a marker goes: before or after a span of the grammar's text. */
export interface MarkerPosition {
  readonly span: GrammarSpan;
  readonly side: "before" | "after";
}

/** Returns the changes that insert markers. An expression with a suffix gets parentheses, as in `(!p "else")?`. */
export function markerChanges(
  text: string,
  markers: readonly (readonly [MarkerPosition, string])[],
): Change[] {
  const insertions = [...groupBy(markers, ([{ span }]) => `${span.from} ${span.to}`).values()].flatMap(
    (atSpan) => {
      const { from, to } = atSpan[0][0].span;
      const on = (side: MarkerPosition["side"]): string[] => [
        ...new Set(atSpan.flatMap(([position, marker]) => (position.side === side ? marker : []))),
      ];
      const [open, close] = endOf(text, to, "[?*+]") ? "()" : ["", ""];
      // `order` sorts the insertions at one offset: an inner span closes before an outer span, and opens after it.
      return [
        { at: from, order: text.length - to, insert: open + [...on("before"), ""].join(" ") },
        { at: to, order: -from - 1, insert: ["", ...on("after")].join(" ") + close },
      ];
    },
  );
  const inOrder = insertions.filter(({ insert }) => insert).sort((a, b) => a.at - b.at || a.order - b.order);
  return [...groupBy(inOrder, ({ at }) => at)].map(([at, atOffset]) =>
    insertion(at, atOffset.map(({ insert }) => insert).join("")),
  );
}

export interface PrecedenceLevel {
  readonly name: string;
  readonly type: Precedence["type"];
}

export const declared = ({ name, type }: PrecedenceLevel): string => (type ? `${name} @${type}` : name);

export const precedencesOf = ({ builder }: DraftGrammar): readonly Precedence[] =>
  builder.ast.precedences?.items ?? [];

/** The generator multiplies a precedence's number by this, and adds or takes one for its associativity. */
const STEPS_PER_LEVEL = 4;

/** Returns the declared precedence that a number in the generator's productions stands for. */
export function precedenceOf(draft: DraftGrammar, value: number): Precedence | undefined {
  const all = precedencesOf(draft);
  return all[all.length - Math.round(value / STEPS_PER_LEVEL)];
}

/**
 * Returns the change that declares `levels`, the highest first. They go just above the precedence `above`. Without it
 * they go below all others, so that the existing precedences decide as they did before.
 */
export function declaration(
  draft: DraftGrammar,
  levels: readonly PrecedenceLevel[],
  above?: Precedence,
): Change {
  const { text, builder } = draft;
  const block = builder.ast.precedences;
  const entries = levels.map(declared);
  if (!block) return insertion(builder.ast.start, `@precedence { ${entries.join(", ")} }${lineEndOf(text)}`);
  const neighbour = above ?? block.items.at(-1);
  if (!neighbour)
    return insertion(endOf(text, block.start + "@precedence".length, "\\{")!, ` ${entries.join(", ")}`);
  const { start, name } = neighbour.id;
  const comma = `,${spacingAt(text, start)}`;
  if (above) return insertion(start, [...entries, ""].join(comma));
  const end = endOf(text, start + name.length, "@\\w+") ?? start + name.length;
  return insertion(end, ["", ...entries].join(comma));
}

/**
 * Joins the changes of several cures. If the grammar has no precedences yet, each cure would start a list of its own,
 * so their declarations are merged into one list.
 */
export function joinChanges(draft: DraftGrammar, changes: readonly Change[]): Change[] {
  if (precedencesOf(draft).length) return [...changes];
  // Declare one dummy name, to learn what text stands before and after the names.
  const { from, insert } = declaration(draft, [{ name: "\0", type: null }]);
  const [before, after] = insert.split("\0");
  const isDeclaration = (change: Change): boolean => change.from === from && change.insert.startsWith(before);
  const entries = changes
    .filter(isDeclaration)
    .map((change) => change.insert.slice(before.length, change.insert.length - after.length));
  const others = changes.filter((change) => !isDeclaration(change));
  return entries.length ? [insertion(from, before + entries.join(", ") + after), ...others] : others;
}

/** Makes a name from `suggestion` that is not in `taken`, and adds it to `taken`. */
export function freshName(suggestion: string, taken: Set<string>): string {
  const word = /\p{L}[\p{L}\d_]*/u.exec(suggestion)?.[0] ?? "choice";
  const base = word === word.toUpperCase() ? word.toLowerCase() : word[0].toLowerCase() + word.slice(1);
  let name = base;
  for (let serial = 2; taken.has(name); serial++) name = base + serial;
  taken.add(name);
  return name;
}
