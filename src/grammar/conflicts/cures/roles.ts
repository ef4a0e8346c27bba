// Recognises the role of each side of a cause (see cause.ts) in the language: a binary operator, a prefix, a suffix,
// and so on. The role decides the side's usual precedence level, and the names that a cure uses for it.

import { closureOf } from "../../../core/automaton/terms.js";
import type { Term } from "../../tables/generator.js";
import { isSymbols } from "../../../core/text/characters.js";
import { code } from "../phrases.js";
import type { Cause, End, Start } from "./cause.js";
import { APPLY, NOT, PREFIX, SUFFIX, TAIL, usualLevelOf } from "./operators.js";
import type { UsualLevel } from "./operators.js";

export class Roles {
  constructor(
    private readonly cause: Cause,
    private readonly starts: readonly Start[],
  ) {}

  /** Returns a text of the side's token. For a token such as a name or a number, it returns the token's name. */
  textOf({ token }: Start): string {
    const { catalogue, samples, draft } = this.cause.study;
    const term = draft.automaton.rules.tokens[token];
    return samples.familyOf(term)
      ? catalogue.nameOf(term)
      : (samples.textsOf(term)[0] ?? catalogue.nameOf(term));
  }

  /** Quotes the side for the label of a cure. */
  subjectOf(start: Start): string {
    const { origins, draft } = this.cause.study;
    const { alternative, uses } = this.cause.writtenOf(start.item)[0];
    return code(
      origins.quote(
        this.isApplication(start) ? alternative : uses[draft.automaton.rules.dot[start.item]].span,
      ),
    );
  }

  /** Whether the production of this shift side is also a reduce side of the cause. */
  isAlsoEnd({ item }: Start): boolean {
    return this.cause.ends.some(({ items }) =>
      items.some((end) => this.cause.productionOf(end) === this.cause.productionOf(item)),
    );
  }

  /** Whether the side follows a first part that the whole production can be again, as in `e "+" e` and `e "(" ")"`. */
  followsOperand({ item }: Start): boolean {
    const { name, parts } = this.cause.productionOf(item);
    const solePartsOf = ({ rules }: Term): Term[] =>
      rules.flatMap((own) => (own.parts.length === 1 ? own.parts : []));
    return (
      !name.repeated &&
      this.cause.study.draft.automaton.rules.dot[item] === 1 &&
      closureOf([parts[0]], solePartsOf).has(name)
    );
  }

  /** Whether the side is a binary operator, such as the `"+"` of `e "+" e`. */
  isOperator(start: Start): boolean {
    const { name, parts } = this.cause.productionOf(start.item);
    return this.isAlsoEnd(start) && (name.repeated ? parts.length > 1 : !parts[0].terminal);
  }

  /** Whether the side is the second part of a function application without punctuation, as in `e e`. */
  private isApplication(start: Start): boolean {
    const { parts } = this.cause.productionOf(start.item);
    return parts.length === 2 && parts[0] === parts[1] && this.isOperator(start);
  }

  /**
   * Returns the usual level of a prefix operator, as in `"-" e` or `"not" e`. A production that starts with any other
   * word, such as `"fn" e`, gets no level, because it usually extends as far as it can.
   */
  prefixLevelOf(end: End): UsualLevel | undefined {
    const { parts } = this.cause.productionOf(end.items[0]);
    const first =
      parts.length === 2 && !this.operatorsIn(end).length && this.cause.study.firstTextOf(parts[0]);
    return !first
      ? undefined
      : isSymbols(first)
        ? PREFIX
        : first.toLowerCase() === NOT.name
          ? NOT
          : undefined;
  }

  operatorsIn({ alternative }: End): Start[] {
    return this.starts.filter(
      (start) => start.alternative.from === alternative.from && this.isOperator(start),
    );
  }

  levelOf(start: Start): UsualLevel {
    if (!this.isOperator(start)) return this.isAlsoEnd(start) ? TAIL : SUFFIX;
    return this.isApplication(start) ? APPLY : usualLevelOf(this.textOf(start));
  }

  /** Suggests a name for the precedence of these shift sides. */
  wishFor(starts: readonly Start[]): string {
    const { origins, draft } = this.cause.study;
    const [start, text] = [starts[0], this.textOf(starts[0])];
    if (!this.isOperator(start)) {
      const isWord =
        !isSymbols(text) && this.cause.study.catalogue.literalOf(draft.automaton.rules.tokens[start.token]);
      const { name } = this.cause.productionOf(start.item);
      return isWord ? text : name.repeated ? "more" : origins.nameOf(name);
    }
    const levels = new Set(starts.map((own) => this.levelOf(own)));
    return levels.size === 1 ? this.levelOf(start).name : "operator";
  }
}
