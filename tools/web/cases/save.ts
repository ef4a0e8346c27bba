// Saves the text of the Try view as a tree case. It only ever adds to the end of a case file.

import type { NewCase } from "../../../src/grammar/testing/cases/append.js";
import { decode, encode, UTF8 } from "../../files/encoding.js";
import type { Encoding } from "../../files/encoding.js";
import { readTextIfPresent } from "../../files/read.js";
import { replaceText } from "../../files/write.js";
import type { Project } from "../../project/project.js";
import { findSuite } from "../../testing/suite.js";
import { catchUserError, UserError } from "../../user-error.js";
import type { Api, SaveCaseRequest, TextToParse } from "../api.js";
import { requireTextToParse } from "../text-request.js";
import type { Workspace } from "../workspace.js";
import { writableCaseFiles } from "./files.js";
import { caseDefaults } from "./run.js";

function requireWritable(grammarPath: string, path: string): void {
  const { files, readOnly } = writableCaseFiles(grammarPath, findSuite(grammarPath));
  if (readOnly) throw new UserError(readOnly);
  if (!files.includes(path)) throw new UserError("Choose one of the case files in the list.");
}

/** The dialects are always written, because Lezer's own runner does not know the defaults of the messages file. */
function caseOptionsFor(project: Project, { top, dialect }: TextToParse): NewCase["options"] {
  const defaults = caseDefaults(project);
  const dialects = dialect.split(" ").filter(Boolean).join(" ");
  // Lezer ignores an empty `dialect`.
  if (defaults.dialect && !dialects)
    throw new UserError(
      `${project.messagesPath} turns on "${defaults.dialect}" for every case, and a case cannot turn all dialects off. Choose a dialect.`,
    );
  return { ...(top !== defaults.top && { top }), ...(dialects && { dialect: dialects }) };
}

/** A lone surrogate has no encoding, and many null characters make a file look like UTF-16. */
function survivesEncoding(path: string, text: string, encoding: Encoding): boolean {
  return catchUserError(() => decode(encode(text, encoding), path).text) === text;
}

export async function saveCase(workspace: Workspace, request: SaveCaseRequest): Promise<Api["saveCase"][1]> {
  const { name, file: path, fingerprint, confirmed } = request;
  const { project } = workspace.requireCurrent();
  if (fingerprint !== project.grammar.fingerprint)
    throw new UserError("The grammar has changed. Check the tree, and save again.");
  const input = requireTextToParse(project, request);
  requireWritable(workspace.grammarPath, path);

  const old = readTextIfPresent(path);
  const { text, line, tree, hasError } = await workspace.sandbox.run(
    "saveTextAsCase",
    project.compiled,
    caseDefaults(project),
    path,
    old?.text ?? "",
    { name: typeof name === "string" ? name : "", text: input.text, options: caseOptionsFor(project, input) },
  );
  if (!survivesEncoding(path, text, old?.encoding ?? UTF8))
    throw new UserError(`This text has characters that would not be read back from ${path}. Remove them.`);
  if (hasError && confirmed !== tree) return { unconfirmed: tree };
  replaceText(path, old, text);
  return { line };
}
