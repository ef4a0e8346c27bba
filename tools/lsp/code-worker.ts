// The only thread of a language server in which a grammar's code runs, so that it can be stopped.

import { workerData } from "node:worker_threads";
import type { LRParser } from "@lezer/lr";
import { keywordsAt } from "../../src/runtime/diagnose/literals-at.js";
import type { CompiledMessages } from "../../src/index.js";
import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import { Memo } from "../../src/runtime/reading/memo.js";
import { finish } from "../../src/runtime/reading/work.js";
import { loadParser } from "../code/externals.js";
import { fromGenerated } from "../generator/grammar.js";
import { diagnoseFile } from "../code/diagnose-file.js";
import type { SandboxData } from "../code/sandbox.js";
import { firstDiagnostics } from "../project/tests.js";
import type { TestRun } from "../project/tests.js";
import { answerTasks } from "../threads/thread.js";

/** How the documents of a language are read. */
export interface Reader extends Omit<TestRun, "text"> {
  readonly messages: CompiledMessages;
}

/** Most editors take it out before they send a text. */
const BYTE_ORDER_MARK = { match: /^\ufeff/, as: "" };

let base: LRParser;
let language: { parser: LRParser; messages: CompiledMessages };
const memo = new Memo();

const tasks = {
  /** Gives the warnings. Only a `reader` allows `lint` and `keywords`. */
  async load(reader?: Reader) {
    const { grammarPath, generated, settings } = workerData as SandboxData;
    const warnings: string[] = [];
    base = (await loadParser(fromGenerated(grammarPath, generated, settings), (text) => warnings.push(text)))
      .parser;
    if (reader) {
      const { top, dialect, messages } = reader;
      language = { parser: base.configure({ top, dialect }), messages };
    }
    return warnings;
  },

  lint(text: string) {
    const { diagnostics, truncated } = diagnoseFile(
      language,
      text,
      { placeholders: [BYTE_ORDER_MARK] },
      memo,
    ).diagnosis;
    return { diagnostics, truncated };
  },

  /** `text` has line feeds, as in CodeMirror. */
  keywords: (text: string, offset: number) =>
    finish(keywordsAt(lexiconOf(language.parser, language.messages), text, offset, memo)),

  first: (messages: CompiledMessages, runs: readonly TestRun[]) => firstDiagnostics(base, messages, runs),
};

export type CodeTasks = typeof tasks;

answerTasks(tasks);
