// Finds the tokens that we often fail to write, such as an external token that only the end of the input gives. They
// get a large weight, so that a sample has them only when its goal needs them.

import type { Rule, Token } from "../../../core/automaton/tables.js";
import { weightOf } from "../../../messages/error-states/examples.js";
import type { Lexicon } from "../../../runtime/reading/lexicon.js";
import type { RuleGraph } from "./rule-graph.js";
import { HARD_TOKEN_WEIGHT, Weights } from "./weights.js";
import { mayRunTogether } from "./writer.js";
import type { WritingResult } from "./writer.js";

/** A token is hard once it has failed this often, and in more than a third of its uses. */
const MIN_FAILURES = 3;

export class Difficulty {
  private readonly successes = new Map<Token, number>();
  private readonly failures = new Map<Token, number>();
  private readonly hard = new Set<Token>();
  /** The tokens that have been read right before a second token of their kind, and how often the others were not. */
  private readonly repeatable = new Set<Token>();
  private readonly failedRepeats = new Map<Token, number>();
  private current: Weights | null = null;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly graph: RuleGraph,
    private readonly top: Rule,
  ) {}

  /** The weights of the rules, given the tokens that are hard at present. */
  get weights(): Weights {
    if (this.current) return this.current;
    const { tokens, allows } = this.lexicon.automaton;
    const weigh = (token: Token): number =>
      this.hard.has(token) ? HARD_TOKEN_WEIGHT : weightOf(this.lexicon, token);
    const tokenWeights = new Map([...tokens.keys()].filter(allows).map((token) => [token, weigh(token)]));
    return (this.current = new Weights(this.graph, this.top, tokenWeights));
  }

  /** Returns the tokens that have often failed and have never been read, the most frequent first. */
  neverRead(): Token[] {
    const tokens = [...this.hard].filter((token) => !this.successes.has(token));
    return tokens.sort((a, b) => this.failures.get(b)! - this.failures.get(a)!);
  }

  /** Whether two of these tokens in a row have always become one, as two pieces of a string's text do. */
  runsTogether(token: Token): boolean {
    return (this.failedRepeats.get(token) ?? 0) >= MIN_FAILURES && !this.repeatable.has(token);
  }

  note({ tokens, read }: WritingResult): void {
    // The last token is the end of the input, which has no weight.
    for (let i = 0; i <= read && i < tokens.length - 1; i++) {
      const { token } = tokens[i];
      const isRepeated = mayRunTogether(tokens, i);
      if (isRepeated && i < read) this.repeatable.add(token);
      const failures = isRepeated && !this.repeatable.has(token) ? this.failedRepeats : this.failures;
      const counts = i < read ? this.successes : failures;
      counts.set(token, (counts.get(token) ?? 0) + 1);
      if (this.failures.has(token)) this.judge(token);
    }
  }

  private judge(token: Token): void {
    const [failures, successes] = [this.failures.get(token)!, this.successes.get(token) ?? 0];
    // A hard token must do much better to become easy again, because each change means weighing all rules anew.
    const successesPerFailure = this.hard.has(token) ? 4 : 2;
    const isHard = failures >= MIN_FAILURES && successes < successesPerFailure * failures;
    if (isHard === this.hard.has(token)) return;
    if (isHard) this.hard.add(token);
    else this.hard.delete(token);
    this.current = null;
  }
}
