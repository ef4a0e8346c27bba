import type { Access } from "./architecture.js";

export const ACCESS_NAMES: Readonly<Record<Access, string>> = { R: "a read", W: "a write" };

const LONGEST = 60;

/** A name or a relaxation, as a message quotes it. */
export function quoted(text: string): string {
  return `\`${text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text}\``;
}

/** A relaxation as diy writes it. */
export function spell(names: readonly string[]): string {
  return names.length === 1 ? names[0] : `[${names.join(",")}]`;
}
