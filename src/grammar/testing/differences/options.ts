// What both comparisons take and return.

import type { Finding } from "../finding.js";

/**
 * How many texts are compared unless the user chooses. Starting a command takes 2 to 30 ms for each text. A module or
 * an older grammar takes about as long as our own parse. An older grammar needs fewer texts, since its edits guide the
 * search.
 */
export const DEFAULT_SAMPLES = { command: 3000, module: 50_000, grammar: 20_000 } as const;

/** At most these shares of the samples are texts for each production, and random valid texts. The rest are mutants. */
export const SEED_SHARE = 0.35;
export const GENERATED_SHARE = 0.1;
/** A random text costs as much as dozens of mutants, and more of them find little more. */
export const MAX_GENERATED_TEXTS = 1000;

export interface DifferenceOptions {
  readonly seed: number;
  /** The number of texts to compare. A small language may have fewer. Shrinking judges further texts. */
  readonly samples: number;
  readonly onProgress?: (compared: number, samples: number) => void;
}

export interface DifferenceResults {
  readonly findings: Finding[];
  /** How many texts both sides have judged. */
  readonly compared: number;
}
