// Makes the page's edits of the messages file. Each edit first reads the file again, so that outside changes are kept.

import { isDeepStrictEqual } from "node:util";
import type { State } from "../../src/core/automaton/tables.js";
import { keepUntouched } from "../../src/messages/carry-over/keep-untouched.js";
import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import { contextsOf, minimumStackDepths, variableFault } from "../../src/messages/file/variables.js";
import type { VariableContext } from "../../src/messages/file/variables.js";
import {
  addEntry,
  addLine,
  changeLine,
  editableLines,
  removeLine,
} from "../../src/messages/file/edit-lines.js";
import type { EntryEdit } from "../../src/messages/file/edit-lines.js";
import { rewordEntry, setMessage } from "../../src/messages/file/edit.js";
import {
  entriesOf,
  readHeadLine,
  isSubject,
  isWritten,
  messageOf,
  printMessages,
} from "../../src/messages/file/file.js";
import type { Entry, Line, MessagesFile } from "../../src/messages/file/file.js";
import { variablesIn } from "../../src/runtime/wording/template.js";
import { describeCarryOver } from "../project/describe-carry-over.js";
import { isSlot } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { isSameInput, testInputOf } from "../project/tests.js";
import { fullUpdate } from "../project/full-update.js";
import type { FullUpdate } from "../project/full-update.js";
import { UserError } from "../user-error.js";
import type { Api, LineRequest, RemovalPreview, RowId, SaveRequest, TextToParse, TidyReport } from "./api.js";
import { requireErrorState } from "./detail.js";
import { expectWithinLimit } from "./limits.js";
import { entriesById, requireEntry } from "./row-ids.js";
import type { ShownProject, Workspace } from "./workspace.js";

/** Reads the messages file again. Throws if the page made its request for another version of the grammar. */
function readAgain(workspace: Workspace, fingerprint: string): ShownProject {
  const current = workspace.readMessages();
  if (fingerprint === current.project.grammar.fingerprint) return current;
  throw new UserError("The grammar has changed. Check the state, and save again.");
}

/** Saves `file` and tells the page. `file` comes from the carried-over project, so this saves the carry-over too. */
function saveFile(workspace: Workspace, { stored }: ShownProject, file: MessagesFile): Project {
  stored.save(stored.carrying.isPending ? keepUntouched(file, stored.file, stored.carrying) : file);
  const saved = workspace.readMessages().project;
  workspace.announce();
  return saved;
}

function messageAt({ analysis }: Project, id: RowId): string | null {
  const entry = entriesById(analysis).get(id);
  return entry && isWritten(entry) ? messageOf(entry) : null;
}

/** Throws if the message uses a variable that has no value in `context`, such as `$3` on a stack of two cells. */
function expectVariables(message: string, context: VariableContext, prefix = ""): void {
  const [fault] = variablesIn(message).flatMap((name) => variableFault(name, context) ?? []);
  if (fault) throw new UserError(prefix + fault.message);
}

function expectVariablesInStates({ automaton }: Project, message: string, states: readonly State[]): void {
  const depths = minimumStackDepths(automaton);
  for (const [i, state] of states.entries()) {
    const prefix = i ? `State ${state} cannot share this message. ` : "";
    expectVariables(message, { depth: depths.get(state) ?? 0 }, prefix);
  }
}

function withSharedMessage(project: Project, { states, message, replaced }: SaveRequest): MessagesFile {
  const errorStates = states.map((state) => requireErrorState(project, state));
  expectVariablesInStates(project, message, states);
  return setMessage(project.analysis, errorStates, message, replaced);
}

function withRewordedEntry(project: Project, id: RowId, { message, replaced }: SaveRequest): MessagesFile {
  const entry = requireEntry(project, id);
  const context = contextsOf(project.analysis).get(entry);
  const sharers = project.analysis.claims.flatMap((claim) =>
    claim.entry === entry ? [...claim.closed.keys()] : [],
  );
  if (context?.isMistake) expectVariables(message, context);
  else if (isSlot(id)) expectVariablesInStates(project, message, [readSlot(id).state, ...sharers]);
  return rewordEntry(project.analysis, entry, message, replaced);
}

/** Saves a message, unless the file has got a different message since the author began to type. */
export function saveMessage(workspace: Workspace, request: SaveRequest): Api["save"][1] {
  const { fingerprint, states, token, message, replaced, force } = request;
  const current = readAgain(workspace, fingerprint);
  const { project } = current;
  const hasTarget = Array.isArray(states) && (states.length > 0 || typeof request.source === "string");
  if (typeof message !== "string" || !hasTarget) throw new UserError("A save needs states and a message.");
  expectWithinLimit(message);
  const entryId = request.source ?? (token === undefined ? undefined : slotOf(states[0], token));
  const file = entryId ? withRewordedEntry(project, entryId, request) : withSharedMessage(project, request);

  const rowId = entryId ?? slotOf(states[0]);
  const onDisk = messageAt(project, rowId);
  if (!force && onDisk !== null && onDisk !== replaced && onDisk !== message.trim()) {
    // The page takes the conflicting message from the overview, and the watcher may not have seen the change yet.
    workspace.announce();
    return { conflict: true, stored: onDisk };
  }
  return { conflict: false, stored: messageAt(saveFile(workspace, current, file), rowId) };
}

/** Parses a line that the author typed. With `needsSubject`, it must be a sentence, `@mistake` or `@node`. */
function readLine(text: unknown, needsSubject: boolean): Line {
  const line = typeof text === "string" ? readHeadLine(text) : undefined;
  if (line && (isSubject(line) || !needsSubject)) {
    expectWithinLimit(line.text);
    return line;
  }
  const others = needsSubject
    ? "a @node or a @mistake"
    : "a @node, a @mistake, a @test, a @code or a # comment";
  throw new UserError(`Write one line: a sentence, which starts with a top rule and a colon, ${others}.`);
}

function editOf(project: Project, { source, old, text }: LineRequest): EntryEdit {
  const { analysis } = project;
  if (source === undefined) return addEntry(analysis, readLine(text, true));
  const entry = requireEntry(project, source);
  if (old === undefined) return addLine(analysis, entry, readLine(text, false));
  const line = editableLines(entry).find((each) => each.text === old);
  if (!line) throw new UserError(`This line has changed in ${project.messagesPath}. Look at it again.`);
  if (!text?.trim()) return removeLine(analysis, entry, line);
  return changeLine(analysis, entry, line, readLine(text, isSubject(line)));
}

/** Throws if an edit adds a fault to the file. Faults that the file had before are no reason to refuse the edit. */
function expectNoNewFault(before: Project, after: Project): void {
  const withoutLineNumber = ({ message }: { message: string }): string => message.replace(/line \d+/, "");
  const known = before.faults().map(withoutLineNumber);
  for (const fault of after.faults()) {
    if (!known.includes(withoutLineNumber(fault))) throw new UserError(`Not saved. ${fault.message}`);
    known.splice(known.indexOf(withoutLineNumber(fault)), 1);
  }
}

export function saveLine(workspace: Workspace, request: LineRequest): Api["line"][1] {
  const current = readAgain(workspace, request.fingerprint);
  const { project } = current;
  const { file, entry } = editOf(project, request);
  expectNoNewFault(project, project.withText(printMessages(file)));
  const { analysis } = saveFile(workspace, current, file);
  const saved: Entry | undefined = entriesOf(analysis.file)[entriesOf(file).indexOf(entry!)];
  const ids = [...entriesById(analysis)].flatMap(([id, each]) => (each === saved ? id : []));
  return { source: ids.find((id) => id === request.source) ?? ids[0] };
}

/** Whether the entry with this id has a test that parses this text with this top rule and these dialects. */
export function isPinned(project: Project, id: RowId, run: TextToParse): boolean {
  const entry = entriesById(project.analysis).get(id);
  return project.analysis.tests.some(
    (test) => test.entry === entry && isSameInput(testInputOf(project, test), run),
  );
}

/** Adds a text to an entry as a `@test` line, unless the entry has that test already. */
export function pinText(workspace: Workspace, request: Api["pin"][0]): object {
  const { fingerprint, source, text, top, dialect } = request;
  const { project } = readAgain(workspace, fingerprint);
  const entry = requireEntry(project, source);
  const defaults = testInputOf(project, { entry, text });
  let line = `@test ${JSON.stringify(text)}`;
  if (top !== defaults.top) line += ` @top ${top}`;
  if (dialect !== defaults.dialect) line += ` @dialect ${dialect}`.trimEnd();
  if (!isPinned(project, source, request)) saveLine(workspace, { fingerprint, source, text: line });
  return {};
}

function removalOf(project: Project, { pruned }: FullUpdate): RemovalPreview {
  const countMessages = (file: MessagesFile): number => entriesOf(file).filter(isWritten).length;
  return {
    text: printMessages(pruned!.removed),
    lostMessages: countMessages(project.carrying.file) - countMessages(pruned!.file),
  };
}

function writeTidying(workspace: Workspace, current: ShownProject, { file, pruned }: FullUpdate): TidyReport {
  saveFile(workspace, current, file);
  return {
    removed: printMessages(pruned?.removed ?? []),
    moved: describeCarryOver(current.stored.carrying),
  };
}

export function tidyFile(workspace: Workspace, { sort, prune }: Api["tidy"][0]): TidyReport {
  const current = workspace.readMessages();
  // This route asks for no confirmation. It therefore starts from the stored file, so that a prune keeps the sentences
  // that the carry-over has only just put on hold.
  return writeTidying(workspace, current, fullUpdate(current.stored, { sort, prune }));
}

export function previewRemoval(workspace: Workspace): RemovalPreview {
  const { project } = workspace.readMessages();
  return removalOf(project, fullUpdate(project, { prune: true }));
}

export function pruneFile(workspace: Workspace, { shown }: Api["prune"][0]): Api["prune"][1] {
  const current = workspace.readMessages();
  const tidying = fullUpdate(current.project, { prune: true });
  const removal = removalOf(current.project, tidying);
  return isDeepStrictEqual(removal, shown) ? writeTidying(workspace, current, tidying) : { changed: removal };
}

/** Marks an entry as reviewed. It updates the whole file, since the entries' recorded states only work together. */
export function acceptEntry(workspace: Workspace, { fingerprint, source }: Api["accept"][0]): object {
  const current = readAgain(workspace, fingerprint);
  const entry = requireEntry(current.project, source);
  saveFile(workspace, current, fullUpdate(current.project, { accepts: (each) => each === entry }).file);
  return {};
}
