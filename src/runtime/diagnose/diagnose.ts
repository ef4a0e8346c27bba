// `diagnose`, the library's main function. It checks its options, and leaves the search for errors to document.ts.

import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser, NEEDS_LR_PARSER } from "../../core/automaton/lezer/internals.js";
import type { Memo } from "../reading/memo.js";
import { finish } from "../reading/work.js";
import type { Work } from "../reading/work.js";
import { checkExclusions, checkPlaceholders } from "./check-options.js";
import type { Check } from "./checks.js";
import { chooseMessages } from "./compiled.js";
import type { CompiledMessages, ForEachParser } from "./compiled.js";
import type { Diagnostic } from "./diagnostic.js";
import { errorsInDocument } from "./document.js";
import type { Exclusion } from "./check-options.js";
import { FilledView } from "./placeholders.js";
import type { Placeholder } from "./placeholders.js";
import { wholeTree } from "./trees.js";

export interface DiagnoseOptions {
  /** The messages from `lezer-workbench build` or the Rollup plugin. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** The largest number of diagnostics to return. The default is 20. */
  maxErrors?: number;
  /** When a message quotes a long source text, it shows this many characters of each end. The default is 20. */
  excerptLength?: number;
  /** Whether to also check the languages that the parser embeds with `parseMixed`. The default is false. */
  nested?: boolean;
  /**
   * The embedded code that `nested` should not check. Each element is a parser, a CodeMirror language, or the name of a
   * node that holds such code.
   */
  excludeNested?: readonly Exclusion[];
  /** Placeholders that your application fills in later, such as `$step`, each with the text to parse in its place. */
  placeholders?: readonly Placeholder[];
  /** Your own rules, such as that `break` must be in a loop. They run only if the text has no other error. */
  checks?: readonly Check[];
  /** Whether to parse with `@lezer/lr` alone, and not with the fast engine. The result is the same. The default is false. */
  plain?: boolean;
}

/** The result of `diagnose`. */
export interface Diagnosis {
  /**
   * The syntax tree. If the text has errors, this is the tree from Lezer's own error recovery, which costs another
   * parse when you first read it.
   */
  readonly tree: Tree;
  /** The errors, in the order of the text. The list is empty if the text is valid. */
  readonly diagnostics: Diagnostic[];
  /**
   * Whether the text has more errors than `diagnostics` lists. The search stops at `maxErrors`, and when the text seems
   * to be in another language.
   */
  readonly truncated: boolean;
}

/** Does the work of `diagnose` in a way that can be paused. `memo` caches the parses of the outer parser only. */
export function* diagnosing(
  parser: Parser,
  text: string,
  options: ForEachParser<DiagnoseOptions>,
  memo?: Memo,
): Work<Diagnosis> {
  const { messages, nested, excludeNested, placeholders, maxErrors, excerptLength, checks, plain } = options;
  if (typeof text !== "string") throw new TypeError("diagnose takes the text as a string.");
  checkPlaceholders(placeholders);
  checkExclusions(excludeNested);
  if (!isLRParser(parser) && !(nested && typeof parser?.startParse === "function"))
    throw new TypeError(`${NEEDS_LR_PARSER} With \`nested: true\`, the outer one may be any Lezer parser.`);
  const messagesOf = (each: LRParser): CompiledMessages | undefined => {
    const choice = chooseMessages(messages, each, nested);
    if (choice.problem) throw new Error(choice.problem);
    return choice.fitting;
  };

  const view = new FilledView(text, placeholders);
  const mixedTree = nested ? yield* wholeTree(parser, view.text, plain) : undefined;
  const memoOf = (each: LRParser): Memo | undefined => (each === parser ? memo : undefined);
  const errors = yield* errorsInDocument(parser, view, {
    maxErrors,
    excerptLength,
    messagesOf,
    memoOf,
    tree: mixedTree,
    excludeNested,
    checks,
    plain,
  });
  // A tree of the text with its placeholders filled in would have the wrong offsets, so it cannot be returned. Nor can
  // a tree that lacks the embedded languages.
  const wholeTreeSoFar = mixedTree ?? ((parser as LRParser).hasWrappers() ? undefined : errors.tree);
  let tree = view.text === text ? wholeTreeSoFar : undefined;
  return {
    get tree() {
      return (tree ??= finish(wholeTree(parser, text, plain)));
    },
    diagnostics: errors.diagnostics,
    truncated: errors.truncated,
  };
}

/**
 * Finds the syntax errors in `text`. With `nested: true` it also checks the embedded languages, and the outer parser
 * may then be any Lezer parser, such as Markdown's.
 */
export function diagnose(parser: Parser, text: string, options: ForEachParser<DiagnoseOptions>): Diagnosis;
/** Finds the syntax errors in `text`. Choose the top rule and the dialect with `parser.configure`. */
export function diagnose(parser: LRParser, text: string, options?: DiagnoseOptions): Diagnosis;
export function diagnose(
  parser: Parser,
  text: string,
  options: ForEachParser<DiagnoseOptions> = {},
): Diagnosis {
  return finish(diagnosing(parser, text, options));
}
