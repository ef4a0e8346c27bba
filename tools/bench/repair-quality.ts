// How often a mistake is reported once, and mended by its first repair.

import type { Tree } from "@lezer/common";
import { applyChanges, readTokens } from "../../src/errors/mutate.js";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages } from "../../src/index.js";
import { brokenSamples, thriceBrokenSamples } from "./corpus.js";
import type { Sample } from "./corpus.js";

/** Each is a share of the broken texts, from 0 to 1. */
export interface RepairQuality {
  readonly once: number;
  readonly mended: number;
  readonly thrice: number;
  /** Where Lezer's own recovery leaves exactly one error node for one mistake. */
  readonly lezerOnce: number;
}

function errorNodes(tree: Tree): number {
  let count = 0;
  for (const cursor = tree.cursor(); cursor.next();) count += +cursor.type.isError;
  return count;
}

export function repairQuality(
  samples: readonly Sample[],
  count: number,
  messages?: CompiledMessages,
  seed = 1,
): RepairQuality {
  const share = <T>(values: readonly T[], holds: (value: T) => boolean): number =>
    values.filter(holds).length / values.length;
  const singles = brokenSamples(samples, count, seed).map(({ parser, text }) => {
    const { diagnostics, tree } = diagnose(parser, text, { messages });
    const mended = applyChanges(
      text,
      diagnostics.flatMap(({ repairs }) => repairs[0]?.changes ?? []),
    );
    return {
      reported: diagnostics.length,
      nodes: errorNodes(tree),
      mended: readTokens(parser, mended).stop === null,
    };
  });
  return {
    once: share(singles, ({ reported }) => reported === 1),
    mended: share(singles, ({ mended }) => mended),
    thrice: share(
      thriceBrokenSamples(samples, count / 2, seed),
      ({ parser, text }) => diagnose(parser, text, { messages }).diagnostics.length === 3,
    ),
    lezerOnce: share(singles, ({ nodes }) => nodes === 1),
  };
}
