// Recognises the role of each side of a cause (see cause.ts) in the language: a binary operator, a prefix, a suffix,
// and so on. The role decides the side's usual precedence level, and the names that a cure uses for it.

import { closureOf } from "../../../core/automaton/terms.js";
import type { GeneratorTerm } from "../../tables/generator.js";
import { isSymbols } from "../../../core/text/characters.js";
import { code } from "../phrases.js";
import type { ConflictCause, ReduceSide, ShiftSide } from "./cause.js";
import { APPLY, NOT, PREFIX, SUFFIX, TAIL, usualLevelOf } from "./operators.js";
import type { UsualLevel } from "./operators.js";

export class SideRoles {
  constructor(
    private readonly cause: ConflictCause,
    private readonly shiftSides: readonly ShiftSide[],
  ) {}

  /** Returns a text of the side's token. For a token such as a name or a number, it returns the token's name. */
  textOf({ token }: ShiftSide): string {
    const { catalogue, samples, draft } = this.cause.analysis;
    const term = draft.automaton.rules.tokens[token];
    return samples.familyOf(term)
      ? catalogue.nameOf(term)
      : (samples.textsOf(term)[0] ?? catalogue.nameOf(term));
  }

  /** Quotes the side for the label of a cure. */
  subjectOf(shiftSide: ShiftSide): string {
    const { origins, draft } = this.cause.analysis;
    const { alternative, uses } = this.cause.writtenOf(shiftSide.item)[0];
    return code(
      origins.quote(
        this.isApplication(shiftSide) ? alternative : uses[draft.automaton.rules.dot[shiftSide.item]].span,
      ),
    );
  }

  /** Whether the production of this shift side is also a reduce side of the cause. */
  isAlsoReduceSide({ item }: ShiftSide): boolean {
    return this.cause.reduceSides.some(({ items }) =>
      items.some((reduceSide) => this.cause.productionOf(reduceSide) === this.cause.productionOf(item)),
    );
  }

  /** Whether the side follows a first part that the whole production can be again, as in `e "+" e` and `e "(" ")"`. */
  followsOperand({ item }: ShiftSide): boolean {
    const { name, parts } = this.cause.productionOf(item);
    const solePartsOf = ({ rules }: GeneratorTerm): GeneratorTerm[] =>
      rules.flatMap((production) => (production.parts.length === 1 ? production.parts : []));
    return (
      !name.repeated &&
      this.cause.analysis.draft.automaton.rules.dot[item] === 1 &&
      closureOf([parts[0]], solePartsOf).has(name)
    );
  }

  /** Whether the side is a binary operator, such as the `"+"` of `e "+" e`. */
  isOperator(shiftSide: ShiftSide): boolean {
    const { name, parts } = this.cause.productionOf(shiftSide.item);
    return this.isAlsoReduceSide(shiftSide) && (name.repeated ? parts.length > 1 : !parts[0].terminal);
  }

  /** Whether the side is the second part of a function application without punctuation, as in `e e`. */
  private isApplication(shiftSide: ShiftSide): boolean {
    const { parts } = this.cause.productionOf(shiftSide.item);
    return parts.length === 2 && parts[0] === parts[1] && this.isOperator(shiftSide);
  }

  /**
   * Returns the usual level of a prefix operator, as in `"-" e` or `"not" e`. A production that starts with any other
   * word, such as `"fn" e`, gets no level, because it usually extends as far as it can.
   */
  prefixLevelOf(reduceSide: ReduceSide): UsualLevel | undefined {
    const { parts } = this.cause.productionOf(reduceSide.items[0]);
    const first =
      parts.length === 2 && !this.operatorsIn(reduceSide).length && this.cause.analysis.firstTextOf(parts[0]);
    if (!first) return undefined;
    if (isSymbols(first)) return PREFIX;
    return first.toLowerCase() === NOT.name ? NOT : undefined;
  }

  operatorsIn({ alternative }: ReduceSide): ShiftSide[] {
    return this.shiftSides.filter(
      (shiftSide) => shiftSide.alternative.from === alternative.from && this.isOperator(shiftSide),
    );
  }

  levelOf(shiftSide: ShiftSide): UsualLevel {
    if (!this.isOperator(shiftSide)) return this.isAlsoReduceSide(shiftSide) ? TAIL : SUFFIX;
    return this.isApplication(shiftSide) ? APPLY : usualLevelOf(this.textOf(shiftSide));
  }

  /** Suggests a name for the precedence of these shift sides. */
  suggestNameFor(shiftSides: readonly ShiftSide[]): string {
    const { origins, draft } = this.cause.analysis;
    const [shiftSide, text] = [shiftSides[0], this.textOf(shiftSides[0])];
    if (!this.isOperator(shiftSide)) {
      const isWord =
        !isSymbols(text) &&
        this.cause.analysis.catalogue.literalOf(draft.automaton.rules.tokens[shiftSide.token]);
      const { name } = this.cause.productionOf(shiftSide.item);
      return isWord ? text : name.repeated ? "more" : origins.nameOf(name);
    }
    const levels = new Set(shiftSides.map((shiftSide) => this.levelOf(shiftSide)));
    return levels.size === 1 ? this.levelOf(shiftSide).name : "operator";
  }
}
