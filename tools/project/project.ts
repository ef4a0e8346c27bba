// An open project: a grammar, its error states, a messages file, and the results of checking them. The commands, the
// REPL, the page and the language servers all work on a `Project`. It is immutable, so an edit returns a new one. It
// runs none of the grammar's code.

import { withDialects } from "../../src/core/automaton/automaton.js";
import type { Automaton } from "../../src/core/automaton/automaton.js";
import { printSentence } from "../../src/core/automaton/grammar.js";
import type { Grammar } from "../../src/core/automaton/grammar.js";
import { expectedTokens } from "../../src/core/automaton/interpreter.js";
import { runSentence } from "../../src/core/automaton/sentence.js";
import type { SentenceRun, Sentence } from "../../src/core/automaton/sentence.js";
import type { State, Token, Top } from "../../src/core/automaton/tables.js";
import { printItems } from "../../src/core/automaton/item-ranking.js";
import { carryMessages } from "../../src/messages/carry-over/carry.js";
import type { CarryOver } from "../../src/messages/carry-over/carry.js";
import { reviewWarnings } from "../../src/messages/carry-over/review-warnings.js";
import { slotOf } from "../../src/runtime/diagnose/compiled.js";
import type { CompiledMessages } from "../../src/runtime/diagnose/compiled.js";
import { Survey, wholeSurvey } from "../../src/messages/error-states/enumerate.js";
import type { ErrorState } from "../../src/messages/error-states/enumerate.js";
import { writeOutFailingSentence } from "../../src/messages/error-states/write-out.js";
import { analyse } from "../../src/messages/file/analysis.js";
import type { Analysis, SlotClaim } from "../../src/messages/file/analysis.js";
import { checkMessages, faultsOf } from "../../src/messages/file/check.js";
import type { MessagesReport } from "../../src/messages/file/check.js";
import { compileMessages } from "../../src/messages/file/compile.js";
import { isCovered } from "../../src/messages/file/coverage.js";
import {
  entriesOf,
  isWritten,
  messageOf,
  MessagesSyntaxError,
  parseMessages,
  printMessages,
} from "../../src/messages/file/file.js";
import type { Entry, MessagesFile } from "../../src/messages/file/file.js";
import type { Problem, Warning } from "../../src/messages/file/problem.js";
import { readSentence } from "../../src/messages/file/sentence-text.js";
import type { UnreadableSentence, WrittenSentence } from "../../src/messages/file/sentence-text.js";
import { updateMessages } from "../../src/messages/file/update.js";
import type { UpdatedFile } from "../../src/messages/file/update.js";
import { MessageChecker } from "../../src/messages/warnings/warnings.js";
import { readText, readTextIfPresent } from "../files/read.js";
import type { TextFile } from "../files/read.js";
import { rewriteText } from "../files/write.js";
import { loadGrammar } from "../generator/grammar.js";
import type { GrammarOptions, LoadedGrammar } from "../generator/grammar.js";
import { locateMessages } from "../files/locate.js";
import { UserError } from "../user-error.js";
import { readChoices } from "./choices.js";
import type { ChoiceOptions, Choices } from "./choices.js";

interface MessagesOptions extends ChoiceOptions {
  messages?: string;
  /** Whether the file that `messages` names may be missing. */
  create?: boolean;
}

export type ProjectOptions = GrammarOptions & MessagesOptions;

function parseFile({ automaton }: Grammar, path: string, text: string): MessagesFile {
  const tops = automaton.tops.map(({ name }) => name);
  try {
    return parseMessages(text, tops);
  } catch (error) {
    throw error instanceof MessagesSyntaxError
      ? new UserError(`${path}:${error.line}: ${error.message}`)
      : error;
  }
}

export class Project {
  readonly grammar: Grammar;
  readonly analysis: Analysis;
  /** The top rule that was asked for, or else all of them. */
  readonly tops: readonly Top[];
  /** The dialects from the options, or else from the messages file. Null if neither names any. */
  readonly dialects: readonly string[] | null;
  /** The automaton with `dialects` (or with all dialects), and with the closing reductions that the file sets. */
  readonly automaton: Automaton;

  private cachedSurvey?: Survey;
  private cachedCarryOver?: CarryOver;
  private cachedCompiled?: CompiledMessages;

  private constructor(
    readonly loaded: LoadedGrammar,
    private readonly choices: Choices,
    readonly messagesPath: string,
    /** The messages file as it was read, if there was one. */
    readonly stored: TextFile | null,
    readonly file: MessagesFile,
  ) {
    this.grammar = loaded.grammar;
    const analysis = (this.analysis = analyse(loaded.grammar, file));
    this.tops = choices.tops;
    this.dialects = choices.dialects ?? analysis.dialects;
    this.automaton = this.dialects ? withDialects(analysis.automaton, this.dialects) : analysis.automaton;
  }

  /** The messages file is read last, since the author may edit it while the generator runs. */
  static async open(options: ProjectOptions): Promise<Project> {
    return Project.of(await loadGrammar(options), options);
  }

  static of(loaded: LoadedGrammar, options: MessagesOptions): Project {
    const choices = readChoices(loaded.grammar.automaton, options);
    const path = options.messages ?? locateMessages(loaded.grammarPath);
    const stored = options.messages && !options.create ? readText(path) : readTextIfPresent(path);
    return new Project(loaded, choices, path, stored, parseFile(loaded.grammar, path, stored?.text ?? ""));
  }

  /** Makes a project for a messages file that comes from an editor and not from the disk. */
  static unsaved(loaded: LoadedGrammar, path: string, file: MessagesFile): Project {
    return new Project(loaded, readChoices(loaded.grammar.automaton, {}), path, null, file);
  }

  /** The error states and their places. */
  get survey(): Survey {
    const { automaton, tops, dialects, analysis } = this;
    const whole = (): Survey => wholeSurvey(analysis.automaton);
    const isWhole = !dialects && tops.length === automaton.tops.length;
    return (this.cachedSurvey ??= isWhole ? whole() : new Survey(automaton, tops, whole));
  }

  /** The error states, with the shortest sentence first. */
  get errorStates(): readonly ErrorState[] {
    return this.survey.states;
  }

  get compiled(): CompiledMessages {
    return (this.cachedCompiled ??= compileMessages(this.analysis));
  }

  /** The carry-over that an update would apply, for the changes to the grammar since the last update. */
  get carrying(): CarryOver {
    return (this.cachedCarryOver ??= carryMessages(this.analysis));
  }

  /** Reports the coverage, and every problem except failed tests. */
  check(): MessagesReport {
    return checkMessages(this.analysis, this.survey);
  }

  /** Yields the warnings of each written entry: its message is false somewhere, is never shown, or needs a review. */
  *warnings(comesFirst: (entry: Entry) => boolean = () => false): Generator<readonly [Entry, Warning[]]> {
    if (!entriesOf(this.file).some(isWritten)) return;
    const stale = new Set(this.analysis.stale.map(({ entry }) => entry));
    let checker: MessageChecker | undefined;
    for (const carried of this.carrying.entries.toSorted(
      (a, b) => +comesFirst(b.before) - +comesFirst(a.before),
    )) {
      checker ??= new MessageChecker(this.analysis, this.survey);
      yield [
        carried.before,
        checker.warningsOf(carried.before, reviewWarnings(carried, stale.has(carried.before))),
      ];
    }
  }

  allWarnings(): Warning[] {
    return [...this.warnings()].flatMap(([, warnings]) => warnings);
  }

  /** Returns only the problems that make the file say something wrong. This is quick, as it needs no `survey`. */
  faults(): Problem[] {
    return faultsOf(this.analysis);
  }

  /** Returns the file's sentence for an error state or, with `@only`, for one bad token in that state. */
  claimFor(state: State, token?: Token): SlotClaim | undefined {
    return this.analysis.owners.get(slotOf(state, token));
  }

  /** Whether the error state has a general message, or a message for each of its places. */
  isCovered(state: State): boolean {
    return isCovered(this.analysis, this.survey, state);
  }

  /** Returns null if no message has been written for the state. */
  messageFor(state: State, token?: Token): string | null {
    const claim = this.claimFor(state, token);
    return claim?.written ? messageOf(claim.entry) : null;
  }

  itemsOf(state: State): string[] {
    return printItems(this.grammar, state);
  }

  /** Reads a sentence as it is written in a messages file. Its top rule may be left out. */
  readSentence(line: string): WrittenSentence | UnreadableSentence {
    return readSentence(this.grammar, line, this.tops[0]);
  }

  printSentence(sentence: Sentence): string {
    return printSentence(this.grammar, sentence);
  }

  /** Writes a sentence that fails on its last token out as source text. */
  spell(sentence: Sentence): string {
    return writeOutFailingSentence(this.grammar, this.analysis.examples, sentence);
  }

  run(sentence: Sentence): SentenceRun {
    return runSentence(this.automaton, sentence);
  }

  /** Returns the names of the tokens that can come where a run has stopped. */
  expectedAfter({ steps }: SentenceRun): string[] {
    const stacks = steps.map(({ stack }) => stack);
    return expectedTokens(this.automaton, stacks).map((token) => this.grammar.names[token]);
  }

  /** Returns this project with another text for the messages file, such as an editor's unsaved text. */
  withText(text: string): Project {
    return this.withFile(parseFile(this.grammar, this.messagesPath, text));
  }

  /** Returns this project with other entries. The directives stay, since they decide what the error states are. */
  withEntries(entries: readonly Entry[]): Project {
    return this.withFile([...this.file.filter(({ kind }) => kind === "directive"), ...entries]);
  }

  /** Adds an entry for each error state without one, and renews the comments. `example` may supply their examples. */
  update(example?: (claim: SlotClaim) => string): UpdatedFile {
    return updateMessages(this.analysis, this.survey, example);
  }

  /** Overwrites the stored messages file with `file`, unless it has changed on disk since it was read. */
  save(file: MessagesFile): { saved: Project; changed: boolean } {
    const text = printMessages(file);
    // Parsing the text again gives its new line numbers, and shows that it is valid before it is written.
    const parsed = parseFile(this.grammar, this.messagesPath, text);
    const written = rewriteText(this.messagesPath, this.stored, text);
    return { saved: this.withFile(parsed, written ?? this.stored), changed: !!written };
  }

  withFile(file: MessagesFile, stored = this.stored): Project {
    const next = new Project(this.loaded, this.choices, this.messagesPath, stored, file);
    // The search for error states is slow, so its result is kept if the closing reductions and dialects are the same.
    const sameClosing = next.automaton.closing.every(
      (reduce, state) => reduce === this.automaton.closing[state],
    );
    if (sameClosing && next.dialects?.join() === this.dialects?.join()) next.cachedSurvey = this.cachedSurvey;
    return next;
  }
}
