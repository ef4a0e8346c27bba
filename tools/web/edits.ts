// The page's changes to the messages file. Each starts from the file on disk, so whatever else has changed is kept.

import { isDeepStrictEqual } from "node:util";
import type { State } from "../../src/core/automaton/tables.js";
import { keepUntouched } from "../../src/messages/carry-over/untouched.js";
import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import { contextsOf, sureDepths, variableFault } from "../../src/messages/file/variables.js";
import type { Context } from "../../src/messages/file/variables.js";
import { addEntry, addLine, changeLine, ownLines, removeLine } from "../../src/messages/file/edit-lines.js";
import type { Edited } from "../../src/messages/file/edit-lines.js";
import { rewordEntry, setMessage } from "../../src/messages/file/edit.js";
import {
  entriesOf,
  headLine,
  isSubject,
  isWritten,
  messageOf,
  printMessages,
} from "../../src/messages/file/file.js";
import type { Entry, Line, MessagesFile } from "../../src/messages/file/file.js";
import { variablesIn } from "../../src/runtime/wording/template.js";
import { describeCarrying } from "../project/moved.js";
import { isSlot } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { isSameRun, runOf } from "../project/tests.js";
import { tidy } from "../project/tidy.js";
import type { Tidying } from "../project/tidy.js";
import { UserError } from "../user-error.js";
import type { Api, LineRequest, Removal, SaveRequest, TextToParse, Tidied } from "./api.js";
import { errorState } from "./detail.js";
import { expectWithinLimit } from "./limits.js";
import { entriesBySource, entryAt } from "./row-ids.js";
import type { Current, Workspace } from "./workspace.js";

function readAgain(workspace: Workspace, fingerprint: string): Current {
  const current = workspace.readMessages();
  if (fingerprint === current.project.grammar.fingerprint) return current;
  throw new UserError("The grammar has changed. Check the state, and save again.");
}

/** `file` is an edit of the carried project, so this also writes a carry-over that was pending. */
function write(workspace: Workspace, { stored }: Current, file: MessagesFile): Project {
  stored.save(stored.carrying.isPending ? keepUntouched(file, stored.file, stored.carrying) : file);
  const saved = workspace.readMessages().project;
  workspace.announce();
  return saved;
}

function messageAt({ analysis }: Project, source: string): string | null {
  const entry = entriesBySource(analysis).get(source);
  return entry && isWritten(entry) ? messageOf(entry) : null;
}

function expectVariables(message: string, context: Context, prefix = ""): void {
  const [fault] = variablesIn(message).flatMap((name) => variableFault(name, context) ?? []);
  if (fault) throw new UserError(prefix + fault.message);
}

function expectInStates({ automaton }: Project, message: string, states: readonly State[]): void {
  const depths = sureDepths(automaton);
  for (const [i, state] of states.entries())
    expectVariables(
      message,
      { depth: depths.get(state) ?? 0 },
      i ? `State ${state} cannot share this message. ` : "",
    );
}

function withSharedMessage(
  current: Current,
  { states: numbers, message, replaced }: SaveRequest,
): MessagesFile {
  const { analysis } = current.project;
  const states = numbers.map((number) => errorState(current, number));
  expectInStates(current.project, message, numbers);
  return setMessage(analysis, states, message, replaced);
}

function withRewordedEntry(
  { project }: Current,
  source: string,
  { message, replaced }: SaveRequest,
): MessagesFile {
  const entry = entryAt(project, source);
  const context = contextsOf(project.analysis).get(entry);
  if (context?.isMistake) expectVariables(message, context);
  const sharers = project.analysis.claims.flatMap((claim) =>
    claim.entry === entry ? [...claim.closed.keys()] : [],
  );
  if (!context?.isMistake)
    expectInStates(project, message, isSlot(source) ? [readSlot(source).state, ...sharers] : []);
  return rewordEntry(project.analysis, entry, message, replaced);
}

export function saveMessage(workspace: Workspace, request: SaveRequest): Api["save"][1] {
  const { fingerprint, states, token, message, replaced, force } = request;
  const current = readAgain(workspace, fingerprint);
  if (
    typeof message !== "string" ||
    !Array.isArray(states) ||
    !(states.length || typeof request.source === "string")
  )
    throw new UserError("A save needs states and a message.");
  expectWithinLimit(message);
  const own = request.source ?? (token === undefined ? undefined : slotOf(states[0], token));
  const file = own ? withRewordedEntry(current, own, request) : withSharedMessage(current, request);

  const source = own ?? slotOf(states[0]);
  const onDisk = messageAt(current.project, source);
  if (!force && onDisk !== null && onDisk !== replaced && onDisk !== message.trim()) {
    // The page shows the other message from its overview, and the watcher may not have seen the change yet.
    workspace.announce();
    return { conflict: true, stored: onDisk };
  }
  return { conflict: false, stored: messageAt(write(workspace, current, file), source) };
}

function readLine(text: unknown, needsSubject: boolean): Line {
  const line = typeof text === "string" ? headLine(text) : undefined;
  if (line && (isSubject(line) || !needsSubject)) return (expectWithinLimit(line.text), line);
  const others = needsSubject ? "or a @mistake" : "a @mistake, a @test, a @code or a # comment";
  throw new UserError(`Write one line: a sentence, which starts with a top rule and a colon, ${others}.`);
}

function editOf(project: Project, { source, old, text }: LineRequest): Edited {
  const { analysis } = project;
  if (source === undefined) return addEntry(analysis, readLine(text, true));
  const entry = entryAt(project, source);
  if (old === undefined) return addLine(analysis, entry, readLine(text, false));
  const line = ownLines(entry).find((each) => each.text === old);
  if (!line) throw new UserError(`This line has changed in ${project.messagesPath}. Look at it again.`);
  if (!text?.trim()) return removeLine(analysis, entry, line);
  return changeLine(analysis, entry, line, readLine(text, isSubject(line)));
}

/** Faults that the file had before are no reason to refuse a change. */
function expectNoNewFault(before: Project, after: Project): void {
  const gist = ({ message }: { message: string }): string => message.replace(/line \d+/, "");
  const known = before.faults().map(gist);
  for (const fault of after.faults()) {
    if (!known.includes(gist(fault))) throw new UserError(`Not saved. ${fault.message}`);
    known.splice(known.indexOf(gist(fault)), 1);
  }
}

export function saveLine(workspace: Workspace, request: LineRequest): Api["line"][1] {
  const current = readAgain(workspace, request.fingerprint);
  const { project } = current;
  const { file, entry } = editOf(project, request);
  expectNoNewFault(project, project.withText(printMessages(file)));
  const { analysis } = write(workspace, current, file);
  const saved: Entry | undefined = entriesOf(analysis.file)[entriesOf(file).indexOf(entry!)];
  const sources = [...entriesBySource(analysis)].flatMap(([source, each]) => (each === saved ? source : []));
  return { source: sources.find((source) => source === request.source) ?? sources[0] };
}

/** Whether the entry of `source` has a test that parses this text with this top rule and these dialects. */
export function isPinned(project: Project, source: string, run: TextToParse): boolean {
  const entry = entriesBySource(project.analysis).get(source);
  return project.analysis.tests.some((test) => test.entry === entry && isSameRun(runOf(project, test), run));
}

export function pinText(workspace: Workspace, request: Api["pin"][0]): Api["pin"][1] {
  const { fingerprint, source, text, top, dialect } = request;
  const { project } = readAgain(workspace, fingerprint);
  const entry = entryAt(project, source);
  const usual = runOf(project, { entry, text });
  const line = [
    `@test ${JSON.stringify(text)}`,
    top === usual.top ? [] : `@top ${top}`,
    dialect === usual.dialect ? [] : `@dialect ${dialect}`.trim(),
  ]
    .flat()
    .join(" ");
  if (!isPinned(project, source, request)) saveLine(workspace, { fingerprint, source, text: line });
  return {};
}

function removalOf(project: Project, { pruned }: Tidying): Removal {
  const countMessages = (file: MessagesFile): number => entriesOf(file).filter(isWritten).length;
  return {
    text: printMessages(pruned!.removed),
    lostMessages: countMessages(project.carrying.file) - countMessages(pruned!.file),
  };
}

function writeTidying(workspace: Workspace, current: Current, { file, pruned }: Tidying): Tidied {
  write(workspace, current, file);
  return {
    removed: printMessages(pruned?.removed ?? []),
    moved: describeCarrying(current.stored.carrying),
  };
}

export function tidyFile(workspace: Workspace, { sort, prune }: Api["tidy"][0]): Tidied {
  const current = workspace.readMessages();
  // This route asks for no confirmation, so it starts from the stored file, for which a prune spares new holds.
  return writeTidying(workspace, current, tidy(current.stored, { sort, prune }));
}

export function previewRemoval(workspace: Workspace): Removal {
  const { project } = workspace.readMessages();
  return removalOf(project, tidy(project, { prune: true }));
}

export function pruneFile(workspace: Workspace, { shown }: Api["prune"][0]): Api["prune"][1] {
  const current = workspace.readMessages();
  const tidying = tidy(current.project, { prune: true });
  const removal = removalOf(current.project, tidying);
  return isDeepStrictEqual(removal, shown) ? writeTidying(workspace, current, tidying) : { changed: removal };
}

/** This updates the whole file, since one entry's record is of use only together with the others'. */
export function acceptEntry(
  workspace: Workspace,
  { fingerprint, source }: Api["accept"][0],
): Api["accept"][1] {
  const current = readAgain(workspace, fingerprint);
  const entry = entryAt(current.project, source);
  write(workspace, current, tidy(current.project, { accepts: (each) => each === entry }).file);
  return {};
}
