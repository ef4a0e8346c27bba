// All that the Try view shows about a text. This runs the grammar's code.

import type { Tree } from "@lezer/common";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { describeMove, movesOf } from "../../src/automaton/derivation.js";
import type { Cell } from "../../src/automaton/derivation.js";
import { runSentence } from "../../src/automaton/sentence.js";
import type { Lexicon } from "../../src/reading/lexicon.js";
import { readSentenceOf } from "../../src/reading/read-sentence.js";
import { diagnose } from "../../src/index.js";
import type { TextResult, TreeRow } from "./api.js";
import type { LRParser } from "@lezer/lr";
import type { CompiledMessages } from "../../src/index.js";
import { lexiconOf } from "../../src/reading/lexicon.js";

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

function stepsOf(lexicon: Lexicon, text: string): Pick<TextResult, "steps" | "cells" | "partial"> {
  const { automaton, names } = lexicon;
  const { sentence, ends, cut } = readSentenceOf(lexicon, text, MAX_TOKENS);
  const indexes = new Map<Cell | null, number>([[null, -1]]);
  const cells: TextResult["cells"][number][] = [];
  const steps = movesOf(automaton, sentence, runSentence(automaton, sentence)).map((move) => {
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
  return { steps, cells, partial: cut };
}

export function viewText(parser: LRParser, messages: CompiledMessages, text: string): TextResult {
  const { tree, diagnostics, truncated } = diagnose(parser, text, { messages });
  const rows = rowsOf(tree);
  const { steps, cells, partial } = stepsOf(lexiconOf(parser, messages), text);
  return {
    diagnostics,
    highlights: highlightsOf(tree, rows),
    tree: rows,
    steps,
    cells,
    partial: partial || truncated || rows.length === MAX_ROWS,
  };
}
