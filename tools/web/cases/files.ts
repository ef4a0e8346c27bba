// Decides which case files the page may write to. The page chooses from this list, and never names a path of its own.

import { dirname, join, sep } from "node:path";
import { realFolder } from "../../files/folders.js";
import { identityOf } from "../../files/identity.js";
import { bundledLanguages, shortPath } from "../../files/locate.js";
import { PACKAGE_ROOT } from "../../package-root.js";
import { testFolderCandidates } from "../../testing/suite.js";
import type { TestSuite } from "../../testing/suite.js";
import type { CaseReport } from "../api.js";

/** The page offers this file even if it does not exist yet. */
const DEFAULT_FILE = "cases.txt";

/** A case in a bundled or installed grammar's folder would be lost at the next installation. */
function whyReadOnly(grammarPath: string): string | undefined {
  const advice = "so no case is saved for it. Copy the grammar to a folder of your own first.";
  const bundled = bundledLanguages().map((name) => join(PACKAGE_ROOT, "grammars", name, `${name}.grammar`));
  if (bundled.map(identityOf).includes(identityOf(grammarPath)))
    return `This is a bundled language, ${advice}`;
  if (realFolder(dirname(grammarPath)).split(sep).includes("node_modules"))
    return `This grammar belongs to an installed package, ${advice}`;
  return undefined;
}

export function writableCaseFiles(
  grammarPath: string,
  suite: TestSuite,
): Pick<CaseReport, "files" | "readOnly"> {
  const readOnly = whyReadOnly(grammarPath);
  if (readOnly) return { files: [], readOnly };
  const folder = suite.folder ?? shortPath(testFolderCandidates(grammarPath)[0]);
  return { files: [...new Set([...suite.caseFiles, join(folder, DEFAULT_FILE)])] };
}
