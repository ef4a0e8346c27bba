// Writes marks and declarations into a grammar's text, in its own layout.

import type { Change } from "../../../core/text/change.js";
import { groupBy } from "../../../core/text/groups.js";
import type { Draft } from "../draft.js";
import type { Span } from "../problem.js";
import type { Precedence } from "../source/generator.js";

const SPACE = String.raw`(?:\s|//.*|/\*[^]*?\*/)*`;

/** Where `pattern`, after any white space and comments, ends if it stands at `from`. */
export function endOf(text: string, from: number, pattern: string): number | undefined {
  const sticky = new RegExp(`(?=(${SPACE}))\\1(?:${pattern})`, "y");
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/** What parts the item at `offset` from one like it: a line break with its indentation, or a space. */
export function spacingAt(text: string, offset: number): string {
  const indent = /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(Math.max(0, offset - 200), offset));
  return indent ? lineEndOf(text) + indent[1] : " ";
}

export const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });

/** Removes an item with the spaces before it, and with its line if nothing else is on that line. */
export function removal(text: string, { from, to }: Span): Change {
  let start = from;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const lineBreak = /\r\n$|[\r\n]$/.exec(text.slice(Math.max(0, start - 2), start))?.[0];
  if (!lineBreak) return { from: start, to, insert: "" };
  const isAlone = /^[ \t]*[\r\n]/.test(text.slice(to));
  return { from: isAlone ? start - lineBreak.length : from, to, insert: "" };
}

export interface Site {
  readonly span: Span;
  readonly side: "before" | "after";
}

/** A mark on something that has a suffix needs parentheses, as in `(!p "else")?`. */
export function markChanges(text: string, marks: readonly (readonly [Site, string])[]): Change[] {
  const pieces = [...groupBy(marks, ([{ span }]) => `${span.from} ${span.to}`).values()].flatMap((own) => {
    const { from, to } = own[0][0].span;
    const on = (side: Site["side"]): string[] => [
      ...new Set(own.flatMap(([site, mark]) => (site.side === side ? mark : []))),
    ];
    const [open, close] = endOf(text, to, "[?*+]") ? "()" : ["", ""];
    // At one offset, the inner closes before the outer, and the outer opens before the inner.
    return [
      { at: from, order: text.length - to, insert: open + [...on("before"), ""].join(" ") },
      { at: to, order: -from - 1, insert: ["", ...on("after")].join(" ") + close },
    ];
  });
  const inOrder = pieces.filter(({ insert }) => insert).sort((a, b) => a.at - b.at || a.order - b.order);
  return [...groupBy(inOrder, ({ at }) => at)].map(([at, own]) =>
    insertion(at, own.map(({ insert }) => insert).join("")),
  );
}

export interface Level {
  readonly name: string;
  readonly type: Precedence["type"];
}

export const declared = ({ name, type }: Level): string => (type ? `${name} @${type}` : name);

export const precedencesOf = ({ builder }: Draft): readonly Precedence[] =>
  builder.ast.precedences?.items ?? [];

/** The generator multiplies a precedence's number by this, and adds or takes one for its associativity. */
const STEPS_PER_LEVEL = 4;

/** The one that a value in the generator's productions stands for. */
export function precedenceOf(draft: Draft, value: number): Precedence | undefined {
  const all = precedencesOf(draft);
  return all[all.length - Math.round(value / STEPS_PER_LEVEL)];
}

/** Declares `levels`, the highest first: just above `above`, or else below all others, so that those decide as before. */
export function declaration(draft: Draft, levels: readonly Level[], above?: Precedence): Change {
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

/** The changes of several cures as one list. Where each would start the list of precedences, they share one list. */
export function joinChanges(draft: Draft, changes: readonly Change[]): Change[] {
  if (precedencesOf(draft).length) return [...changes];
  // A declaration of one dummy name shows what stands before and after the names.
  const { from, insert } = declaration(draft, [{ name: "\0", type: null }]);
  const [before, after] = insert.split("\0");
  const isDeclaration = (change: Change): boolean => change.from === from && change.insert.startsWith(before);
  const entries = changes
    .filter(isDeclaration)
    .map((change) => change.insert.slice(before.length, change.insert.length - after.length));
  const others = changes.filter((change) => !isDeclaration(change));
  return entries.length ? [insertion(from, before + entries.join(", ") + after), ...others] : others;
}

/** A name like `wish` that is not in `taken`, which then has it too. */
export function freshName(wish: string, taken: Set<string>): string {
  const word = /\p{L}[\p{L}\d_]*/u.exec(wish)?.[0] ?? "choice";
  const base = word === word.toUpperCase() ? word.toLowerCase() : word[0].toLowerCase() + word.slice(1);
  let name = base;
  for (let serial = 2; taken.has(name); serial++) name = base + serial;
  taken.add(name);
  return name;
}
