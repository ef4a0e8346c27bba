// The worker side of `sandbox.ts`. It has every task for which the page or a language server needs the real parser.

import { workerData } from "node:worker_threads";
import type { LRParser } from "@lezer/lr";
import { keywordsAt } from "../../src/runtime/diagnose/literals-at.js";
import { Lexicon, lexiconOf } from "../../src/runtime/reading/lexicon.js";
import { Memo } from "../../src/runtime/reading/memo.js";
import { finish } from "../../src/runtime/reading/work.js";
import { findExamples } from "../../src/messages/error-states/examples.js";
import { countMistakes } from "../../src/messages/error-states/frequency.js";
import type { CompiledMessages } from "../../src/index.js";
import type { NewCase } from "../../src/grammar/testing/cases/append.js";
import type { TreeCase } from "../../src/grammar/testing/cases/case-file.js";
import type { CaseJudge } from "../../src/grammar/testing/cases/judge.js";
import { fromData } from "../generator/grammar.js";
import { answerTasks } from "../threads/protocol.js";
import { firstDiagnostic } from "./attribution.js";
import type { TextToParse } from "./attribution.js";
import { loadChecks } from "./checks.js";
import { diagnoseFile } from "./diagnose-file.js";
import type { FileLanguage } from "./diagnose-file.js";
import { wordsAtExample } from "./example-words.js";
import { loadParser } from "./externals.js";
import { viewText } from "./text-view.js";

type ParserChoice = Omit<TextToParse, "text">;

/** How a language server reads the documents of its language. */
export interface LanguageSetup extends ParserChoice {
  readonly messages: CompiledMessages;
  readonly checksFile?: string;
}

/** A leading byte order mark is ignored, though most editors remove it before they send a text. */
const BYTE_ORDER_MARK = { match: /^\ufeff/, as: "" };

let base: LRParser;
let language: FileLanguage;
const memo = new Memo();

const parserFor = ({ top, dialect }: ParserChoice): LRParser => base.configure({ top, dialect });

// The code for tree cases is imported on demand, because most sandboxes never see a case.
async function judgeFor(messages: CompiledMessages, choice: ParserChoice): Promise<CaseJudge> {
  const { testTree } = await import("@lezer/generator/test");
  return { parser: parserFor(choice), messages, testTree };
}

const tasks = {
  /** Loads the grammar's code, and returns the warnings. `lint` and `keywords` need the `setup`. */
  async load(setup?: LanguageSetup) {
    const warnings: string[] = [];
    const warn = (warning: string): void => void warnings.push(warning);
    const loaded = fromData(workerData);
    base = (await loadParser(loaded, warn)).parser;
    const checks =
      setup?.checksFile === undefined ? undefined : await loadChecks(loaded, setup.checksFile, warn);
    if (setup) language = { parser: parserFor(setup), messages: setup.messages, checks };
    return warnings;
  },

  lint(text: string) {
    const { diagnosis } = diagnoseFile(language, text, { placeholders: [BYTE_ORDER_MARK] }, memo);
    return { diagnostics: diagnosis.diagnostics, truncated: diagnosis.truncated };
  },

  /** Returns the keywords that can come at `offset`. The line ends of `text` must be line feeds, as in CodeMirror. */
  keywords: (text: string, offset: number) =>
    finish(keywordsAt(lexiconOf(language.parser, language.messages), text, offset, memo)),

  text: (messages: CompiledMessages, request: TextToParse) =>
    viewText(parserFor(request), messages, request.text),

  /** In this task and the next, `choice` applies where a case's options do not say otherwise. */
  async judgeCase(messages: CompiledMessages, choice: ParserChoice, treeCase: TreeCase) {
    const { judgeCase } = await import("../../src/grammar/testing/cases/failure.js");
    return judgeCase(await judgeFor(messages, choice), treeCase);
  },

  /** Returns the text of a case file with one more case. It writes nothing. */
  async saveTextAsCase(
    messages: CompiledMessages,
    choice: ParserChoice,
    path: string,
    text: string,
    newCase: NewCase,
  ) {
    const { readCases } = await import("../../src/grammar/testing/cases/case-file.js");
    const { saveTextAsCase } = await import("../../src/grammar/testing/cases/save-text.js");
    return saveTextAsCase(await judgeFor(messages, choice), readCases(path, text), newCase);
  },

  firstDiagnostics: (messages: CompiledMessages, texts: readonly TextToParse[]) =>
    texts.map(firstDiagnostic(base, messages)),

  example: (compiled: CompiledMessages, request: TextToParse, state: number, depth: number, token?: number) =>
    wordsAtExample(parserFor(request), compiled, request, { state, depth, token }),

  examples(messages: CompiledMessages, tops: readonly string[], dialects: readonly string[]) {
    const lexicon = new Lexicon(base, messages);
    return findExamples(
      lexicon,
      lexicon.automaton.tops.filter(({ name }) => tops.includes(name)),
      dialects,
    );
  },

  frequencies: (messages: CompiledMessages, request: ParserChoice, texts: readonly string[]) =>
    countMistakes(parserFor(request), messages, texts),
};

export type SandboxTasks = typeof tasks;

answerTasks(tasks);
