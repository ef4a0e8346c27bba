// The valid texts that mutations start from. For each production and token, the corpus knows the shortest text that
// uses it, which is where a mutation is made, and the shortest piece of text that it matched, which is what a mutation
// inserts.

import type { Derivation } from "../../../../core/automaton/derivation.js";
import type { Production } from "../../../../core/automaton/items.js";
import type { ParseTrace } from "../../../../core/automaton/lezer/trace.js";
import type { Term } from "../../../../core/automaton/tables.js";
import type { Range } from "../../../../core/text/change.js";
import { eachDerivation } from "../../derivations.js";
import { productionOf } from "../productions.js";
import type { TestedGrammar } from "../../tested-grammar.js";

/** A token or rule in a valid text. */
export interface TermUse {
  readonly text: string;
  readonly node: Derivation;
}

const endsInWord = /[\p{L}\p{N}_$]$|\d\.$/u;
const startsWithWord = /^[\p{L}\p{N}_$]|^\.\d/u;
const isOperatorCharacter = (char = ""): boolean => /[-+*/%<>=!&|^~:.?#@]/.test(char);

/** Whether the end of one text and the start of the next might be read as one token, as `a` and `b` or `-` and `-`. */
function mayMerge(before: string, after: string): boolean {
  const end = before.slice(-2);
  if (endsInWord.test(end) && startsWithWord.test(after)) return true;
  if (/\d$/.test(end) && after.startsWith(".")) return true;
  return isOperatorCharacter(end.at(-1)) && isOperatorCharacter(after[0]);
}

export class MutationCorpus {
  /** Each text, with the derivation of its top rule. */
  readonly texts: TermUse[] = [];
  /** The use of each production, and of each term, in the shortest text. */
  readonly uses = new Map<Production | Term, TermUse>();
  /** The shortest text, apart from the empty one, that each production and each term has matched. */
  readonly pieces = new Map<Production | Term, string>();
  private skipsSpaces = false;

  constructor(readonly tested: TestedGrammar) {}

  add(text: string, { root, skipped }: ParseTrace): void {
    this.texts.push({ text, node: root });
    this.skipsSpaces ||= skipped.some(({ from }) => text[from] === " ");
    for (const top of [root, ...skipped])
      eachDerivation(top, (node) => {
        const production = productionOf(this.tested.grammar, node);
        this.record(node.term, { text, node });
        if (production) this.record(production, { text, node });
      });
  }

  private record(key: Production | Term, use: TermUse): void {
    const { from, to } = use.node;
    if (use.text.length < (this.uses.get(key)?.text.length ?? Infinity)) this.uses.set(key, use);
    if (from < to && to - from < (this.pieces.get(key)?.length ?? Infinity))
      this.pieces.set(key, use.text.slice(from, to));
  }

  /** Joins texts. If the language skips spaces, a space keeps their tokens apart. */
  join(...texts: string[]): string {
    return texts.reduce((all, next) => all + (this.skipsSpaces && mayMerge(all, next) ? " " : "") + next, "");
  }

  /** Replaces a range of a text with `pieces`. */
  splice(text: string, { from, to }: Range, ...pieces: string[]): string {
    return this.join(text.slice(0, from), ...pieces, text.slice(to));
  }
}
