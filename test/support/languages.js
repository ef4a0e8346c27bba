import { diagnose } from "#src/index.js";
import { loadLanguage } from "#tools/project/language.js";
import { load, projectOf } from "./grammars.js";

async function withText(project) {
  const language = await loadLanguage(project, () => {});
  const { parser, messages } = language;
  const all = (text, options) => diagnose(parser, text, { messages, ...options }).diagnostics;
  return { ...language, project, all, first: (text, options) => all(text, options)[0] };
}

export const languageAt = async (grammar, options) => withText(await load(grammar, options));
export const languageOf = async (text, files, options) => withText(await projectOf(text, files, options));
