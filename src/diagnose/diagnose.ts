import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { misfitOf } from "./compiled.js";
import type { CompiledMessages } from "./compiled.js";
import { ErrorCursor } from "../repair/cursor.js";
import { voiceAt } from "../wording/voice.js";
import { Lines } from "../text/lines.js";
import { describeSite, describeNestingLimit } from "./describe.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";
import { lexiconOf } from "../reading/lexicon.js";
import type { Memo } from "../reading/memo.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import { finish } from "../reading/work.js";
import type { Work } from "../reading/work.js";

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
  /** Whether the text has more errors than these: past `maxErrors`, or past where it seemed to be in another language. */
  readonly truncated: boolean;
}

function hasErrorNode(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) return true;
  return false;
}

/** Whether Lezer, past its nesting limit, has forced its way through the text. Only a tree shows that. */
function* wasForced(parser: LRParser, text: string, built: Tree | null): Work<boolean> {
  if (parser.hasWrappers()) return false;
  const tree = built ?? (yield* new Reading(parser, text).advance(Infinity, true)).tree;
  return !!tree && hasErrorNode(tree);
}

/** With a `memo`, the parse skips what that knows, and builds no tree. The diagnostics are the same. */
export function* diagnosing(
  parser: LRParser,
  text: string,
  options: DiagnoseOptions,
  memo?: Memo,
): Work<Diagnosis> {
  const { messages, maxErrors = DEFAULT_MAX_ERRORS } = options;
  if (typeof text !== "string") throw new TypeError("diagnose takes the text as a string.");
  if (!(maxErrors >= 1)) throw new RangeError("maxErrors must be 1 or more.");
  const reading = new Reading(parser, text, memo);
  const misfit = messages && misfitOf(messages, parser);
  if (misfit) throw new Error(misfit);

  const parse = yield* reading.advance(Infinity, !memo && !parser.hasWrappers());
  const { tooDeepAt } = reading;
  const lines = new Lines(text);
  const diagnostics: Diagnostic[] = [];
  let { tree } = parse;
  let truncated = false;
  if (tooDeepAt !== undefined && (parse.status === "stuck" || (yield* wasForced(parser, text, tree))))
    diagnostics.push(
      describeNestingLimit(new Site(reading, lexiconOf(parser, messages), parse.pos), lines, tooDeepAt),
    );
  else if (parse.status === "stuck") {
    const errors = new ErrorCursor(reading, lexiconOf(parser, messages), parse.pos);
    for (let site; (site = yield* errors.next());) {
      if ((truncated = diagnostics.length >= maxErrors)) break;
      // Whoever asks for another number of errors gets it.
      if ((truncated = errors.isLost && maxErrors === DEFAULT_MAX_ERRORS)) {
        const last = diagnostics.at(-1)!;
        last.hint = [last.hint ?? [], voiceAt(site).say("giving-up")].flat().join(" ");
        break;
      }
      diagnostics.push(describeSite(site, yield* errors.verdict(), lines, options));
    }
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
  return finish(diagnosing(parser, text, options));
}
