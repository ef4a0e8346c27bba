// All that `update-errors` does to a file, for the command and for the page.

import { printMessages } from "../../src/messages/file.js";
import { sortMessages } from "../../src/messages/filing.js";
import { pruneMessages } from "../../src/messages/prune.js";
import type { Pruning } from "../../src/messages/prune.js";
import type { Update } from "../../src/messages/update.js";
import { readText } from "../files/read.js";
import type { Project } from "./project.js";

export interface Tidying extends Update {
  readonly pruned?: Pruning;
  readonly isReordered: boolean;
}

export function tidy(project: Project, { sort, prune }: { sort?: boolean; prune?: boolean }): Tidying {
  const pruned = prune ? pruneMessages(project.analysis) : undefined;
  const update = (pruned ? project.withFile(pruned.file) : project).update();
  if (!sort) return { ...update, pruned, isReordered: false };
  const { analysis, survey, loaded } = project.withFile(update.file);
  const file = sortMessages(analysis, survey, readText(loaded.grammarPath).text);
  return { ...update, file, pruned, isReordered: printMessages(file) !== printMessages(update.file) };
}
