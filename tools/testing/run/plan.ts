// Decides which files a run of `test` reads: those that the command line names, or else those of the test folder.

import { extname } from "node:path";
import { groupBy } from "../../../src/core/text/groups.js";
import { findFiles } from "../../files/find-files.js";
import { findSuite } from "../suite.js";
import type { TestSuite } from "../suite.js";

export interface PlanOptions {
  /** Files, folders and globs, as the user wrote them. */
  readonly files?: readonly string[];
  readonly valid?: readonly string[];
  readonly invalid?: readonly string[];
  readonly extension?: string;
  readonly grep?: string;
}

export function planFiles(grammarPath: string, options: PlanOptions): TestSuite {
  const { files = [], valid = [], invalid = [], extension, grep } = options;
  if (files.length || valid.length || invalid.length)
    return {
      folder: null,
      caseFiles: findFiles(files, { extension: ".txt" }),
      valid: findFiles(valid, { extension }),
      invalid: findFiles(invalid, { extension }),
    };
  const suite = findSuite(grammarPath);
  return grep === undefined ? suite : { ...suite, valid: [], invalid: [] };
}

/** Returns the extension that most of the files have. It is empty if there are no files. */
export function usualExtension(paths: readonly string[]): string {
  const groups = [...groupBy(paths, extname)].sort(([, a], [, b]) => b.length - a.length);
  return groups[0]?.[0] ?? "";
}
