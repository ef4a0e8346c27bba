// Sends edits and quick fixes in the form that the editor has declared support for.

import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Diagnostic,
  ServerCapabilities,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Source } from "./source.js";

/** Edits whose positions count in one version of a file. */
export interface FileEdit {
  readonly source: Source;
  readonly edits: TextEdit[];
}

export interface QuickFix extends FileEdit {
  readonly title: string;
  readonly diagnostic: Diagnostic;
  readonly isPreferred?: boolean;
}

/** Its one argument is a `WorkspaceEdit`, which the server asks the editor to apply. */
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

/** A command is of use only with `workspace/applyEdit`. Without that, a code action is the only way left. */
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

/** The edit of a command that `actionOf` has made. */
export function editIn({
  command,
  arguments: [edit] = [],
}: Omit<Command, "title">): WorkspaceEdit | undefined {
  return command === APPLY_FIX ? edit : undefined;
}
