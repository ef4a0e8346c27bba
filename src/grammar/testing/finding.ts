// What the checks of `test` report. Every check returns findings, and the command prints them in each of its formats.

import type { Range } from "../../core/text/change.js";
import { codeFrame } from "../../core/text/frame.js";
import { Lines } from "../../core/text/lines.js";
import type { TestedGrammar } from "./tested-grammar.js";

/** docs/commands.md says what each kind means. */
type FindingKind =
  | "tree"
  | "refused"
  | "accepted"
  | "incremental"
  | "selector"
  | "coverage"
  | "reference"
  | "unreadable"
  | "crash";

export interface FilePlace {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  /** The source line with the place underlined. */
  readonly frame?: string;
}

/** A further fact about a finding, such as a rule that was being matched. */
export interface FindingNote {
  readonly message: string;
  readonly place?: FilePlace;
  /** Lines that are printed as they are. In a diff, each line starts with `+`, `-` or a space. */
  readonly block?: { readonly kind: "text" | "diff"; readonly text: string };
}

export interface Finding {
  readonly kind: FindingKind;
  /** A problem makes `test` fail. A warning does so only with `--strict`. */
  readonly severity: "problem" | "warning";
  /** Where to look first. For a generated text, this is a place in the grammar. */
  readonly place: FilePlace;
  readonly message: string;
  /** A short text that shows the finding. */
  readonly example?: string;
  /** The number of files or texts that have this cause. */
  readonly count: number;
  /** The files of a group, if it has any. */
  readonly files?: readonly string[];
  /** For a group of refused texts, the key of the clue that they share. */
  readonly cause?: string;
  readonly notes: readonly FindingNote[];
}

/** Returns the place of a range in a file's text. A caller with many ranges can pass the text's `lines`. */
export function placeIn(file: string, text: string, { from, to }: Range, lines = new Lines(text)): FilePlace {
  const position = lines.positionOf(from);
  return { file, ...position, frame: codeFrame(text, { from, to, ...position }) };
}

/** Returns the place of a range in a grammar, or the grammar's first line if the range is not known. */
export function placeInGrammar({ path, source }: TestedGrammar, range?: Range): FilePlace {
  return range ? placeIn(path, source.text, range) : { file: path, line: 1 };
}
