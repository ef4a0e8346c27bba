// Writes out the tokens of a parse as source text. It checks each token with the draft grammar's tokenizers, so that
// the text is really read as those tokens.

import type { GeneratorTerm, TokenContext } from "../../tables/generator.js";
import { needsNoSpace } from "../../../core/text/spacing.js";
import type { DraftGrammar } from "../draft.js";
import type { GrammarSpan } from "../problem.js";
import type { TokenCatalogue } from "../tokens/catalogue.js";
import type { TokenSamples } from "../tokens/samples.js";
import { isShift } from "./machine.js";
import type { Machine, MachineAction } from "./machine.js";

const BLANKS = [" ", "\n", "\t"];
const INDENT = "  ";

export const hasPlaceholder = (text: string): boolean => /‹.+›/.test(text);

export interface RenderedText {
  readonly text: string;
  /** The span of each token in `text`. */
  readonly spans: readonly GrammarSpan[];
  /** False if the tokenizer cannot produce these tokens in a row. For example, `![\n]+` cannot come twice in a row. */
  readonly isPossible: boolean;
}

interface TokenOccurrence {
  readonly token: GeneratorTerm;
  /** The token contexts in which the parser reads the token. It reads the token again after each reduction. */
  readonly contexts: readonly TokenContext[];
  /** The tokens that can be skipped after this token. */
  readonly skipped: readonly GeneratorTerm[];
}

export class ExampleRenderer {
  constructor(
    private readonly draft: DraftGrammar,
    private readonly catalogue: TokenCatalogue,
    private readonly samples: TokenSamples,
  ) {}

  /**
   * Writes out the tokens that `actions` shift, followed by the text `tail`. If no text is read as some token, the
   * token's name stands in for it, between ‹ and ›.
   */
  render(machine: Machine, start: number, actions: readonly MachineAction[], tail = ""): RenderedText {
    const occurrences = this.occurrencesOf(machine, start, actions);
    const choices = this.choicesFor(occurrences);
    const backwards: { length: number; toEnd: number }[] = [];
    let [text, isPossible] = [tail, true];
    // Work from right to left, because the text after a token affects how the token is read.
    for (let i = occurrences.length - 1; i >= 0; i--) {
      const gaps = this.gapsAfter(occurrences[i], text);
      const ordered = (word: string): string[] => (needsNoSpace(word, text) ? gaps.toReversed() : gaps);
      const options = choices[i].flatMap((word) => ordered(word).map((gap) => [word, gap]));
      const readWithout = (ignored: readonly GeneratorTerm[]): string[] | undefined =>
        options.find(([word, gap]) => this.isRead(occurrences[i], word, gap + text, ignored));
      // If the token overlaps with another token, try again without that other token. The overlap is reported as a
      // problem of its own, and should not cost this example its text.
      const found =
        readWithout([]) ?? readWithout(this.catalogue.rivalsOf(this.catalogue.baseOf(occurrences[i].token)));
      const [word, gap] = found ?? [`‹${this.catalogue.nameOf(occurrences[i].token)}›`, ordered("›")[0]];
      if (!found && options.length) isPossible = false;
      text = word + gap + text;
      backwards.push({ length: word.length, toEnd: text.length });
    }
    const spanOf = ({ length, toEnd }: (typeof backwards)[number]): GrammarSpan => ({
      from: text.length - toEnd,
      to: text.length - toEnd + length,
    });
    return { text, spans: backwards.reverse().map(spanOf), isPossible };
  }

  private occurrencesOf(
    machine: Machine,
    start: number,
    actions: readonly MachineAction[],
  ): TokenOccurrence[] {
    const occurrences: TokenOccurrence[] = [];
    let stack = machine.push(null, start);
    let contexts: TokenContext[] = [];
    for (const action of actions) {
      const context = this.catalogue.contextOf(stack.state);
      if (!context.defaultReduce) contexts.push(context);
      stack = machine.take(stack, action);
      if (!isShift(action)) continue;
      const { skipsAgree } = machine.automaton.shapeOf(stack.state).core;
      const skipped = skipsAgree ? this.draft.skipped.get(this.catalogue.contextOf(stack.state).skip)! : [];
      occurrences.push({ token: machine.rules.tokens[~action], contexts, skipped });
      contexts = [];
    }
    return occurrences;
  }

  /** Lists the texts to try for each token, the best first. Names and numbers take turns, as in `a + b + c`. */
  private choicesFor(occurrences: readonly TokenOccurrence[]): (readonly string[])[] {
    const { samples } = this;
    const used = new Map<readonly string[], number>();
    const layouts = occurrences.map(({ token }) => samples.layoutOf(token));
    const count = (layout: string, end: number): number =>
      layouts.slice(0, end).filter((other) => other === layout).length;
    return occurrences.map(({ token }, i) => {
      if (layouts[i] === "break") {
        const line = layouts.findIndex((layout, j) => j > i && layout !== "indent" && layout !== "dedent");
        return [
          `\n${line < 0 ? "" : INDENT.repeat(Math.max(0, count("indent", line) - count("dedent", line)))}`,
        ];
      }
      if (layouts[i]) return [""];
      const family = samples.familyOf(token);
      if (!family) return samples.textsOf(token);
      const turn = used.get(family) ?? 0;
      used.set(family, (turn + 1) % family.length);
      return [...family.slice(turn), ...family.slice(0, turn), ...samples.textsOf(token)];
    });
  }

  /** Lists what may stand between a token and the text `rest`: a blank, if one is skipped there, and the empty text. */
  private gapsAfter({ skipped }: TokenOccurrence, rest: string): string[] {
    const isSkipped = (blank: string): boolean =>
      skipped.some((token) => {
        const tokenizer = this.catalogue.tokenizerOf(token);
        if (!tokenizer)
          return this.samples.textsOf(token).includes(blank) || (blank === " " && /space/i.test(token.name));
        return tokenizer.read(blank + rest, (other) => other === token)?.length === blank.length;
      });
    const blank = rest && BLANKS.find(isSkipped);
    return blank ? [blank, ""] : [""];
  }

  /** Whether `word`, followed by `rest`, is read as this token in all of its contexts if `ignored` are not tried. */
  private isRead(
    { token, contexts }: TokenOccurrence,
    word: string,
    rest: string,
    ignored: readonly GeneratorTerm[],
  ): boolean {
    const { catalogue } = this;
    const [base, tokenizer] = [catalogue.baseOf(token), catalogue.tokenizerOf(token)];
    if (!tokenizer) return true;
    const keywords = this.draft.builder.specialized[token.name] ?? [];
    if (keywords.some(({ value, type }) => value === word && type === "specialize")) return false;
    return contexts.every((context) => {
      const isTried = catalogue.triedIn(context, tokenizer);
      const read = tokenizer.read(
        word + rest,
        (other) => other === base || (isTried(other) && !ignored.includes(other)),
      );
      return read?.token === base && read.length === word.length;
    });
  }
}
