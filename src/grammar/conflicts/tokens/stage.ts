// Watches the generator build the tokenizers of one grammar. It keeps the generator's results, and it catches the
// generator's errors so that the build continues.

import type { TokenBlock, TokenGroup, TokenPair, TokenState, WideBuilder } from "../source/generator.js";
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
    { tokens, localTokens }: WideBuilder,
    private readonly refusal: new (message: string) => Error,
  ) {
    [tokens, ...localTokens].forEach((block, index) => this.watch(block, index));
    for (const block of localTokens)
      block.buildLocalGroup = this.catchingRefusals(block.buildLocalGroup.bind(block), null);
    const build = tokens.buildTokenGroups.bind(tokens);
    tokens.buildTokenGroups = this.catchingRefusals(
      (...args) => ({ tokenGroups: (this.groups = build(...args).tokenGroups) }),
      { tokenGroups: [] },
    );
  }

  private watch(block: TokenBlock, index: number): void {
    const compile = block.startState.compile.bind(block.startState);
    block.startState.compile = () => {
      const start = compile();
      const compiled: CompiledBlock = (this.blocks[index] = { block, start, pairs: [] });
      const findConflicts = start.findConflicts.bind(start);
      start.findConflicts = (together) => (compiled.pairs = findConflicts(together));
      return start;
    };
    const rank = block.buildPrecTable.bind(block);
    block.buildPrecTable = (soft) => {
      const cycle = unrankable(block, soft);
      if (cycle.length) block.b.raise(`Cyclic token precedence relation between ${cycle.join(", ")}`);
      return rank(soft);
    };
  }

  /** Wraps a step of the generator. If the step refuses the grammar, the wrapper notes that and returns `instead`. */
  private catchingRefusals<T>(step: (...args: unknown[]) => T, instead: T): (...args: unknown[]) => T {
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
