// Watches the generator build the tokenizers of one grammar. It keeps the generator's results, and it catches the
// generator's errors so that the build continues.

import type { Builder, TokenBlock, TokenGroup, TokenPair, TokenState } from "../source/generator.js";
import { unrankable } from "./precedence-cycles.js";

export interface CompiledBlock {
  readonly block: TokenBlock;
  readonly start: TokenState;
  /** The pairs of tokens that match the same text, or where one token matches the start of the other's text. */
  pairs: readonly TokenPair[];
}

export class TokenStage {
  /** The blocks of tokens. The main `@tokens` block comes first. */
  readonly blocks: CompiledBlock[] = [];
  /** The token groups of the main block. Null if that block has an error. */
  groups: readonly TokenGroup[] | null = null;
  /** The generator's error messages. */
  readonly faults: string[] = [];

  constructor(
    { tokens, localTokens }: Builder,
    private readonly refusal: new (message: string) => Error,
  ) {
    [tokens, ...localTokens].forEach((block, place) => this.watch(block, place));
    for (const block of localTokens)
      block.buildLocalGroup = this.goingOn(block.buildLocalGroup.bind(block), null);
    const build = tokens.buildTokenGroups.bind(tokens);
    tokens.buildTokenGroups = this.goingOn(
      (...args) => ({ tokenGroups: (this.groups = build(...args).tokenGroups) }),
      { tokenGroups: [] },
    );
  }

  private watch(block: TokenBlock, place: number): void {
    const compile = block.startState.compile.bind(block.startState);
    block.startState.compile = () => {
      const start = compile();
      const compiled: CompiledBlock = (this.blocks[place] = { block, start, pairs: [] });
      const findConflicts = start.findConflicts.bind(start);
      start.findConflicts = (together) => (compiled.pairs = findConflicts(together));
      return start;
    };
    const rank = block.buildPrecTable.bind(block);
    block.buildPrecTable = (soft) => {
      const circle = unrankable(block, soft);
      if (circle.length) block.b.raise(`Cyclic token precedence relation between ${circle.join(", ")}`);
      return rank(soft);
    };
  }

  /** Wraps a step of the generator. If the step refuses the grammar, the wrapper notes that and returns `instead`. */
  private goingOn<T>(step: (...args: unknown[]) => T, instead: T): (...args: unknown[]) => T {
    return (...args) => {
      try {
        return step(...args);
      } catch (error) {
        if (!(error instanceof this.refusal)) throw error;
        this.faults.push(error.message);
        return instead;
      }
    };
  }
}
