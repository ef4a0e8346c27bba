// Loads a grammar as `test` and `sample` do.

import { loadTested } from "#tools/testing/load.js";
import { load, projectOf } from "./grammars.js";

const ignoreWarning = () => {};

export const testedAt = async (grammar, options) => loadTested(await load(grammar, options), ignoreWarning);
export const testedOf = async (text, files, options) =>
  loadTested(await projectOf(text, files, options), ignoreWarning);
