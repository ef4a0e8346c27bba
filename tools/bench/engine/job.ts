// Describes what one process of race.ts is asked to time, and the tasks that it makes of that request.

import type { Change } from "../../../src/index.js";
import type { Language } from "./languages.js";

export type Contender =
  | "Lezer"
  | "Lezer, strict"
  | "engine"
  | "diagnose"
  | "parseGrain"
  | "native tree-sitter"
  | "WebAssembly tree-sitter"
  | "acorn";

export interface Job {
  readonly language: Language;
  readonly contender: Contender;
  readonly texts: readonly string[];
  /** If this is given, each task parses the first text incrementally after one of these edits. */
  readonly edits?: readonly Change[];
}

export interface Work {
  /** Each task parses one text, and is timed. */
  readonly tasks: readonly (() => unknown)[];
  /** Frees the results of a round, and is not timed. */
  readonly cleanUp?: () => void;
}

export const eachText = ({ texts }: Job, parse: (text: string) => unknown): Work => ({
  tasks: texts.map((text) => () => parse(text)),
});
