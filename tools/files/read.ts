import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { reasonOf, UserError } from "../user-error.js";
import { decode, detectEncoding, encodingError } from "./encoding.js";
import type { Encoding } from "./encoding.js";
import { checkSize } from "./size-limit.js";

export const STDIN = "<stdin>";

export interface TextFile {
  readonly path: string;
  readonly bytes: Buffer;
  /** Without a byte-order mark, and with the file's own line ends. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** Checks the size while it reads, since the size of a pipe or a device is not known beforehand. */
function readBytes(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const chunks = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(1 << 18);
      const size = readSync(file, chunk);
      if (!size) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, size)));
      checkSize(path, (total += size));
    }
  } finally {
    closeSync(file);
  }
}

export function readTextIfPresent(path: string): TextFile | null {
  try {
    const bytes = readBytes(path);
    return { path, bytes, ...decode(bytes, path) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return null;
    throw error instanceof UserError ? error : new UserError(`Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

export function readText(path: string): TextFile {
  const file = readTextIfPresent(path);
  if (!file) throw new UserError(`Cannot read ${path}: ${reasonOf({ code: "ENOENT" })}.`);
  return file;
}

/** Never fails: it reads any bytes as UTF-8, and returns an empty text for a file that cannot be read. */
export function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

export async function readStdin(): Promise<TextFile> {
  const chunks = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    checkSize(STDIN, (total += chunk.length));
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return { path: STDIN, bytes, ...decode(bytes, STDIN) };
}

/** Yields each line as soon as it has arrived, so that a program can wait for the answer before it writes more. */
export async function* stdinLines(): AsyncGenerator<string> {
  let decodeChunk: ((chunk?: Buffer) => string) | undefined;
  let [rest, count, afterReturn] = ["", 0, false];
  const decoderFor = (encoding: Encoding): ((chunk?: Buffer) => string) => {
    const decoder = new TextDecoder(encoding.name, { fatal: true });
    return (chunk) => {
      try {
        return decoder.decode(chunk, { stream: !!chunk });
      } catch {
        const lines = new TextDecoder(encoding.name).decode(chunk).split("\ufffd")[0].split("\n");
        throw encodingError(`${STDIN}:${count + lines.length}`, encoding);
      }
    };
  };
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    const text: string = (decodeChunk ??= decoderFor(detectEncoding(chunk, STDIN)))(chunk);
    const lines = (afterReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    afterReturn = text.endsWith("\r");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    checkSize(`A line of ${STDIN}`, rest.length);
    count += lines.length;
    yield* lines;
  }
  rest += decodeChunk?.() ?? "";
  if (rest) yield rest;
}
