// Says what can be skipped in each state of the tables: which white space separates two words, and which tokens and
// rules, such as comments, can stand between them.

import type { Automaton } from "../../../core/automaton/automaton.js";
import { scan } from "../../../core/automaton/scanner.js";
import type { ActionMap, State, Token } from "../../../core/automaton/tables.js";
import { cached } from "../../../runtime/engine/cache.js";

/** The white space to put between two words, the best first. */
const SPACES = [" ", "\n", "\t"];

export class Skips {
  private readonly spaces = new Map<ActionMap, string>();

  constructor(private readonly automaton: Automaton) {}

  /** Returns the tokens that a state skips, without those that only start a skip rule. */
  tokensIn(state: State): Token[] {
    const { rows, allows } = this.automaton;
    const skipped = [...rows[state].skips].filter(([, actions]) =>
      actions.some(({ kind }) => kind === "skip"),
    );
    return skipped.map(([token]) => token).filter(allows);
  }

  /** Returns the white space that a state skips, or "" if it skips none. */
  spaceIn(state: State): string {
    const { skips } = this.automaton.rows[state];
    return cached(this.spaces, skips, () => this.findSpace(skips));
  }

  private findSpace(skips: ActionMap): string {
    const { tokenizers, tokens } = this.automaton;
    // White space that the grammar's code reads is assumed to include a space.
    if ([...skips.keys()].some((token) => tokens.get(token)?.sample === undefined)) return SPACES[0];
    const isSkipped = (space: string): boolean =>
      tokenizers.some(
        (found) =>
          found && scan(found.scanner, found.group, space, 0).tokens.some((token) => skips.has(token)),
      );
    return SPACES.find(isSkipped) ?? "";
  }
}
