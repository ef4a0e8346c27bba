// Finds short texts for a rule or a token, such as `x` for any expression. The shrinker puts them in place of long
// ones.

import type { Derivation } from "../../../core/automaton/derivation.js";
import { unitAncestorsOf } from "../../../core/automaton/item-ranking.js";
import type { Term, Token } from "../../../core/automaton/tables.js";
import { termsOf } from "../../../core/automaton/terms.js";
import { startsWithLetter } from "../../../core/text/characters.js";
import { needsNoSpace } from "../../../core/text/spacing.js";
import { leavesOf } from "../derivations.js";
import type { TestedGrammar } from "../tested-grammar.js";

export class ShortTexts {
  private readonly byTerm = new Map<Term, string[]>();
  /** The shortest text of each token that has no text in the lexicon. These are mostly external tokens. */
  private readonly seen = new Map<Token, string>();

  constructor(
    private readonly tested: TestedGrammar,
    text: string,
    root: Derivation,
  ) {
    for (const { term, from, to } of leavesOf(root)) {
      const token = term as Token;
      const isShortest = to - from < (this.seen.get(token)?.length ?? Infinity);
      if (isShortest && !tested.lexicon.texts.has(token)) this.seen.set(token, text.slice(from, to));
    }
  }

  /** Whether a token has more than one text. */
  varies(token: Token): boolean {
    return !this.tested.lexicon.isLiteral(token);
  }

  /** Returns texts that may be valid for a term. Precedence and contexts are ignored, so the parser may refuse them. */
  of(term: Term): string[] {
    if (!this.byTerm.has(term)) this.byTerm.set(term, this.write(term));
    return this.byTerm.get(term)!;
  }

  private write(term: Term): string[] {
    const { grammar, lexicon } = this.tested;
    // A name fits where the language is stricter than its grammar, as it is on the left of an assignment.
    const name = [...lexicon.texts].find(
      ([token, text]) =>
        startsWithLetter(text) && this.varies(token) && unitAncestorsOf(grammar, token).has(term),
    );
    const tokens = name ? [name[0]] : termsOf(grammar).shortest([term]);
    const words = tokens.map((token) => lexicon.texts.get(token) ?? this.seen.get(token));
    if (words.includes(undefined)) return [];
    const join = (text: string, word: string): string => text + (needsNoSpace(text, word) ? "" : " ") + word;
    return [(words as string[]).reduce(join, "")];
  }
}
