// Warns about a known mistake whose cure cannot occur in any text of the language. A known mistake is a line such as
// `@mistake "&&" -> "and"`, and its cure is the replacement text, here `and`.

import type { Automaton } from "../../core/automaton/automaton.js";
import { actionsOn } from "../../core/automaton/interpreter.js";
import { finishScan, scan } from "../../core/automaton/scanner.js";
import type { Rule, State, Token } from "../../core/automaton/tables.js";
import { closureOf, termsOf } from "../../core/automaton/terms.js";
import { isTokenMistake } from "../../runtime/reading/known-mistakes.js";
import type { MistakeLine } from "../file/tags.js";
import type { Warning } from "../file/problem.js";
import { isOperator } from "../../runtime/reading/nouns.js";
import { isCapitalised } from "../../core/text/characters.js";
import type { GrammarVocabulary } from "./vocabulary.js";
import { quote } from "./witnesses.js";

/**
 * Decides whether a fragment of text can occur somewhere in a valid text.
 *
 * What comes before the fragment is unknown, so there is no stack. The reader starts in all states at once, and lets a
 * reduction lead to every state that its rule can lead to. It may therefore accept a fragment that cannot really occur.
 */
class FragmentReader {
  private readonly automaton: Automaton;
  private readonly allStates: State[];
  /** For each rule, the states that a reduction of the rule can lead to. */
  private readonly gotoTargets = new Map<Rule, Set<State>>();

  constructor(private readonly vocabulary: GrammarVocabulary) {
    this.automaton = vocabulary.grammar.automaton;
    this.allStates = [...this.automaton.rows.keys()];
    for (const { gotos } of this.automaton.rows)
      for (const [rule, target] of gotos)
        this.gotoTargets.set(rule, (this.gotoTargets.get(rule) ?? new Set<State>()).add(target));
  }

  /**
   * Whether `text` can occur in the language. Any text can occur inside a string or a comment. So the first token may
   * be free text only if `mayStartInFreeText` is set.
   */
  canOccur(text: string, mayStartInFreeText: boolean): boolean {
    const { vocabulary, automaton } = this;
    const statesByOffset = new Map([[0, new Set(this.allStates)]]);
    const addStates = (offset: number, states: readonly State[]): void =>
      void statesByOffset.set(offset, new Set([...(statesByOffset.get(offset) ?? []), ...states]));

    for (let at = 0; at < text.length; at++) {
      const states = [...(statesByOffset.get(at) ?? [])];
      if (!states.length) continue;
      const isAllowed = (token: Token): boolean =>
        at > 0 || mayStartInFreeText || !vocabulary.isFreeText(token);
      if (this.endsInsideToken(text, at, isAllowed)) return true;
      // An `@else` token matches any character.
      const fallbackMatches = automaton.fallbacks.map((token) => [token, at + 1] as const);
      for (const [token, end] of [...vocabulary.matchesAt(text, at), ...fallbackMatches])
        if (isAllowed(token)) addStates(end, this.statesAfter(states, token));
      // White space can always be skipped, because an external tokenizer may handle it.
      if (/\s/.test(text[at])) addStates(at + 1, states);
    }
    return !!statesByOffset.get(text.length)?.size;
  }

  /** Returns the states that the parser can be in after it has read `token` in one of `states`. */
  private statesAfter(states: readonly State[], token: Token): State[] {
    const afterToken = new Set<State>();
    const reducedRules = new Set<Rule>();
    // Visit every state that the parser can reach while the token is still unread.
    closureOf(states, (state) =>
      actionsOn(this.automaton, state, token).flatMap((action) => {
        if (action.kind === "enter") return action.target;
        if (action.kind !== "reduce") {
          afterToken.add(action.kind === "shift" ? action.target : state);
          return [];
        }
        if (reducedRules.has(action.rule)) return [];
        reducedRules.add(action.rule);
        // After a skip rule, such as a comment, the parser can resume in any state.
        return action.resume ? this.allStates : [...(this.gotoTargets.get(action.rule) ?? [])];
      }),
    );
    return [...afterToken];
  }

  /**
   * Whether the text from offset `at` is the unfinished start of a token. For example, `"` is the start of a string.
   */
  private endsInsideToken(text: string, at: number, isAllowed: (token: Token) => boolean): boolean {
    return this.automaton.tokenizers.some((tokenizer) => {
      if (!tokenizer) return false;
      const { stop, end, state } = scan(tokenizer.scanner, tokenizer.group, text, at);
      const isUnfinished = stop === text.length && end !== text.length;
      if (!isUnfinished) return false;
      const [token] = finishScan(tokenizer.scanner, tokenizer.group, state) ?? [];
      return token !== undefined && this.automaton.tokens.get(token)?.kind === "pattern" && isAllowed(token);
    });
  }
}

/** Whether a rule with this name contains free text outside its child nodes, as a rule for strings does. */
function containsFreeText(vocabulary: GrammarVocabulary, ruleName: string): boolean {
  const { grammar } = vocabulary;
  const terms = termsOf(grammar);
  return grammar.findRules(ruleName).some((rule) => {
    const parts = terms.productionsOf(rule).flatMap((production) => production.parts);
    const contents = terms.within(parts, (inner) => !isCapitalised(grammar.names[inner]));
    return [...contents].some((term) => vocabulary.isFreeText(term as Token));
  });
}

/** Returns a warning for each known mistake whose cure cannot be right. */
export function cureWarnings(vocabulary: GrammarVocabulary, mistakes: readonly MistakeLine[]): Warning[] {
  let reader: FragmentReader | undefined;
  const problemWith = (known: MistakeLine["known"]): string | undefined => {
    const [wrongText, cure] = [known.text.trim(), (known.cure ?? "").trim()];
    if (!cure) return undefined;
    // A plain name can occur in the language, but it cannot be the cure for an operator or for another name.
    const needsKeyword =
      !isTokenMistake(known) && (isOperator(wrongText) || vocabulary.onlyLooksLikeKeyword(wrongText));
    if (needsKeyword && vocabulary.onlyLooksLikeKeyword(cure))
      return `The grammar has no keyword ${quote(cure)}, and reads it as a name`;
    reader ??= new FragmentReader(vocabulary);
    if (reader.canOccur(cure, containsFreeText(vocabulary, known.place ?? ""))) return undefined;
    if (vocabulary.mayContainOpaqueToken(cure)) return undefined;
    return `No text of the language has ${quote(cure)} in it`;
  };
  return mistakes.flatMap(({ known, line }) => {
    const problem = problemWith(known);
    if (!problem) return [];
    const message = `${problem}, so it cannot fix ${known.text ? quote(known.text) : "a text"}. Correct the cure.`;
    return { kind: "cure", line: line.number, message };
  });
}
