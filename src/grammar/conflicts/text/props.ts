// Finds the prop that the generator has refused. For these mistakes, the generator's message has no position.

import { grammarWordAt } from "../generator-words.js";
import { problem } from "../problem.js";
import type { GrammarProblem } from "../problem.js";
import { Scopes } from "./scopes.js";
import { descendantsOf, tokenBlocksOf } from "./syntax.js";
import type { FileSyntax, PropSyntax } from "./syntax.js";

/** What a prop is written on. A `@specialize` and an `@extend` count as tokens. */
type PropOwner = "token" | "top" | "inline rule" | "rule";

interface PropMistake {
  readonly name: string;
  /** The advice for each kind of owner that cannot have the prop. */
  readonly advice: Partial<Record<PropOwner, string>>;
}

const onRuleOnly = (name: string): PropMistake => ({
  name,
  advice: {
    token: `This is a token. Move \`@${name}\` to a rule that uses the token.`,
    top: `This is a top rule. Move its body to a rule of its own, and give \`@${name}\` to that rule.`,
  },
});

const MISPLACED = new Map<string, PropMistake>([
  ["Dynamic precedence can only be specified on nonterminals", onRuleOnly("dynamicPrecedence")],
  ["'@isGroup' can only be specified on nonterminals", onRuleOnly("isGroup")],
  [
    "Inline can only be specified on nonterminals",
    {
      name: "inline",
      advice: {
        token: "This is a token, so remove `@inline`.",
        top: "This is a top rule, so remove `@inline`.",
        "inline rule": "This rule is defined inside another rule. Define it on its own, or remove `@inline`.",
      },
    },
  ],
]);

const BAD_PRECEDENCE = "The '@dynamicPrecedence' rule prop must hold an integer between -10 and 10";

const isPrecedence = ({ value }: PropSyntax): boolean =>
  value.length === 1 && /^-?(\d|10)$/.test(value[0].value ?? "");

/** Lists the built-in props of a grammar, in the order of the text. */
function builtInPropsOf(file: FileSyntax): [PropSyntax, PropOwner][] {
  const { tops, rules, tokenRules, otherTokens } = new Scopes(file);
  const inner = [...tops.values(), ...rules.values()].flatMap(({ expr }) => descendantsOf(expr));
  const literals = tokenBlocksOf(file).flatMap(({ literals = [] }) => literals);
  const owners: [Iterable<object>, PropOwner][] = [
    [[...tokenRules.values(), ...otherTokens.values(), ...literals, ...inner], "token"],
    [tops.values(), "top"],
    [inner.flatMap(({ rule }) => rule ?? []), "inline rule"],
    [rules.values(), "rule"],
  ];
  const propsOf = (owner: { readonly props?: readonly PropSyntax[] }): PropSyntax[] =>
    (owner.props ?? []).filter(({ at }) => at);
  return owners
    .flatMap(([all, owner]) =>
      [...all].flatMap(propsOf).map((prop): [PropSyntax, PropOwner] => [prop, owner]),
    )
    .sort(([a], [b]) => a.start - b.start);
}

/** `refusal` is the generator's message. The result is empty if that message is not about such a prop. */
export function refusedPropsOf(text: string, file: FileSyntax, refusal: string): GrammarProblem[] {
  const misplaced = MISPLACED.get(refusal);
  if (!misplaced && refusal !== BAD_PRECEDENCE) return [];
  return builtInPropsOf(file).flatMap(([prop, owner]) => {
    const advice = misplaced
      ? prop.name === misplaced.name && misplaced.advice[owner]
      : prop.name === "dynamicPrecedence" &&
        !isPrecedence(prop) &&
        "For example, write `@dynamicPrecedence=1`.";
    return advice ? problem("generator", grammarWordAt(text, prop.start), `${refusal}. ${advice}`) : [];
  });
}
