// The two readings of a conflict's example: their texts and trees, and the words for each.

import { startsWithLetter } from "../../core/text/characters.js";
import type { Dispute } from "./disputes.js";
import type { Example, Parse } from "./examples/finder.js";
import { lostParses } from "./examples/losses.js";
import { isShift, tokensIn } from "./examples/machine.js";
import { hasPlaceholder } from "./examples/spelling.js";
import type { Spelled } from "./examples/spelling.js";
import { Drawing, nodesOf, textOf } from "./examples/trees.js";
import type { Node } from "./examples/trees.js";
import type { Place, Tree } from "./problem.js";
import type { Written } from "./source/choices.js";
import type { Study } from "./study.js";
import { capitalised, code } from "./words.js";

export type SpelledParse = Parse & { readonly text: string };

const leavesOf = (nodes: readonly Node[]): Node[] => nodes.filter(({ term }) => term.terminal);

export class Readings {
  readonly isAmbiguous: boolean;
  readonly nodes: readonly (readonly Node[])[];
  readonly spelled: readonly Spelled[];
  /** How many tokens come before the disputed one. */
  readonly at: number;
  /** For each side, the node that ends before that token, or that has begun and goes on with it. */
  private readonly keys: readonly Node[];
  private readonly ownTexts: (readonly Parse[])[] = [];
  private atStake?: readonly SpelledParse[];

  constructor(
    private readonly study: Study,
    readonly example: Example,
    private readonly disputes: readonly Dispute[],
  ) {
    const { machine, start, actions, shared, dispute } = example;
    this.isAmbiguous = example.ending === "ambiguous";
    this.nodes = actions.map((own) => nodesOf(machine.rules, own));
    this.spelled = actions.map((own) => study.speller.spell(machine, start, own));
    this.at = tokensIn(shared).length;
    this.keys = this.nodes.map((nodes, side) => {
      let node = nodes[shared.length];
      if (isShift(dispute.actions[side])) node = this.goingOnWith(node);
      return node;
    });
  }

  private goingOnWith(leaf: Node): Node {
    let node = leaf;
    while (node.parent && node.from === this.at) node = node.parent;
    return node;
  }

  /** Parses of texts that start as the ambiguous example does, and then suit only `side`. */
  textsOnlyFor(side: number): readonly Parse[] {
    return (this.ownTexts[side] ??= this.study.finder().textsOnlyFor(this.example, side));
  }

  /** Null for a parse that has the example's own text, which other tokens can have too. */
  private withText(parse: Parse): SpelledParse | null {
    const { text } = this.study.speller.spell(this.example.machine, parse.start, parse.actions);
    return text === this.spelled[0].text ? null : { ...parse, text };
  }

  /**
   * Other texts that the grammar takes as it is, and that the cure in `after` might lose. The likeliest come first. Texts
   * with a token that cannot be spelled come last: they are harder to read, but to lose one is still a loss.
   */
  *textsAtStake(after: Study): Generator<SpelledParse> {
    const unspelled: SpelledParse[] = [];
    for (const parse of this.parsesAtStake(after))
      if (hasPlaceholder(parse.text)) unspelled.push(parse);
      else yield parse;
    yield* unspelled;
  }

  private *parsesAtStake(after: Study): Generator<SpelledParse> {
    const { finder, catalogue } = this.study;
    yield* (this.atStake ??= [
      ...finder().textsThrough(this.disputes),
      ...this.textsOnlyFor(0),
      ...this.textsOnlyFor(1),
    ]
      .flatMap((parse) => this.withText(parse) ?? [])
      .sort((a, b) => a.text.length - b.text.length));
    // The text of a contextual keyword may still be valid as a name.
    const isUsable = (token: number): boolean =>
      !catalogue.isContextual(this.example.machine.rules.tokens[token]);
    for (const parse of lostParses(finder(), this.disputes, after.machine(), isUsable)) {
      const spelled = this.withText(parse);
      if (spelled) yield spelled;
    }
  }

  /** The disputed token, in words. */
  get token(): string {
    const { machine, dispute } = this.example;
    if (dispute.token === machine.eof) return "the end of the text";
    const text = textOf(this.spelled[1], { from: this.at, to: this.at + 1 });
    return code(text || this.study.catalogue.nameOf(machine.rules.tokens[dispute.token]));
  }

  trees(): Tree[] {
    const { origins, catalogue } = this.study;
    return new Drawing(origins, catalogue, this.spelled[0]).of([this.nodes[0], this.nodes[1]], this.keys);
  }

  /** The words of a node's production. Those of a repeat are taken from where the example uses it. */
  private writtenOf(node: Node): Written {
    const { origins, draft } = this.study;
    let whole = node;
    while (node.term.repeated && whole.parent!.term === node.term) whole = whole.parent!;
    const use =
      node.term.repeated && this.writtenOf(whole.parent!).uses[whole.parent!.children.indexOf(whole)];
    return origins.of(draft.automaton.rules.production[node.action], use ? use.expression : undefined)[0];
  }

  private nameOf(node: Node): string {
    const { origins } = this.study;
    if (!node.term.repeated) return code(origins.nameOf(node.term));
    const { alternative } = this.writtenOf(node);
    const isJoint = node.children[0]?.term === node.term;
    return `${isJoint ? "" : "a round of "}${code(origins.quote(alternative))} in ${this.nameOf(this.ownerOf(node))}`;
  }

  private ownerOf(node: Node): Node {
    return node.term.repeated ? this.ownerOf(node.parent!) : node;
  }

  placeOf(side: number): Place {
    const node = this.keys[side];
    const { alternative, uses } = this.writtenOf(node);
    const instance = this.isAmbiguous ? "" : `, as in ${code(this.spelled[side].text)}`;
    const [ending] = this.keys;
    const isAnother = node.term === ending.term && node.from !== ending.from;
    const lead = side ? `or ${isAnother ? "another " : ""}` : `before ${this.token}, `;
    if (!isShift(this.example.dispute.actions[side])) {
      const verb = node.children.length ? "can end" : "can be empty";
      return { ...alternative, message: capitalised(`${lead}${this.nameOf(node)} ${verb}${instance}.`) };
    }
    const part = node.children.findIndex(({ to }) => to > this.at);
    return {
      ...uses[part].span,
      message: capitalised(`${lead}${this.nameOf(node)} can go on with it${instance}.`),
    };
  }

  /** The first token before the conflict that lies in different rules, as a leaf of each tree. The outer comes first. */
  firstParting(): readonly Node[] {
    const [ours, theirs] = this.nodes.map(leavesOf);
    const at = ours.slice(0, this.at).findIndex((leaf, i) => leaf.parent!.term !== theirs[i].parent!.term);
    const depthOf = (node?: Node): number => (node ? 1 + depthOf(node.parent) : 0);
    // A name that is all there is to two rules, such as a variable and a type, says nothing of what follows it.
    const leaves = at < 0 ? [] : [ours[at], theirs[at]].filter(({ parent }) => parent!.children.length > 1);
    return leaves.sort((a, b) => depthOf(a) - depthOf(b));
  }

  /** What it means that the ambiguous example is read as `side` has it. */
  describe(side: number): string {
    const dangling = this.danglingOpener();
    if (dangling) return `${this.token} then belongs to the ${side ? "nearest" : "outer"} ${code(dangling)}`;
    const spelled = this.spelled[side];
    let [ending] = this.keys;
    const goingOn = this.keys[1];
    while (ending.from >= goingOn.from && ending.parent?.to === this.at) ending = ending.parent;
    // As `a + b` and `b + c` do in `a + b + c`.
    const keysCross = ending.from < goingOn.from && goingOn.from < this.at && goingOn.to > this.at;
    let key = keysCross && !side ? ending : this.keys[side];
    if (!keysCross && this.nameOf(key) === this.nameOf(this.keys[1 - side]))
      return isShift(this.example.dispute.actions[1])
        ? `${this.nameOf(key)} then ${side ? "goes on with" : "ends before"} ${this.token}`
        : `the example then gets ${side ? "the other" : "the first"} tree`;
    if (!keysCross) return `${code(textOf(spelled, key))} is then read as ${this.nameOf(key)}`;
    // A rule for `b +` is only the start of one for `b + c`.
    const isStart = (node: Node): boolean =>
      node.to === this.at + 1 && !node.term.nodeName && node.parent?.from === node.from;
    while (side && isStart(key)) key = key.parent!;
    const { text, spans } = spelled;
    const [from, to] = [spans[key.from].from, spans[key.to - 1].to];
    const [open, close] = /[()]/.test(text) ? "⟦⟧" : "()";
    const grouped = text.slice(0, from) + open + text.slice(from, to) + close + text.slice(to);
    return `the example is then read as ${code(grouped)}`;
  }

  /** The `if` of a dangling `else`: a word that starts both of the constructs that could take the disputed token. */
  private danglingOpener(): string | undefined {
    if (!isShift(this.example.dispute.actions[1])) return undefined;
    const leaves = leavesOf(this.nodes[0]);
    let outer = leaves[this.at];
    while (outer.parent && (outer.from === this.at || outer.term.repeated)) outer = outer.parent;
    const inner = this.ownerOf(this.keys[1]);
    const opener = leaves[inner.from].term;
    const word = this.study.catalogue.literalOf(opener);
    const isNested =
      outer.from < inner.from && outer.term === inner.term && leaves[outer.from].term === opener;
    return isNested && word && startsWithLetter(word) ? word : undefined;
  }
}
