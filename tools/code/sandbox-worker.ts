// The only thread of the server in which a grammar's code runs, so that it can be stopped.

import { workerData } from "node:worker_threads";
import type { LRParser } from "@lezer/lr";
import { Lexicon } from "../../src/runtime/reading/lexicon.js";
import { describeSite } from "../../src/runtime/diagnose/describe.js";
import { Reading } from "../../src/runtime/reading/reading.js";
import { Site } from "../../src/runtime/reading/site.js";
import { finish } from "../../src/runtime/reading/work.js";
import { withoutRepairs } from "../../src/runtime/repair/verdict.js";
import { Lines } from "../../src/core/text/lines.js";
import { findExamples } from "../../src/messages/error-states/examples.js";
import { countMistakes } from "../../src/messages/error-states/frequency.js";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages } from "../../src/index.js";
import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import { loadParser } from "./externals.js";
import { fromGenerated } from "../generator/grammar.js";
import { markSources, readMark } from "./attribution.js";
import type { Attributed } from "./attribution.js";
import type { SandboxData } from "./sandbox.js";
import { firstDiagnostics } from "../project/tests.js";
import { answerTasks } from "../threads/thread.js";
import type { ShownDiagnostic, StateDetail, StateFacts, TextRequest, TextResult } from "../web/api.js";
import { isSlot } from "../web/sources.js";
import { startingPoint } from "../web/starting-point.js";
import { viewText } from "./text-view.js";

const { grammarPath, generated, settings } = workerData as SandboxData;
let base: LRParser;

const parserFor = ({ top, dialect }: Omit<TextRequest, "text">): LRParser => base.configure({ top, dialect });

function withToken(diagnostic: Attributed): ShownDiagnostic {
  const { source = "" } = diagnostic;
  return { ...diagnostic, token: isSlot(source) ? readSlot(source).token : undefined };
}

const tasks = {
  async load() {
    const warnings: string[] = [];
    const { parser } = await loadParser(fromGenerated(grammarPath, generated, settings), (warning) =>
      warnings.push(warning),
    );
    base = parser;
    return { warnings };
  },

  text(messages: CompiledMessages, request: TextRequest): TextResult {
    const result = viewText(parserFor(request), markSources(messages), request.text);
    return { ...result, diagnostics: result.diagnostics.map(readMark).map(withToken) };
  },

  test: (messages: CompiledMessages, request: TextRequest) => firstDiagnostics(base, messages, [request])[0],

  /** A message that is nothing but variables gives their values. Null if the text misses the state or the `@only` token. */
  example(
    compiled: CompiledMessages,
    request: TextRequest,
    state: number,
    depth: number,
    token?: number,
  ): Omit<StateDetail, keyof StateFacts> | null {
    const messages = { ...compiled, slots: {}, mistakes: [] };
    const parser = parserFor(request);
    const variables = ["$found", "$expected", ...Array.from({ length: depth }, (_, i) => `$${i}`)].join("\0");
    const { text } = request;
    const [plain] = diagnose(parser, text, { messages, maxErrors: 1 }).diagnostics;
    // Without a repair every stack counts, also where this example's would continue another state's.
    const reading = new Reading(parser, text);
    const site = new Site(reading, new Lexicon(parser, messages), finish(reading.advance()).pos);
    const only = { ...messages, slots: { [slotOf(state, token)]: 0 }, texts: [variables] };
    const filled = plain && describeSite(site, withoutRepairs(site), new Lines(text), { messages: only });
    if (!filled?.written) return null;
    const [found = "", offers = "", ...cells] = filled.message.split("\0");
    return {
      expected: plain.expected,
      example: { ...request, from: plain.from, to: plain.to },
      automatic: plain.message,
      template: startingPoint(plain.message, { cells, found }),
      cells,
      found,
      offers,
    };
  },

  examples(messages: CompiledMessages, tops: readonly string[], dialects: readonly string[]) {
    const lexicon = new Lexicon(base, messages);
    return findExamples(
      lexicon,
      lexicon.automaton.tops.filter(({ name }) => tops.includes(name)),
      dialects,
    );
  },

  frequencies: (messages: CompiledMessages, request: Omit<TextRequest, "text">, texts: readonly string[]) =>
    countMistakes(parserFor(request), messages, texts),
};

export type Tasks = typeof tasks;

answerTasks(tasks);
