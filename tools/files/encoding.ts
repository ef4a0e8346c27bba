// The one place where bytes become text, and text becomes bytes.

import { UserError } from "../user-error.js";

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  readonly bom: boolean;
}

export const UTF8: Encoding = { name: "utf-8", bom: false };

export function detectEncoding(bytes: Uint8Array, source: string): Encoding {
  const head = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (head === "fffe0000" || head === "0000feff")
    throw new UserError(`${source} is UTF-32. Save it as UTF-8.`);
  if (head.startsWith("efbbbf")) return { name: "utf-8", bom: true };
  if (head.startsWith("fffe")) return { name: "utf-16le", bom: true };
  if (head.startsWith("feff")) return { name: "utf-16be", bom: true };

  // Without a byte-order mark, UTF-16 is recognised by the zero byte in each ASCII character.
  const sample = bytes.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += +(byte === 0)));
  const mostly = (side: number): boolean =>
    sample.length % 2 === 0 &&
    zeros[side] > Math.max(1, sample.length / 4) &&
    zeros[1 - side] * 8 < zeros[side];
  return { name: mostly(1) ? "utf-16le" : mostly(0) ? "utf-16be" : "utf-8", bom: false };
}

export function encodingError(place: string, { name }: Encoding): UserError {
  const cause =
    name === "utf-8" ? "It may be in a legacy encoding, such as Windows-1252" : "It may have been cut short";
  return new UserError(`${place}: This text is not valid ${name.toUpperCase()}. ${cause}. Save it as UTF-8.`);
}

export function decode(bytes: Uint8Array, source: string): { text: string; encoding: Encoding } {
  const encoding = detectEncoding(bytes, source);
  try {
    return { text: new TextDecoder(encoding.name, { fatal: true }).decode(bytes), encoding };
  } catch {
    const lines = new TextDecoder(encoding.name)
      .decode(bytes)
      .split("\ufffd")[0]
      .split(/\r\n?|\n/);
    throw encodingError(`${source}:${lines.length}:${lines.at(-1)!.length + 1}`, encoding);
  }
}

export function encode(text: string, { name, bom }: Encoding): Buffer {
  const bytes = Buffer.from(bom ? `\ufeff${text}` : text, name === "utf-8" ? "utf8" : "utf16le");
  return name === "utf-16be" ? bytes.swap16() : bytes;
}
