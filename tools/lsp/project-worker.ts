// The worker thread that analyses a grammar's messages files, so that the slow search for error states does not block
// the language server. None of the grammar's code runs here.

import type { Position } from "vscode-languageserver/node";
import { fromData } from "../generator/grammar.js";
import type { GrammarData, LoadedGrammar } from "../generator/grammar.js";
import type { Attributed } from "../code/attribution.js";
import { compileProject } from "../project/language.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { answerTasks } from "../threads/protocol.js";
import { EditorProject } from "./messages/editor-project.js";
import { MessagesCheck } from "./messages/check.js";
import { fixesAt } from "./messages/fixes.js";
import { describeRule } from "./messages/rule-states.js";
import { placesFor, sentenceFacts, readerSection } from "./messages/sentence.js";

/** A messages file as the editor has it. */
export interface MessagesText {
  readonly path: string;
  readonly text: string;
}

let loaded: LoadedGrammar;
/** These two caches are keyed by path, and hold the results for the latest text of each file. */
const editorProjects = new Map<string, EditorProject>();
const checks = new Map<string, MessagesCheck>();

function editorProjectOf({ path, text }: MessagesText): EditorProject {
  const last = editorProjects.get(path);
  if (last?.text !== text) editorProjects.set(path, new EditorProject(loaded, path, text, last));
  return editorProjects.get(path)!;
}

function checkOf(file: MessagesText): MessagesCheck {
  const [editorProject, last] = [editorProjectOf(file), checks.get(file.path)];
  if (last?.editorProject !== editorProject) checks.set(file.path, new MessagesCheck(editorProject, last));
  return checks.get(file.path)!;
}

const tasks = {
  load(data: GrammarData) {
    loaded = fromData(data);
    editorProjects.clear();
    checks.clear();
  },

  /** For the server of a grammar's language: compiles the messages file on disk, and chooses the top rule and dialects. */
  languageSetup(options: ProjectOptions) {
    const project = Project.of(loaded, options);
    const warnings: string[] = [];
    const messages = compileProject(project, (warning) => warnings.push(warning));
    return {
      setup: { messages, top: project.tops[0].name, dialect: project.dialects?.join(" ") ?? "" },
      warnings,
    };
  },

  diagnostics: (file: MessagesText) => checkOf(file).all(),
  /** The search for warnings is slow, so it runs in short slices. Returns whether it has ended. */
  continueWarnings: (file: MessagesText) => checkOf(file).continueWarnings(),
  /** Returns the texts of the `@test` lines. They run in the sandbox, and `setTestResults` takes the results. */
  tests: (file: MessagesText) => checkOf(file).tests(),
  setTestResults: (file: MessagesText, results: readonly (Attributed | undefined)[]) =>
    checkOf(file).setTestResults(results),
  fixes: (file: MessagesText, firstLine: number, lastLine: number) =>
    fixesAt(checkOf(file), firstLine, lastLine),
  rule: (file: MessagesText, name: string) => describeRule(editorProjectOf(file).project, name),
  sentence: (file: MessagesText, at: Position) => sentenceFacts(editorProjectOf(file), at),
  readerMessage: (file: MessagesText, at: Position, got?: Attributed) =>
    readerSection(editorProjectOf(file), at, got),
  places: (file: MessagesText, sentence: string) => placesFor(editorProjectOf(file).project, sentence),
};

export type ProjectTasks = typeof tasks;

answerTasks(tasks);
