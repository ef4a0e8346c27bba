import type { Tree, TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { misfitOf } from "../messages/compiled.js";
import type { CompiledMessages } from "../messages/compiled.js";
import { mistakesFrom } from "../repair/mistakes.js";
import { Lines } from "../text/lines.js";
import { describeMistake, describeNestingLimit } from "./describe.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";
import { lexiconOf } from "./lexicon.js";
import { Reading } from "./reading.js";
import { siteAt } from "./site.js";

export interface DiagnoseOptions {
  /** From `lezer-workbench build` or the Rollup plugin. Without them, every message is automatic. */
  messages?: CompiledMessages;
  /** How many diagnostics to give at most. The default is 20. */
  maxErrors?: number;
  /** How many characters at each end of a long piece of source text a message shows. The default is 20. */
  excerptLength?: number;
}

export interface Diagnosis {
  /** For broken text this is Lezer's recovered tree, which is parsed when it is first read. */
  readonly tree: Tree;
  readonly diagnostics: Diagnostic[];
  /** Whether the text has more errors than `maxErrors`. */
  readonly truncated: boolean;
}

function hasErrorNode(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) return true;
  return false;
}

/** With `fragments` of an editor's tree, the parse skips what they cover and builds no tree of its own. */
export function diagnoseWith(
  parser: LRParser,
  text: string,
  options: DiagnoseOptions,
  fragments?: readonly TreeFragment[],
): Diagnosis {
  const { messages, maxErrors = DEFAULT_MAX_ERRORS, excerptLength } = options;
  if (typeof text !== "string") throw new TypeError("diagnose takes the text as a string.");
  if (!(maxErrors >= 1)) throw new RangeError("maxErrors must be 1 or more.");
  const reading = new Reading(parser, text, fragments);
  const misfit = messages && misfitOf(messages, parser);
  if (misfit) throw new Error(misfit);

  const parse = reading.advance(Infinity, !fragments && !parser.hasWrappers());
  const { tooDeepAt } = reading;
  const lines = new Lines(text);
  const diagnostics = [];
  let { tree } = parse;
  let truncated = false;
  if (tooDeepAt !== undefined && (parse.status === "stuck" || (tree && hasErrorNode(tree))))
    diagnostics.push(
      describeNestingLimit(siteAt(reading, lexiconOf(parser, messages), parse.pos), lines, tooDeepAt),
    );
  else if (parse.status === "stuck")
    for (const mistake of mistakesFrom(reading, lexiconOf(parser, messages), parse.pos)) {
      if ((truncated = diagnostics.length >= maxErrors)) break;
      diagnostics.push(describeMistake(mistake, mistake.repairs(), lines, excerptLength));
    }
  return {
    get tree() {
      return (tree ??= parser.configure({ strict: false }).parse(text));
    },
    diagnostics,
    truncated,
  };
}

/** Finds the syntax errors in `text`. Choose the top rule and the dialect with `parser.configure`. */
export function diagnose(parser: LRParser, text: string, options: DiagnoseOptions = {}): Diagnosis {
  return diagnoseWith(parser, text, options);
}
