import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser, NEEDS_LR_PARSER } from "../../core/automaton/lezer/internals.js";
import type { Memo } from "../reading/memo.js";
import { finish } from "../reading/work.js";
import type { Work } from "../reading/work.js";
import { chooseMessages } from "./compiled.js";
import type { CompiledMessages, ForEachParser } from "./compiled.js";
import type { Diagnostic } from "./diagnostic.js";
import { errorsInDocument, wholeTree } from "./document.js";
import { checkExclusions } from "./excluded.js";
import type { Exclusion } from "./excluded.js";
import { checkPlaceholders, FilledView } from "./placeholders.js";
import type { Placeholder } from "./placeholders.js";

export interface DiagnoseOptions {
  /** From `lezer-workbench build` or the Rollup plugin. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** How many diagnostics to give at most. The default is 20. */
  maxErrors?: number;
  /** How many characters at each end of a long piece of source text a message shows. The default is 20. */
  excerptLength?: number;
  /** Also checks the languages that `parseMixed` embeds. */
  nested?: boolean;
  /** The embedded code that `nested` leaves out: parsers, languages, or the names of the nodes that hold it. */
  excludeNested?: readonly Exclusion[];
  /** A host's placeholders, and what to read in their place. */
  placeholders?: readonly Placeholder[];
}

export interface Diagnosis {
  /** For broken text this is Lezer's recovered tree, which is parsed when it is first read. */
  readonly tree: Tree;
  readonly diagnostics: Diagnostic[];
  /** Whether the text has more errors than these: past `maxErrors`, or past where it seemed to be in another language. */
  readonly truncated: boolean;
}

/** `memo` is for the outer parser. */
export function* diagnosing(
  parser: Parser,
  text: string,
  options: ForEachParser<DiagnoseOptions>,
  memo?: Memo,
): Work<Diagnosis> {
  const { messages, nested, excludeNested, placeholders, maxErrors, excerptLength } = options;
  if (typeof text !== "string") throw new TypeError("diagnose takes the text as a string.");
  checkPlaceholders(placeholders);
  checkExclusions(excludeNested);
  if (!isLRParser(parser) && !(nested && typeof parser?.startParse === "function"))
    throw new TypeError(`${NEEDS_LR_PARSER} With \`nested: true\`, the outer one may be any Lezer parser.`);
  const messagesOf = (each: LRParser): CompiledMessages | undefined => {
    const { fitting, misfit } = chooseMessages(messages, each, nested);
    if (misfit) throw new Error(misfit);
    return fitting;
  };

  const view = new FilledView(text, placeholders);
  const whole = nested ? yield* wholeTree(parser, view.text) : undefined;
  const memoOf = (each: LRParser): Memo | undefined => (each === parser ? memo : undefined);
  const errors = yield* errorsInDocument(parser, view, {
    maxErrors,
    excerptLength,
    messagesOf,
    memoOf,
    tree: whole,
    excludeNested,
  });
  // A tree of the filled text would have other offsets.
  let tree = view.text === text ? (whole ?? errors.tree) : undefined;
  return {
    get tree() {
      return (tree ??= finish(wholeTree(parser, text)));
    },
    diagnostics: errors.diagnostics,
    truncated: errors.truncated,
  };
}

/** Finds the syntax errors in `text`, and with `nested` in what it embeds. The outer parser may then be Markdown's. */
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
