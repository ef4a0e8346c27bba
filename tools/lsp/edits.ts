// Builds edits and quick fixes, in the form that the editor has declared support for.

import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Diagnostic,
  ServerCapabilities,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Repair } from "../../src/index.js";
import type { GrammarCure } from "../../src/grammar/conflicts/problem.js";
import { printableMessage } from "../../src/core/text/printable.js";
import type { Source } from "./source.js";

/** Edits to one version of a file. */
export interface FileEdit {
  readonly source: Source;
  readonly edits: TextEdit[];
}

export interface QuickFix extends FileEdit {
  readonly title: string;
  readonly diagnostic: Diagnostic;
  readonly isPreferred?: boolean;
}

/** Converts cures or repairs to quick fixes. The best edit must come first. */
export function quickFixes(
  source: Source,
  diagnostic: Diagnostic,
  edits: readonly (GrammarCure | Repair)[],
): QuickFix[] {
  // An editor may apply a preferred fix without showing its label, which is what warns of an unsafe cure.
  const isFirstUnsafe = edits.length > 0 && "unsafe" in edits[0] && edits[0].unsafe;
  return edits.map(({ label, changes }, i) => ({
    title: printableMessage(label),
    diagnostic,
    isPreferred: i === 0 && !isFirstUnsafe,
    source,
    edits: changes.map((change) => source.editOf(change)),
  }));
}

/** The command that applies a fix. Its one argument is a `WorkspaceEdit`, which the server sends to the editor. */
const APPLY_FIX = "lezer-workbench.applyFix";

/** The version lets an editor refuse an edit if the user has typed since. A file that is not open has none. */
export function workspaceEditOf(
  files: readonly FileEdit[],
  { workspace }: ClientCapabilities,
): WorkspaceEdit {
  if (!workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(files.map(({ source, edits }) => [source.uri, edits])) };
  return {
    documentChanges: files.map(({ source: { uri, version = null }, edits }) => ({
      textDocument: { uri, version },
      edits,
    })),
  };
}

const takesCodeActions = ({ textDocument }: ClientCapabilities): boolean =>
  !!textDocument?.codeAction?.codeActionLiteralSupport;

/** Whether fixes are sent as commands: the editor has no code action literals, but has `workspace/applyEdit`. */
const needsCommands = (capabilities: ClientCapabilities): boolean =>
  !takesCodeActions(capabilities) && !!capabilities.workspace?.applyEdit;

export function quickFixCapabilities(capabilities: ClientCapabilities): ServerCapabilities {
  return {
    codeActionProvider: takesCodeActions(capabilities) ? { codeActionKinds: ["quickfix"] } : true,
    ...(needsCommands(capabilities) && { executeCommandProvider: { commands: [APPLY_FIX] } }),
  };
}

export function actionOf(fix: QuickFix, capabilities: ClientCapabilities): CodeAction | Command {
  const { title, diagnostic, isPreferred } = fix;
  const edit = workspaceEditOf([fix], capabilities);
  return needsCommands(capabilities)
    ? { title, command: APPLY_FIX, arguments: [edit] }
    : { title, kind: "quickfix", diagnostics: [diagnostic], isPreferred, edit };
}

/** Returns the edit in a command that `actionOf` has made. */
export function editIn({
  command,
  arguments: [edit] = [],
}: Omit<Command, "title">): WorkspaceEdit | undefined {
  return command === APPLY_FIX ? edit : undefined;
}
