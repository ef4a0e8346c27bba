// All output goes through here, so that no control character in a user's text reaches a terminal.

import { styleText } from "node:util";
import type { Paint } from "../../src/core/text/frame.js";
import { printable, printableMessage } from "../../src/core/text/printable.js";

type Style = "bold" | "dim" | "red" | "green" | "yellow" | "cyan" | "underline";

// Styles travel inside strings as markers that no input can imitate, and become escape codes last.
const KEY = `\ufdd0${Math.random().toString(36).slice(2)}`;
const STYLED = new RegExp(`${KEY}<(\\w+) ((?:(?!${KEY})[^])*)${KEY}>`, "g");

export function paint(style: Style, text: string): string {
  return `${KEY}<${style} ${text}${KEY}>`;
}

const ISOLATES = "\u2066\u2067\u2068\u2069";
const ISOLATE = new RegExp(`[${ISOLATES}]`, "g");
const KEPT_ISOLATE = new RegExp(`${KEY}#(\\d)`, "g");

/** Marks a text as an author's own words, whose balanced bidi isolates are printed as they are. */
export function asMessage(text: string): string {
  return printableMessage(text).replace(ISOLATE, (char) => `${KEY}#${ISOLATES.indexOf(char)}`);
}

const FRAME_STYLES = { error: "red", note: "cyan", place: "bold", gutter: "dim" } as const;
export const paintFrame: Paint = (part, text) => paint(FRAME_STYLES[part], text);

/** As in Node, any other value of FORCE_COLOR turns colour off. An empty one counts as unset here. */
const FORCING_VALUES = ["1", "2", "3", "true"];

function hasColour(stream?: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (!stream || NO_COLOR) return false;
  return FORCE_COLOR ? FORCING_VALUES.includes(FORCE_COLOR) : !!stream.isTTY && TERM !== "dumb";
}

/** Makes control characters harmless, and turns styles into colours if `stream` supports them. */
export function render(text: string, stream?: NodeJS.WriteStream): string {
  const colour = hasColour(stream);
  let result = printable(text).replace(KEPT_ISOLATE, (_, index: string) => ISOLATES[+index]);
  for (let before = ""; before !== result;) {
    before = result;
    result = result.replace(STYLED, (_, style: Style, inner: string) =>
      colour ? styleText(style, inner, { validateStream: false }) : inner,
    );
  }
  return result;
}

export function print(text: string): void {
  process.stdout.write(`${render(text, process.stdout)}\n`);
}

/** For output that is itself a file: exact when it is redirected, and safe on a terminal. */
export function printFile(text: string): void {
  process.stdout.write(process.stdout.isTTY ? printableMessage(text) : text);
}

export function printJson(value: unknown): void {
  const json = JSON.stringify(value, null, 2).replace(/[^\n -~]/gu, (char) =>
    printable(char) === char ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  process.stdout.write(`${json}\n`);
}

export function tell(text: string): void {
  process.stderr.write(`${render(text, process.stderr)}\n`);
}

export function warn(text: string): void {
  tell(`${paint("yellow", "warning:")} ${text}`);
}

export { counted } from "../../src/core/text/counted.js";

/** Indents every line that is not empty. */
export const indented = (text: string): string => text.replace(/^(?=.)/gm, "  ");
