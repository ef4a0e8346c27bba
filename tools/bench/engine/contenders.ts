// Sets up each parser that race.ts can time. A contender's code is imported only in the process that times it.

import { TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { applyChanges } from "../../../src/core/text/change.js";
import { eachText } from "./job.js";
import type { Contender, Job, Work } from "./job.js";
import { loadParser } from "./languages.js";

function lezerWork(job: Job, parser: LRParser): Work {
  if (!job.edits) return eachText(job, (text) => parser.parse(text));
  const [text] = job.texts;
  const whole = TreeFragment.addTree(parser.parse(text));
  const tasks = job.edits.map(({ from, to, insert }) => {
    const edited = applyChanges(text, [{ from, to, insert }]);
    const fragments = TreeFragment.applyChanges(whole, [
      { fromA: from, toA: to, fromB: from, toB: from + insert.length },
    ]);
    return () => parser.parse(edited, fragments);
  });
  return { tasks };
}

const CONTENDERS: Record<Contender, (job: Job, parser: LRParser) => Promise<Work>> = {
  Lezer: async (job, parser) => lezerWork(job, parser),
  "Lezer, strict": async (job, parser) => lezerWork(job, parser.configure({ strict: true })),
  engine: async (job, parser) =>
    lezerWork(job, (await import("../../../src/runtime/engine/index.js")).fastParser(parser)),
  async diagnose(job, parser) {
    const { diagnose } = await import("../../../src/index.js");
    return eachText(job, (text) => diagnose(parser, text));
  },
  parseGrain: async (job) => eachText(job, (await import("../../../grammars/grain/index.js")).parseGrain),
  "native tree-sitter": async (job) => (await import("./rivals.js")).nativeTreeSitter(job),
  "WebAssembly tree-sitter": async (job) => (await import("./rivals.js")).webTreeSitter(job),
  acorn: async (job) => (await import("./rivals.js")).acorn(job),
};

export async function prepare(job: Job): Promise<Work> {
  return CONTENDERS[job.contender](job, await loadParser(job.language));
}
