// Watches the generator build one grammar's tokenizers. Keeps what it finds, and lets it go on after a fault.

import type { Builder, TokenBlock, TokenGroup, TokenPair, TokenState } from "../source/generator.js";
import { unrankable } from "./circle.js";

export interface CompiledBlock {
  readonly block: TokenBlock;
  readonly start: TokenState;
  /** The tokens that match the same text, or of which one matches the start of the other's. */
  pairs: readonly TokenPair[];
}

export class TokenStage {
  /** The main one comes first. */
  readonly blocks: CompiledBlock[] = [];
  /** Of the main block. Null if that has a fault. */
  groups: readonly TokenGroup[] | null = null;
  /** In the generator's words. */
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
