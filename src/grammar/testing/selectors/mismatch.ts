// Says why no node matches a selector, and what the author may have meant.

import type { NodeType } from "@lezer/common";
import type { Grammar } from "../../../core/automaton/grammar.js";
import { oneLine } from "../../../core/text/printable.js";
import { nearest } from "../../../core/text/suggest.js";
import { ANY_PARENT, groupsOf } from "./nesting.js";
import type { NodeNesting, PathStep } from "./nesting.js";
import { readSelector, writeSelector } from "./selector.js";
import type { NodeSelector, SelectorSyntax } from "./selector.js";

const MAX_LISTED_NAMES = 5;
/** A longer way from a parent to a node is more likely a coincidence of the grammar than what the author meant. */
const MAX_MISSING_STEPS = 2;
/** One edit turns any short name into another, such as `+` into `-`, so short names get no suggestion. */
const MIN_TYPO_LENGTH = 4;

const code = (text: string): string => `\`${oneLine(text)}\``;

function listNames(types: readonly NodeType[]): string {
  const names = [...new Set(types.map(({ name }) => name))].sort().map(code);
  const hidden = names.length - MAX_LISTED_NAMES;
  if (hidden > 1) return `${names.slice(0, MAX_LISTED_NAMES).join(", ")} or one of ${hidden} others`;
  return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" or ");
}

export class SelectorJudge {
  /** `written` holds all selectors of the same object. They are not suggested, since the author has them already. */
  constructor(
    private readonly grammar: Grammar,
    private readonly nesting: NodeNesting,
    private readonly syntax: SelectorSyntax,
    private readonly written: ReadonlySet<string>,
  ) {}

  /** Returns the message for a selector that no node can match, or else null. */
  mismatchOf(text: string): string | null {
    const selector = readSelector(text, this.syntax);
    const broken = this.nesting.findBreak(selector.path);
    if (!broken) return null;
    const step = selector.path[broken.index];
    const isKnown = step === ANY_PARENT || this.nesting.named(step).length > 0;
    const reason = isKnown
      ? this.explainParent(selector, broken.index, broken.children)
      : this.explainName(selector, broken.index, broken.children);
    return `No node matches ${code(text)}. ${reason}`.trim();
  }

  private explainName(selector: NodeSelector, index: number, children: readonly NodeType[]): string {
    const { grammar, nesting } = this;
    const name = selector.path[index]!;
    if (nesting.matching(name).length)
      return `${code(name)} is a group, and a parent in a path must be the name of a node.${this.realParents(children)}`;
    if (/\s/.test(name)) return "Only spaces can separate selectors, and not line breaks or tabs.";
    const asPath = readSelector(name, "styleTags");
    if (this.syntax === "add" && nesting.matching(asPath.path.at(-1)!).length)
      return "`add` takes plain names of nodes and groups. Paths, quotes and `!` work only in `styleTags`.";

    const suggestion = this.suggestName(selector, index);
    if (grammar.findToken(JSON.stringify(name)) !== undefined) {
      const cure = grammar.keywordsOf(name).length
        ? `Give its \`@specialize\` or \`@extend\` a \`@name\`.`
        : `List ${code(JSON.stringify(name))} in \`@tokens\`, or select the node that holds it.`;
      return `The token ${code(name)} makes no node of that name.${suggestion || ` ${cure}`}`;
    }
    if (grammar.findRules(name).length || grammar.findToken(name) !== undefined)
      return `${code(name)} is in the grammar, but makes no node of that name.${suggestion}`;
    const subject = selector.path.length > 1 ? `called ${code(name)}` : "of that name";
    return `The grammar has no node ${subject}.${suggestion || this.realParents(children)}`;
  }

  private explainParent(selector: NodeSelector, index: number, children: readonly NodeType[]): string {
    const parent = selector.path[index];
    const child = writeSelector({ path: selector.path.slice(index + 1), ending: "" }, this.syntax);
    if (!this.nesting.parentsOf(children).length) return `No rule has ${code(child)} as a child.`;
    const between = this.nesting.namesBetween(parent!, children);
    const longer =
      between && between.length <= MAX_MISSING_STEPS && selector.path.toSpliced(index + 1, 0, ...between);
    const suggestion = this.suggestName(selector, index) || (longer ? this.suggest(selector, longer) : "");
    return `${code(parent!)} is never the direct parent of ${code(child)}.${this.realParents(children)}${suggestion}`;
  }

  private realParents(children: readonly NodeType[]): string {
    const parents = this.nesting.parentsOf(children);
    return parents.length ? ` The parent can be ${listNames(parents)}.` : "";
  }

  /** Suggests the nearest name with which the whole selector can match. */
  private suggestName(selector: NodeSelector, index: number): string {
    const name = selector.path[index]!;
    const names = new Set(this.nesting.types.flatMap((type) => [type.name, ...groupsOf(type)]));
    const fitting = [...names].filter((each) => this.suggest(selector, selector.path.with(index, each)));
    const near = nearest(name, fitting, name.length < MIN_TYPO_LENGTH ? 0 : undefined);
    return near ? this.suggest(selector, selector.path.with(index, near)) : "";
  }

  /** Returns the sentence that suggests another path, or nothing if that path is no better. */
  private suggest({ ending }: NodeSelector, path: readonly PathStep[]): string {
    const text = writeSelector({ path, ending }, this.syntax);
    return this.written.has(text) || this.nesting.findBreak(path) ? "" : ` Did you mean ${code(text)}?`;
  }
}
