// Whether the cure of a known mistake can stand in any text of the language.

import type { Automaton } from "../../core/automaton/automaton.js";
import { actionsOn } from "../../core/automaton/interpreter.js";
import { finishScan, scan } from "../../core/automaton/scanner.js";
import type { Rule, State, Token } from "../../core/automaton/tables.js";
import { closureOf, termsOf } from "../../core/automaton/terms.js";
import type { Mistake } from "../file/heads.js";
import type { Warning } from "../file/problem.js";
import { isOperator } from "../../runtime/reading/nouns.js";
import { isCapitalised } from "../../core/text/characters.js";
import type { Vocabulary } from "./vocabulary.js";
import { quote } from "./witnesses.js";

/** Reads a piece of text without the stack below it, so a reduction may go wherever its rule can. */
class FragmentReader {
  private readonly automaton: Automaton;
  private readonly all: State[];
  private readonly targets = new Map<Rule, Set<State>>();

  constructor(private readonly vocabulary: Vocabulary) {
    this.automaton = vocabulary.grammar.automaton;
    this.all = [...this.automaton.rows.keys()];
    for (const { gotos } of this.automaton.rows)
      for (const [rule, target] of gotos)
        this.targets.set(rule, (this.targets.get(rule) ?? new Set<State>()).add(target));
  }

  private after(states: readonly State[], token: Token): State[] {
    const results = new Set<State>();
    const reduced = new Set<Rule>();
    closureOf(states, (state) =>
      actionsOn(this.automaton, state, token).flatMap((action) => {
        if (action.kind === "enter") return action.target;
        if (action.kind !== "reduce") results.add(action.kind === "shift" ? action.target : state);
        if (action.kind !== "reduce" || reduced.has(action.rule)) return [];
        reduced.add(action.rule);
        return action.resume ? this.all : [...(this.targets.get(action.rule) ?? [])];
      }),
    );
    return [...results];
  }

  /** Whether the text may go on into a token, as `"` does into a string. */
  private breaksOff(text: string, at: number, isOwn: (token: Token) => boolean): boolean {
    return this.automaton.tokenizers.some((tokenizer) => {
      const found = tokenizer && scan(tokenizer.scanner, tokenizer.group, text, at);
      if (found?.stop !== text.length || found.end === text.length) return false;
      const [token] = finishScan(tokenizer!.scanner, tokenizer!.group, found.state) ?? [];
      return token !== undefined && this.automaton.tokens.get(token)?.kind === "pattern" && isOwn(token);
    });
  }

  /** Any text can stand in a string or a comment, so that counts only from its opening on, or with `inLiteral`. */
  reads(text: string, inLiteral: boolean): boolean {
    const { vocabulary, automaton } = this;
    const reached = new Map([[0, new Set(this.all)]]);
    for (let at = 0; at < text.length; at++) {
      const states = [...(reached.get(at) ?? [])];
      if (!states.length) continue;
      const isOwn = (token: Token): boolean => at > 0 || inLiteral || vocabulary.isSyntax(token);
      if (this.breaksOff(text, at, isOwn)) return true;
      const free = automaton.fallbacks.map((token) => [token, at + 1] as const);
      for (const [token, end] of [...vocabulary.matchesAt(text, at), ...free])
        if (isOwn(token))
          reached.set(end, new Set([...(reached.get(end) ?? []), ...this.after(states, token)]));
      // White space may be an external token.
      if (/\s/.test(text[at])) reached.set(at + 1, new Set([...(reached.get(at + 1) ?? []), ...states]));
    }
    return !!reached.get(text.length)?.size;
  }
}

export function cureWarnings(vocabulary: Vocabulary, mistakes: readonly Mistake[]): Warning[] {
  let reader: FragmentReader | undefined;
  const { grammar } = vocabulary;
  const terms = termsOf(grammar);
  // As a string, of which free text is a part.
  const isLiteral = (place = ""): boolean =>
    grammar.findRules(place).some((rule) => {
      const inner = terms.within(
        terms.productionsOf(rule).flatMap(({ parts }) => parts),
        (each) => !isCapitalised(grammar.names[each]),
      );
      return [...inner].some((term) => !vocabulary.isSyntax(term as Token));
    });
  const faultOf = ({ text, cure = "", place }: Mistake["known"]): string | undefined => {
    const [wrong, right] = [text.trim(), cure.trim()];
    // A name mends neither an operator nor another name.
    if (vocabulary.isFalseKeyword(right) && (isOperator(wrong) || vocabulary.isFalseKeyword(wrong)))
      return `The grammar has no keyword ${quote(right)}, and reads it as a name`;
    if (!right || (reader ??= new FragmentReader(vocabulary)).reads(right, isLiteral(place)))
      return undefined;
    return vocabulary.mayBeSecret(right) ? undefined : `No text of the language has ${quote(right)} in it`;
  };
  return mistakes.flatMap(({ known, line }) => {
    const fault = faultOf(known);
    const message = `${fault}, so it cannot mend ${known.text ? quote(known.text) : "a text"}. Correct the cure.`;
    return fault ? { kind: "cure", line: line.number, message } : [];
  });
}
