// An index of the names in a grammar's text, for navigation, renaming and colours. It uses the `@lezer/lezer` parser,
// which recovers from errors, so it also works while the text is broken.

import type { SyntaxNode, Tree } from "@lezer/common";
import { parser } from "@lezer/lezer";
import { unquote } from "../../../src/core/automaton/names.js";
import type { Range } from "../../../src/core/text/change.js";
import { groupBy } from "../../../src/core/text/groups.js";

/** Rules and tokens are both terms, and share one namespace. */
export type Namespace = "term" | "literal" | "parameter" | "precedence" | "ambiguity" | "dialect";

/** How a name occurs, with the best target for "go to definition" first. An `alias` is the value of a `@name=`. */
const ROLES = ["declaration", "inline", "alias", "use"] as const;

export interface GrammarName extends Range {
  readonly text: string;
  readonly space: Namespace;
  /** The key is equal for all occurrences that refer to the same thing. */
  readonly key: string;
  readonly role: (typeof ROLES)[number];
  readonly node: SyntaxNode;
}

export const termKey = (name: string): string => `term ${name}`;
/** `"a"` and `'a'` are the same token. */
export const literalKey = (quoted: string): string => `literal ${unquote(quoted) ?? quoted.slice(1, -1)}`;

const ROLE_BY_PARENT: Readonly<Record<string, GrammarName["role"]>> = {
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
  /** Every occurrence of a name, in the order of the text. */
  readonly all: GrammarName[] = [];
  private readonly byKey: Map<string, GrammarName[]>;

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

  at(offset: number): GrammarName | undefined {
    return this.all.findLast(({ from, to }) => from <= offset && offset <= to);
  }

  occurrencesOf(key: string): readonly GrammarName[] {
    return this.byKey.get(key) ?? [];
  }

  /** Inline rules can share a name. For a name with no definition, like most literals, this returns its first use. */
  definitionsOf(key: string): GrammarName[] {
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

  private nameOf(node: SyntaxNode): GrammarName | undefined {
    const { from, to, parent } = node;
    const [parentName = "", text] = [parent?.name, node.firstChild ? "" : this.textOf(node)];
    const named = (
      space: Namespace,
      key = `${space} ${text}`,
      role = ROLE_BY_PARENT[parentName] ?? "use",
    ): GrammarName => ({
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
      return parentName === "Prop" || node.prevSibling?.name === "from"
        ? undefined
        : named("literal", literalKey(text));
    if (parentName === "ParamList" && node.name === "Name")
      return named("parameter", `parameter ${parent!.from} ${text}`);
    if (node.name === "RuleName" && parentName !== "ScopedName") {
      const parameters = ancestorOf(node, ({ name }) => name === "RuleDeclaration")?.getChild("ParamList");
      const isParameter =
        !ROLE_BY_PARENT[parentName] &&
        parameters?.getChildren("Name").some((each) => this.textOf(each) === text);
      return isParameter ? named("parameter", `parameter ${parameters!.from} ${text}`) : named("term");
    }
    if (node.name !== "Name") return undefined;
    if (parentName === "AmbiguityMarker") return named("ambiguity");
    const prop = parentName === "Prop" && node.prevSibling ? this.textOf(parent!.firstChild) : "";
    if (parentName === "DialectBody" || prop === "@dialect") return named("dialect");
    const isWholeValue = node.prevSibling?.name === "=" && !node.nextSibling;
    return prop === "@name" && isWholeValue ? named("term", termKey(text), "alias") : undefined;
  }
}
