// Computes what the web page's Try view shows about a text: diagnostics, highlighting, the tree and the parser's steps.

import type { Tree } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import type { LRParser } from "@lezer/lr";
import type { Automaton } from "../../src/core/automaton/automaton.js";
import { describeMove, parserMovesOf } from "../../src/core/automaton/derivation.js";
import type { Cell } from "../../src/core/automaton/derivation.js";
import { close } from "../../src/core/automaton/interpreter.js";
import { runSentence } from "../../src/core/automaton/sentence.js";
import type { SentenceRun } from "../../src/core/automaton/sentence.js";
import type { State } from "../../src/core/automaton/tables.js";
import { readSlot } from "../../src/runtime/diagnose/compiled.js";
import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import type { Lexicon } from "../../src/runtime/reading/lexicon.js";
import { readSentenceOf } from "../../src/runtime/reading/read-sentence.js";
import { isFromTree } from "../../src/runtime/diagnose/diagnostic.js";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages } from "../../src/index.js";
import { isSlot, tagSources, readSourceTag } from "./attribution.js";
import type { Attributed } from "./attribution.js";

export interface TreeRow {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly depth: number;
}

export interface StepView {
  readonly action: string;
  /** The top of the stack after this step, as an index into `TextResult.cells`. */
  readonly top: number;
  /** Where the text that has been read ends. */
  readonly offset: number;
}

/** What happens after the last step. The steps of a long text are `cut` before the parse ends. */
export type ParseEnding =
  | { readonly kind: "accepted" | "cut" }
  | { readonly kind: "rejected"; readonly token: string; readonly state: number };

export interface ShownDiagnostic extends Attributed {
  /** The last token of the `@only` sentence that gave the message, if one did. */
  readonly token?: number;
}

export interface TextResult {
  readonly diagnostics: readonly ShownDiagnostic[];
  readonly highlights: readonly (readonly [from: number, to: number, classes: string])[];
  readonly tree: readonly TreeRow[];
  readonly steps: readonly StepView[];
  /** The entries of all the stacks. `below` is the index of the entry underneath, or -1 at the bottom. */
  readonly cells: readonly { state: number; name: string; below: number }[];
  readonly ending: ParseEnding;
  /** Whether any of the lists was cut short. */
  readonly partial: boolean;
}

const MAX_ROWS = 3000;
const MAX_TOKENS = 2000;

function rowsOf(tree: Tree): TreeRow[] {
  const rows: TreeRow[] = [];
  let depth = 0;
  tree.iterate({
    enter: ({ name, from, to }) => rows.length < MAX_ROWS && !!rows.push({ name, from, to, depth: depth++ }),
    leave: () => depth--,
  });
  return rows;
}

/** A grammar without highlighting tags still gets some colour, from the names of its nodes. */
function highlightsOf(tree: Tree, rows: readonly TreeRow[]): TextResult["highlights"] {
  const ranges: [number, number, string][] = [];
  highlightTree(tree, classHighlighter, (from, to, classes) => ranges.push([from, to, classes]));
  if (ranges.length) return ranges;
  return rows.flatMap(({ name, from, to }) => {
    const kind =
      /(comment|string|number)(literal)?$/i.exec(name)?.[1].toLowerCase() ??
      (/^[a-z]+$/.test(name) && "keyword");
    return kind && from < to ? [[from, to, `tok-${kind}`] as const] : [];
  });
}

/** An ambiguous parse can fail in several states. This keeps the stack that fails in `errorState`, if there is one. */
function narrowedTo(automaton: Automaton, run: SentenceRun, errorState?: State): SentenceRun {
  const steps = run.steps.filter((step) => close(automaton, step).stack.state === errorState);
  return run.verdict === "reject" && steps.length ? { ...run, steps } : run;
}

/** `errorState` is the state of the first diagnostic. */
function stepsOf(
  lexicon: Lexicon,
  text: string,
  errorState?: State,
): Pick<TextResult, "steps" | "cells" | "ending"> {
  const { automaton, names } = lexicon;
  const { sentence, ends, cut } = readSentenceOf(lexicon, text, MAX_TOKENS, errorState);
  const indexes = new Map<Cell | null, number>([[null, -1]]);
  const cells: TextResult["cells"][number][] = [];
  const run = narrowedTo(automaton, runSentence(automaton, sentence), errorState);
  const moves = parserMovesOf(automaton, sentence, run);
  const steps = moves.map((move) => {
    const { top } = move;
    if (!indexes.has(top))
      indexes.set(
        top,
        cells.push({
          state: top.state,
          name: top.value ? names[top.value.term]! : "start",
          below: indexes.get(top.below)!,
        }) - 1,
      );
    return {
      action: describeMove(names as string[], move),
      top: indexes.get(top)!,
      offset: ends[move.read - 1] ?? 0,
    };
  });
  if (cut) return { steps, cells, ending: { kind: "cut" } };
  if (run.verdict === "accept") return { steps, cells, ending: { kind: "accepted" } };
  const token = names[sentence.tokens[run.read] ?? automaton.eof]!;
  return { steps, cells, ending: { kind: "rejected", token, state: moves.at(-1)!.top.state } };
}

function withToken(diagnostic: Attributed): ShownDiagnostic {
  const { source = "" } = diagnostic;
  return { ...diagnostic, token: isSlot(source) ? readSlot(source).token : undefined };
}

export function viewText(parser: LRParser, compiled: CompiledMessages, text: string): TextResult {
  const messages = tagSources(compiled);
  const { tree, diagnostics, truncated } = diagnose(parser, text, { messages });
  const rows = rowsOf(tree);
  const syntaxError = diagnostics.find((each) => !isFromTree(each));
  const { steps, cells, ending } = stepsOf(lexiconOf(parser, messages), text, syntaxError?.state);
  return {
    diagnostics: diagnostics.map(readSourceTag).map(withToken),
    highlights: highlightsOf(tree, rows),
    tree: rows,
    steps,
    cells,
    ending,
    partial: ending.kind === "cut" || truncated || rows.length === MAX_ROWS,
  };
}
