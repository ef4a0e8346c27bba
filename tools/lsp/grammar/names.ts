// The names in a grammar's text. They come from a parser that recovers, so they are there while the text is broken.

import type { SyntaxNode, Tree } from "@lezer/common";
import { parser } from "@lezer/lezer";
import { unquote } from "../../../src/core/automaton/names.js";
import type { Range } from "../../../src/core/text/change.js";
import { groupBy } from "../../../src/core/text/groups.js";

/** Rules and tokens are both terms, and share their names. */
export type Space = "term" | "literal" | "parameter" | "precedence" | "ambiguity" | "dialect";

/** From the best place to jump to, to the worst. An `alias` is a `@name=`. */
const ROLES = ["declaration", "inline", "alias", "use"] as const;

export interface Name extends Range {
  readonly text: string;
  readonly space: Space;
  /** Equal for all that name the same thing. */
  readonly key: string;
  readonly role: (typeof ROLES)[number];
  readonly node: SyntaxNode;
}

export const termKey = (name: string): string => `term ${name}`;
/** `"a"` and `'a'` are the same token. */
export const literalKey = (quoted: string): string => `literal ${unquote(quoted) ?? quoted.slice(1, -1)}`;

const ROLE_UNDER: Readonly<Record<string, Name["role"]>> = {
  RuleDeclaration: "declaration",
  Token: "declaration",
  ElseToken: "declaration",
  LiteralTokenDeclaration: "declaration",
  Precedence: "declaration",
  ParamList: "declaration",
  DialectBody: "declaration",
  InlineRule: "inline",
};

export function ancestorOf(node: SyntaxNode | null, test: (node: SyntaxNode) => boolean): SyntaxNode | null {
  while (node && !test(node)) node = node.parent;
  return node;
}

export class GrammarNames {
  readonly tree: Tree;
  /** In the order of the text. */
  readonly all: Name[] = [];
  private readonly byKey: Map<string, Name[]>;

  constructor(readonly text: string) {
    this.tree = parser.parse(text);
    this.tree.iterate({
      enter: ({ node }) => {
        const name = this.nameOf(node);
        if (name) this.all.push(name);
      },
    });
    this.byKey = groupBy(this.all, ({ key }) => key);
  }

  get tops(): string[] {
    return this.all.flatMap(({ node, text }) => (node.prevSibling?.name === "@top" ? text : []));
  }

  at(offset: number): Name | undefined {
    return this.all.findLast(({ from, to }) => from <= offset && offset <= to);
  }

  occurrencesOf(key: string): readonly Name[] {
    return this.byKey.get(key) ?? [];
  }

  /** Inline rules can share a name. What has no definition, as most literals, stands where it is first used. */
  definitionsOf(key: string): Name[] {
    const all = this.occurrencesOf(key);
    const best = ROLES.find((role) => all.some((name) => name.role === role));
    return best === "use" ? all.slice(0, 1) : all.filter(({ role }) => role === best);
  }

  isToken(key: string): boolean {
    const [first] = this.definitionsOf(key);
    return !!ancestorOf(first?.node ?? null, ({ name }) => name === "TokensBody");
  }

  textOf(node: Range | null): string {
    return node ? this.text.slice(node.from, node.to) : "";
  }

  private nameOf(node: SyntaxNode): Name | undefined {
    const { from, to, parent } = node;
    const [under = "", text] = [parent?.name, node.firstChild ? "" : this.textOf(node)];
    const named = (space: Space, key = `${space} ${text}`, role = ROLE_UNDER[under] ?? "use"): Name => ({
      from,
      to,
      text,
      space,
      key,
      role,
      node,
    });
    if (!text) return undefined;
    if (node.name === "PrecedenceName") return named("precedence");
    if (node.name === "Literal")
      return under === "Prop" || node.prevSibling?.name === "from"
        ? undefined
        : named("literal", literalKey(text));
    if (under === "ParamList" && node.name === "Name")
      return named("parameter", `parameter ${parent!.from} ${text}`);
    if (node.name === "RuleName" && under !== "ScopedName") {
      const parameters = ancestorOf(node, ({ name }) => name === "RuleDeclaration")?.getChild("ParamList");
      const isParameter =
        !ROLE_UNDER[under] && parameters?.getChildren("Name").some((each) => this.textOf(each) === text);
      return isParameter ? named("parameter", `parameter ${parameters!.from} ${text}`) : named("term");
    }
    if (node.name !== "Name") return undefined;
    if (under === "AmbiguityMarker") return named("ambiguity");
    const prop = under === "Prop" && node.prevSibling ? this.textOf(parent!.firstChild) : "";
    if (under === "DialectBody" || prop === "@dialect") return named("dialect");
    const isWholeValue = node.prevSibling?.name === "=" && !node.nextSibling;
    return prop === "@name" && isWholeValue ? named("term", termKey(text), "alias") : undefined;
  }
}
