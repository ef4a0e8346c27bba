import assert from "node:assert/strict";
import { typesModuleOf } from "#tools/cli/types-run.js";
import { readRepo } from "../../../support/cli.js";
import { assertAgrees, compile, PROBE, typedGrammar } from "../../../support/typed-views.js";

const blockOf = (language) =>
  new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "m").exec(readRepo("docs/types.md"))[1];

/** Each name is given to a rule, a token, a lower-case rule's group, or all of them. */
const ODD_NAMES = [
  ...`+ +1 +2 class Class CLASS constructor Constructor __proto__ toString hasOwnProperty NodeName Nodes Syntax Any Top Error
    Object Map Array Function Promise M Name name Children node NameNode Url URL url default 1 $ _ _kind _node _parent then Ünï 名前 😀 */ \${x} \\ " '`.split(
    /\s+/,
  ),
  "`",
  "a\nb",
  "\u2028",
  "\u202e",
];

function oddGrammar(nodeOf) {
  const rules = ODD_NAMES.map((name, i) => nodeOf(`n${i}[@name=${JSON.stringify(name)}]`, i));
  const all = ODD_NAMES.map((_, i) => `n${i}`).join(" ");
  return { text: `@top T { ${all} n0 }\n`, rules: rules.join("\n") };
}

const asRules = oddGrammar((head, i) => `${head} { "<${i}>" Word }`);
const asTokens = oddGrammar((head, i) => `${head} { "<${i}>w" }`);

/** A rule and a group for every capitalized word in a module, so that no type of its fixed part can clash. */
function clashingGrammar() {
  const words = [...new Set(typesModuleOf('@top T { "a" }').match(/\b[A-Z]\w*/g)), "__proto__"];
  const lower = (word) => word[0].toLowerCase() + word.slice(1);
  const names = [...new Set(words.map(lower))];
  const rules = names.map(
    (name, i) =>
      `${name}[@isGroup=${words.find((word) => lower(word) === name)}] { X${i} { "x" } | Y${i} { "y" } }`,
  );
  return `@top T { ${names.join(" ")} }\n${rules.join("\n")}`;
}

const GRAMMARS = {
  "rules.ts": `${asRules.text}${asRules.rules}\n@tokens { Word { "w" } }`,
  "tokens.ts": `${asTokens.text}@tokens { ${asTokens.rules} }`,
  "clashes.ts": clashingGrammar(),
  "bare.ts": '@top lower { "a" }',
};

const USES = `
import { is, validView, view, walk } from "./nodes.js";
import type { AnyNode, BinaryNode, Broken, Expression, NodeName, Nodes, Visitor } from "./nodes.js";
import { parser } from "./parser.js";

const tree = parser.parse("1");
export const names: NodeName[] = ["Binary", "+", "⚠"];
// @ts-expect-error: a typo in a name
export const typo: NodeName = "Binry";

export function forgetsGroups(node: Expression): void {
  switch (node.name) {
    case "Number":
    case "Binary":
      return;
    // @ts-expect-error: a typo in a case
    case "Grop":
      return;
    default:
      // @ts-expect-error: the switch is not exhaustive
      node satisfies never;
  }
}

export function sides(valid: BinaryNode, broken: Nodes<Broken>["Binary"]): unknown[] {
  return [
    valid.firstExpression satisfies Expression,
    valid satisfies BinaryNode<Broken>,
    broken.firstExpression?.name,
    // @ts-expect-error: a typo in an accessor
    valid.frstExpression,
    // @ts-expect-error: a broken tree can lack any child
    broken.firstExpression.name,
    // @ts-expect-error: a broken tree is not a valid one
    broken satisfies BinaryNode,
    // @ts-expect-error: a valid tree has no error nodes
    valid.children[0]?.name === "⚠",
    broken.children[0]?.name === "⚠",
  ];
}

export function narrows(node: AnyNode): Expression | "Program" | "Comment" | "*" | "+" | "-" {
  // @ts-expect-error: a typo in a union
  is(node, "Expresion");
  return is(node, "Expression") ? node : node.name;
}

// @ts-expect-error: the tree may have errors
validView(tree).expression;
walk(validView(tree)!, { Binary: (node) => node.firstExpression.name, "+": (node) => node.from });
// @ts-expect-error: the visitor of a broken tree gets broken nodes
walk(view(tree), { Binary: (node) => node.firstExpression.name });
// @ts-expect-error: a typo in a visitor
walk(view(tree), { Binry() {} });
export const forBoth: Visitor = {} as Visitor<Broken>;
`;

const ODD_USES = `
import { walk } from "./rules.js";
import type { Leaf } from "./tokens.js";
import type * as Tokens from "./tokens.js";
import type { ClassNode, NodeNameNode, TopNode } from "./rules.js";

export function use(top: TopNode, tokens: Tokens.TopNode): unknown[] {
  walk(top, {});
  walk(top, { constructor: (node) => node.word, class: (node) => node.word, toString: (node) => node.word });
  return [top.Class satisfies ClassNode, top.nodeName satisfies NodeNameNode, tokens.classToken satisfies Leaf<"class">];
}
`;

describe("a generated module", () => {
  let compiled;
  before(async () => {
    compiled = await compile({
      ...Object.fromEntries(
        Object.entries(GRAMMARS).map(([file, text]) => [file, typesModuleOf(text) + PROBE]),
      ),
      "nodes.ts": typesModuleOf(blockOf("lezer")),
      "parser.ts": 'import type { Parser } from "@lezer/common";\nexport declare const parser: Parser;',
      "evaluate.ts": blockOf("ts"),
      "uses.ts": USES,
      "odd-uses.ts": ODD_USES,
    });
  });

  it("compiles with odd names and with the example of the docs, and refuses typos", () => {
    assert.deepEqual(compiled.errors, []);
  });

  for (const file of ["rules.ts", "tokens.ts"])
    it(`gives and visits each oddly named node of ${file}`, () => {
      const views = typedGrammar(GRAMMARS[file]);
      const text = [...ODD_NAMES.keys(), 0].map((i) => `<${i}>w`).join("");
      const top = views.validView(views.parser.parse(text));
      const declared = compiled.declaredIn(file);
      assertAgrees(views, declared, top, text);
      const accessors = [...declared.nodes.get("T").keys()].filter((key) => key !== "children");
      assert.deepEqual(
        accessors.map((key) => top[key].name),
        [...ODD_NAMES, "+"],
      );

      const visited = [];
      views.walk(
        top,
        Object.fromEntries(ODD_NAMES.map((name) => [name, (node) => visited.push([name, node.name])])),
      );
      assert.deepEqual(
        visited,
        [...ODD_NAMES, "+"].map((name) => [name, name]),
      );
      views.walk(top, { class: () => visited.push("only") });
      assert.equal(visited.length, ODD_NAMES.length + 2);
    });

  it("has no line separators or invisible characters from the grammar", () => {
    assert.doesNotMatch(typesModuleOf(GRAMMARS["tokens.ts"]), /[\u2028\u202e]/);
  });
});
