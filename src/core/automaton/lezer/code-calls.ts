// Records each call of a grammar's external tokenizers and specializers: what the code asked about the text and the
// stack, and what it returned. If two calls return different tokens, the first different answer tells why.

import { ExternalTokenizer } from "@lezer/lr";
import type { InputStream, LRParser, Stack } from "@lezer/lr";
import { rawParser } from "./internals.js";
import type { RawStream } from "./internals.js";

/** An external tokenizer or specializer. `index` counts those of its kind, in the order of their declarations. */
export interface CodeId {
  readonly kind: "tokenizer" | "specializer";
  readonly index: number;
}

export interface CodeAnswer {
  /** `unseen` is a use of the stream's private fields, through which the code can read any text. */
  readonly about: "text" | "context" | "stack" | "unseen";
  readonly value: unknown;
  /** For text, this is how far from the token's start the code looked. It is negative before the token. */
  readonly offset?: number;
}

export interface CodeCall {
  readonly code: CodeId;
  /** Where the token starts. */
  readonly pos: number;
  readonly answers: readonly CodeAnswer[];
  /** The token that the code returned, or -1. */
  readonly term: number;
  readonly length: number;
}

/** A context is described by at most this many of its values, since it could refer to anything. */
const MAX_CONTEXT_VALUES = 2000;

/** Returns a text that is equal for contexts that hold equal values. */
export function describeContext(context: unknown): string {
  const indexes = new Map<unknown, number>();
  const values = [context];
  const words: string[] = [];
  for (let i = 0; i < values.length && i < MAX_CONTEXT_VALUES; i++) {
    const value = values[i];
    if (typeof value !== "object" || value === null) words.push(`${typeof value} ${String(value)}`);
    else if (indexes.has(value)) words.push(`same as ${indexes.get(value)}`);
    else {
      const fields =
        value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
      indexes.set(value, i);
      words.push(`${fields.length} fields`);
      for (const [key, field] of fields) values.push(key, field);
    }
  }
  return JSON.stringify(words);
}

/** Returns a stand-in for `target`, which reports each field that is read and each method that is called. */
function observed<T extends object>(
  target: T,
  report: (name: string, value: unknown, args: unknown[]) => void,
): T {
  return new Proxy(target, {
    get(_, key) {
      const field: unknown = Reflect.get(target, key);
      if (typeof field !== "function") {
        report(String(key), field, []);
        return field;
      }
      return (...args: unknown[]) => {
        const value: unknown = field.apply(target, args);
        report(String(key), value, args);
        return value;
      };
    },
  });
}

function observedStack(stack: Stack, answers: CodeAnswer[]): Stack {
  return observed(stack, (name, value) => {
    if (name === "context") answers.push({ about: "context", value: describeContext(value) });
    else if (name === "canShift" || name === "state") answers.push({ about: "stack", value });
  });
}

function observedStream(stream: InputStream, answers: CodeAnswer[]): InputStream {
  const start = stream.pos;
  return observed(stream, (name, value, args) => {
    const [first, second] = args as number[];
    const answer = (pos: number): number => answers.push({ about: "text", value, offset: pos - start });
    if (name === "next" || name === "advance") answer(stream.pos);
    else if (name === "peek") answer(stream.pos + first);
    else if (name === "read") answer(first < start ? first : second - 1);
    else if (name === "input" || name === "chunk") answers.push({ about: "unseen", value: null });
  });
}

type Specializer = (text: string, stack: Stack) => number;

/** Returns a copy of the parser that adds each call of the grammar's code to `calls`. */
export function recordingCalls(parser: LRParser, calls: CodeCall[]): LRParser {
  const raw = rawParser(parser);
  const externalTokenizers = raw.tokenizers.filter(({ data }) => !data);
  const tokenizers = externalTokenizers.map((from, index) => {
    function token(stream: InputStream, stack: Stack): void {
      const { pos, token: found } = stream as unknown as RawStream;
      const answers: CodeAnswer[] = [];
      from.token(observedStream(stream, answers) as unknown as RawStream, observedStack(stack, answers));
      const length = found.value < 0 ? 0 : found.end - pos;
      calls.push({ code: { kind: "tokenizer", index }, pos, answers, term: found.value, length });
    }
    return { from: from as unknown as ExternalTokenizer, to: new ExternalTokenizer(token, from) };
  });
  const externalSpecializers = raw.specializerSpecs.flatMap(
    ({ external }) => (external as Specializer) ?? [],
  );
  const specializers = externalSpecializers.map((from, index) => {
    const to: Specializer = (text, stack) => {
      const answers: CodeAnswer[] = [{ about: "text", value: text, offset: 0 }];
      const term = from(text, observedStack(stack, answers));
      calls.push({
        code: { kind: "specializer", index },
        pos: stack.pos,
        answers,
        term,
        length: text.length,
      });
      return term;
    };
    return { from, to };
  });
  return parser.configure({ tokenizers, specializers });
}
