// The text of a hover. What a user has written stands only in code blocks, where it cannot become markup.

import { MarkupKind } from "vscode-languageserver/node";
import type { ClientCapabilities, MarkupContent } from "vscode-languageserver/node";
import { printable, printableMessage } from "../../src/core/text/printable.js";

export interface Section {
  /** Our own words. */
  readonly title: string;
  readonly lines?: readonly string[];
  /** Whether the lines are the author's messages, which keep their bidi isolates. */
  readonly areMessages?: boolean;
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

export function markupOf(sections: readonly Section[], { textDocument }: ClientCapabilities): MarkupContent {
  // The editor lists its formats in order of preference.
  const isMarkdown = textDocument?.hover?.contentFormat?.find(MarkupKind.is) === MarkupKind.Markdown;
  const parts = sections.map(({ title, lines = [], areMessages }) => {
    const text = (areMessages ? printableMessage : printable)(lines.join("\n"));
    return lines.length ? `${title}\n${isMarkdown ? fenced(text) : text.replace(/^/gm, "  ")}` : title;
  });
  return { kind: isMarkdown ? "markdown" : "plaintext", value: parts.join("\n\n") };
}
