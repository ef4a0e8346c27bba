// Checks the name that `init` is given, and derives the language's name from it.

import { isBuiltin } from "node:module";
import { oneLine } from "../../src/core/text/printable.js";
import { UserError } from "../user-error.js";

export interface LanguageName {
  /** The name of the package, such as `@me/lezer-lua`. */
  readonly name: string;
  /** The name of the language and its files, such as `lua`. */
  readonly stem: string;
}

const VALID_NAME = /^(?:@[a-z\d][a-z\d._-]*\/)?([a-z\d][a-z\d._-]*)$/;
const USUAL_PREFIX = /^(?:codemirror-lang|lang|lezer)-(?=[a-z\d])/;
const MAX_LENGTH = 214;
/** npm refuses these two names. */
const RESERVED = ["node_modules", "favicon.ico"];

/** `dependencies` are the packages that the new one will depend on. */
export function readName(name: string, dependencies: readonly string[]): LanguageName {
  const refuse = (reason: string): never => {
    throw new UserError(`"${oneLine(name)}" cannot be the name of the package. ${reason}`);
  };
  const unscoped = VALID_NAME.exec(name)?.[1];
  if (!unscoped) {
    const guess = name.trim().toLowerCase().replace(/\s+/g, "-");
    return refuse(
      VALID_NAME.test(guess)
        ? `A name has no capital letters and no spaces. Did you mean ${guess}?`
        : "Give a name such as my-language or @scope/my-language, made of small letters, digits and hyphens. " +
            "It is not a path, because init always works in the current folder.",
    );
  }
  if (name.length > MAX_LENGTH) refuse(`A name can have at most ${MAX_LENGTH} characters.`);
  if (name.endsWith(".grammar")) refuse("Give the language's name, and choose its grammar with --grammar.");
  if (isBuiltin(name) || RESERVED.includes(name)) refuse(`Node or npm reserves it. Try lang-${name}.`);
  if (dependencies.includes(name)) refuse("One of its dependencies has that name. Choose another name.");
  return { name, stem: unscoped.replace(USUAL_PREFIX, "") };
}
