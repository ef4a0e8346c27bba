// Formats the text of a hover. Whatever a user has written goes into code blocks, where it cannot become markup.

import { MarkupKind } from "vscode-languageserver/node";
import type { ClientCapabilities, MarkupContent } from "vscode-languageserver/node";
import { printable, printableMessage } from "../../src/core/text/printable.js";

export interface HoverSection {
  /** The title is not escaped, so it must not hold text from the user. */
  readonly title: string;
  readonly lines?: readonly string[];
  /** Whether the lines are the author's messages, which keep their Unicode isolates for right-to-left text. */
  readonly areMessages?: boolean;
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export function markupOf(
  sections: readonly HoverSection[],
  { textDocument }: ClientCapabilities,
): MarkupContent {
  // The editor lists its formats in order of preference.
  const isMarkdown = textDocument?.hover?.contentFormat?.find(MarkupKind.is) === MarkupKind.Markdown;
  const parts = sections.map(({ title, lines = [], areMessages }) => {
    const text = (areMessages ? printableMessage : printable)(lines.join("\n"));
    return lines.length ? `${title}\n${isMarkdown ? fenced(text) : text.replace(/^/gm, "  ")}` : title;
  });
  return { kind: isMarkdown ? "markdown" : "plaintext", value: parts.join("\n\n") };
}
