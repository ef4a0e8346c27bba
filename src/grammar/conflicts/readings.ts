// Describes the example of a conflict. The example has two *readings*, one for each choice of the parser. Side 0 is the
// reading that reduces, and side 1 is the reading that shifts or makes the other reduction. For an ambiguous example,
// both readings have the same text. Otherwise they are two texts that start alike.
//
// This file gives the text and the tree of each reading, and the phrases that messages and cures use for them.

import { startsWithLetter } from "../../core/text/characters.js";
import type { ActionConflict } from "./action-conflicts.js";
import type { CompleteParse, ConflictExample } from "./examples/finder.js";
import { lostParses } from "./examples/losses.js";
import { isShift, tokensIn } from "./examples/machine.js";
import { hasPlaceholder } from "./examples/render.js";
import type { RenderedText } from "./examples/render.js";
import { TreeDrawing, nodesOf, textOfNode } from "./examples/trees.js";
import type { DerivationNode } from "./examples/trees.js";
import type { LabelledSpan, ExampleTree } from "./problem.js";
import type { WrittenProduction } from "./source/choices.js";
import type { GrammarAnalysis } from "./analysis.js";
import { capitalised, code } from "./phrases.js";

export type RenderedParse = CompleteParse & { readonly text: string };

const leavesOf = (nodes: readonly DerivationNode[]): DerivationNode[] =>
  nodes.filter(({ term }) => term.terminal);

export class Readings {
  readonly isAmbiguous: boolean;
  /** For each side, the nodes of its tree, one for each action of the parser. */
  readonly nodes: readonly (readonly DerivationNode[])[];
  readonly rendered: readonly RenderedText[];
  /** The index in the example of the token at which the parser must choose. */
  readonly at: number;
  /**
   * For each side, the node that shows its choice. For a reduction, that is the node that ends before the conflict's
   * token. For a shift, it is the innermost node that has begun earlier and continues with that token.
   */
  private readonly choiceNodes: readonly DerivationNode[];
  private readonly exclusiveTexts: (readonly CompleteParse[])[] = [];
  private atStake?: readonly RenderedParse[];

  constructor(
    private readonly analysis: GrammarAnalysis,
    readonly example: ConflictExample,
    private readonly conflicts: readonly ActionConflict[],
  ) {
    const { machine, start, actions, shared, conflict } = example;
    this.isAmbiguous = example.ending === "ambiguous";
    this.nodes = actions.map((sideActions) => nodesOf(machine.rules, sideActions));
    this.rendered = actions.map((sideActions) => analysis.renderer.render(machine, start, sideActions));
    this.at = tokensIn(shared).length;
    this.choiceNodes = this.nodes.map((nodes, side) => {
      let node = nodes[shared.length];
      if (isShift(conflict.actions[side])) node = this.continuingWith(node);
      return node;
    });
  }

  /** Returns the innermost node around the conflict's token that starts before that token, or else the root. */
  private continuingWith(leaf: DerivationNode): DerivationNode {
    let node = leaf;
    while (node.parent && node.from === this.at) node = node.parent;
    return node;
  }

  /** Returns parses of texts that start like the ambiguous example, but are valid only with the choice of `side`. */
  textsOnlyFor(side: number): readonly CompleteParse[] {
    return (this.exclusiveTexts[side] ??= this.analysis.finder().textsOnlyFor(this.example, side));
  }

  /** Adds the text to a parse. Returns null if that is the example's own text, which different tokens can also have. */
  private withText(parse: CompleteParse): RenderedParse | null {
    const { text } = this.analysis.renderer.render(this.example.machine, parse.start, parse.actions);
    return text === this.rendered[0].text ? null : { ...parse, text };
  }

  /**
   * Yields other texts that the grammar accepts now, and that the edited grammar `after` might reject. The likeliest
   * come first. Texts with a placeholder for a token come last: they are harder to read, but losing one still counts.
   */
  *textsAtStake(after: GrammarAnalysis): Generator<RenderedParse> {
    const withPlaceholder: RenderedParse[] = [];
    for (const parse of this.parsesAtStake(after))
      if (hasPlaceholder(parse.text)) withPlaceholder.push(parse);
      else yield parse;
    yield* withPlaceholder;
  }

  private *parsesAtStake(after: GrammarAnalysis): Generator<RenderedParse> {
    const { finder, catalogue } = this.analysis;
    yield* (this.atStake ??= [
      ...finder().textsThrough(this.conflicts),
      ...this.textsOnlyFor(0),
      ...this.textsOnlyFor(1),
    ]
      .flatMap((parse) => this.withText(parse) ?? [])
      .sort((a, b) => a.text.length - b.text.length));
    // A contextual keyword proves no loss, because its text may still be valid as a name.
    const isUsable = (token: number): boolean =>
      !catalogue.isContextual(this.example.machine.rules.tokens[token]);
    for (const parse of lostParses(finder(), this.conflicts, after.machine(), isUsable)) {
      const rendered = this.withText(parse);
      if (rendered) yield rendered;
    }
  }

  /** The token at which the parser must choose, as a message shows it. */
  get token(): string {
    const { machine, conflict } = this.example;
    if (conflict.token === machine.eof) return "the end of the text";
    const text = textOfNode(this.rendered[1], { from: this.at, to: this.at + 1 });
    return code(text || this.analysis.catalogue.nameOf(machine.rules.tokens[conflict.token]));
  }

  trees(): ExampleTree[] {
    const { origins, catalogue } = this.analysis;
    return new TreeDrawing(origins, catalogue, this.rendered[0]).of(
      [this.nodes[0], this.nodes[1]],
      this.choiceNodes,
    );
  }

  /**
   * Finds a node's production in the grammar's text. Equal repeats, such as two uses of `a+`, are one rule to the
   * generator. So for a repeat, the parent node decides which of them is meant.
   */
  private writtenOf(node: DerivationNode): WrittenProduction {
    const { origins, draft } = this.analysis;
    let whole = node;
    while (node.term.repeated && whole.parent!.term === node.term) whole = whole.parent!;
    const use =
      node.term.repeated && this.writtenOf(whole.parent!).uses[whole.parent!.children.indexOf(whole)];
    return origins.of(draft.automaton.rules.production[node.action], use ? use.expression : undefined)[0];
  }

  private nameOf(node: DerivationNode): string {
    const { origins } = this.analysis;
    if (!node.term.repeated) return code(origins.nameOf(node.term));
    const { alternative } = this.writtenOf(node);
    // The generator joins the rounds of a repeat `r` with the production `r -> r r`.
    const isJoint = node.children[0]?.term === node.term;
    return `${isJoint ? "" : "a round of "}${code(origins.quote(alternative))} in ${this.nameOf(this.ownerOf(node))}`;
  }

  /** Returns the node itself, or for a repeat, the nearest node around it that is not a repeat. */
  private ownerOf(node: DerivationNode): DerivationNode {
    return node.term.repeated ? this.ownerOf(node.parent!) : node;
  }

  /** Returns the part of the grammar that stands for the choice of `side`, with a sentence about that choice. */
  labelFor(side: number): LabelledSpan {
    const node = this.choiceNodes[side];
    const { alternative, uses } = this.writtenOf(node);
    const instance = this.isAmbiguous ? "" : `, as in ${code(this.rendered[side].text)}`;
    const [ending] = this.choiceNodes;
    const isAnother = node.term === ending.term && node.from !== ending.from;
    const lead = side ? `or ${isAnother ? "another " : ""}` : `before ${this.token}, `;
    if (!isShift(this.example.conflict.actions[side])) {
      const verb = node.children.length ? "can end" : "can be empty";
      return { ...alternative, message: capitalised(`${lead}${this.nameOf(node)} ${verb}${instance}.`) };
    }
    const part = node.children.findIndex(({ to }) => to > this.at);
    return {
      ...uses[part].span,
      message: capitalised(`${lead}${this.nameOf(node)} can go on with it${instance}.`),
    };
  }

  /**
   * Finds the first token before the conflict that belongs to a different rule in each reading. A cut can go there.
   * Returns the token's leaf in each tree, the leaf nearer to the root first.
   */
  firstDifferingLeaves(): readonly DerivationNode[] {
    const [ours, theirs] = this.nodes.map(leavesOf);
    const at = ours.slice(0, this.at).findIndex((leaf, i) => leaf.parent!.term !== theirs[i].parent!.term);
    const depthOf = (node?: DerivationNode): number => (node ? 1 + depthOf(node.parent) : 0);
    // A token that is the whole of its rule, such as a name that is a variable or a type, says nothing about what
    // follows. So its leaf is left out.
    const leaves = at < 0 ? [] : [ours[at], theirs[at]].filter(({ parent }) => parent!.children.length > 1);
    return leaves.sort((a, b) => depthOf(a) - depthOf(b));
  }

  /** Says what it means if the ambiguous example gets the reading of `side`. This is the end of a cure's label. */
  describe(side: number): string {
    const dangling = this.danglingOpener();
    if (dangling) return `${this.token} then belongs to the ${side ? "nearest" : "outer"} ${code(dangling)}`;
    const rendered = this.rendered[side];
    let [ending] = this.choiceNodes;
    const continuing = this.choiceNodes[1];
    while (ending.from >= continuing.from && ending.parent?.to === this.at) ending = ending.parent;
    // Two nodes cross if they overlap and neither holds the other, as `a + b` and `b + c` do in `a + b + c`.
    const nodesCross = ending.from < continuing.from && continuing.from < this.at && continuing.to > this.at;
    let shown = nodesCross && !side ? ending : this.choiceNodes[side];
    if (!nodesCross && this.nameOf(shown) === this.nameOf(this.choiceNodes[1 - side]))
      return isShift(this.example.conflict.actions[1])
        ? `${this.nameOf(shown)} then ${side ? "goes on with" : "ends before"} ${this.token}`
        : `the example then gets ${side ? "the other" : "the first"} tree`;
    if (!nodesCross) return `${code(textOfNode(rendered, shown))} is then read as ${this.nameOf(shown)}`;
    // The label should show all of `b + c`, even if the grammar has a helper rule without a node for just `b +`.
    const isStart = (node: DerivationNode): boolean =>
      node.to === this.at + 1 && !node.term.nodeName && node.parent?.from === node.from;
    while (side && isStart(shown)) shown = shown.parent!;
    const { text, spans } = rendered;
    const [from, to] = [spans[shown.from].from, spans[shown.to - 1].to];
    const [open, close] = /[()]/.test(text) ? "⟦⟧" : "()";
    const grouped = text.slice(0, from) + open + text.slice(from, to) + close + text.slice(to);
    return `the example is then read as ${code(grouped)}`;
  }

  /**
   * Detects a dangling `else`: the conflict's token could belong to either of two nested uses of one rule, and both
   * start with the same word. Returns that word, such as `if`.
   */
  private danglingOpener(): string | undefined {
    if (!isShift(this.example.conflict.actions[1])) return undefined;
    const leaves = leavesOf(this.nodes[0]);
    let outer = leaves[this.at];
    while (outer.parent && (outer.from === this.at || outer.term.repeated)) outer = outer.parent;
    const inner = this.ownerOf(this.choiceNodes[1]);
    const opener = leaves[inner.from].term;
    const word = this.analysis.catalogue.literalOf(opener);
    const isNested =
      outer.from < inner.from && outer.term === inner.term && leaves[outer.from].term === opener;
    return isNested && word && startsWithLetter(word) ? word : undefined;
  }
}
