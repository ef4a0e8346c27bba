import { readRepo } from "./cli.js";

/** A small language with `do … end` blocks, an error production, and two tokens that no rule uses. */
export const BLOCKS = readRepo("test/compat/fixtures/format-3/blocks.grammar");
