// One version of a file's text. It converts between offsets and LSP positions, and turns changes into LSP edits.

import { diffArrays } from "diff";
import type { Location, Position, Range, TextEdit } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Change, Range as Offsets } from "../../src/core/text/change.js";
import { withLineFeeds } from "../../src/core/text/lines.js";

/** The diff takes time quadratic in the number of changed lines. Above this number, the whole text is replaced. */
const MAX_CHANGED_LINES = 1000;

const linesIn = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

export class Source {
  readonly text: string;
  private readonly lineEnd: string;
  private readonly document: TextDocument;

  /** Line ends become line feeds unless `keepsLineEnds` is set. Positions are the same either way. */
  constructor(
    readonly uri: string,
    written: string,
    /** The editor's version number. It is absent for a file that is not open. */
    readonly version?: number,
    keepsLineEnds = false,
  ) {
    this.lineEnd = /\r\n?|\n/.exec(written)?.[0] ?? "\n";
    this.text = keepsLineEnds ? written : withLineFeeds(written);
    this.document = TextDocument.create(uri, "", 0, this.text);
  }

  offsetOf(position: Position): number {
    return this.document.offsetAt(position);
  }

  rangeOf({ from, to }: Offsets): Range {
    return { start: this.document.positionAt(from), end: this.document.positionAt(to) };
  }

  locationOf(offsets: Offsets): Location {
    return { uri: this.uri, range: this.rangeOf(offsets) };
  }

  /** `line` counts from 0. The range excludes the line end. */
  lineAt(line: number): Offsets & { text: string } {
    const [from, to] = [0, Infinity].map((character) => this.offsetOf({ line, character }));
    return { from, to, text: this.text.slice(from, to) };
  }

  editOf(change: Change): TextEdit {
    return { range: this.rangeOf(change), newText: change.insert.replace(/\r?\n/g, this.lineEnd) };
  }

  /**
   * Returns the edits that turn this text into `text`. Unchanged lines are left alone, so a cursor in them stays put.
   */
  editsTo(text: string): TextEdit[] {
    const parts = diffArrays(linesIn(this.text), linesIn(text), { maxEditLength: MAX_CHANGED_LINES });
    if (!parts) return [this.editOf({ from: 0, to: this.text.length, insert: text })];
    const changes: Change[] = [];
    let at = 0;
    for (const { value, added, removed } of parts) {
      const lines = value.join("");
      if ((added || removed) && changes.at(-1)?.to !== at) changes.push({ from: at, to: at, insert: "" });
      if (added) changes.at(-1)!.insert += lines;
      else at += lines.length;
      if (removed) changes.at(-1)!.to = at;
    }
    return changes.map((change) => this.editOf(change));
  }
}

/** Whether two ranges overlap or touch. Touching counts because a cursor has no width. */
export function rangesTouch(a: Range, b: Range): boolean {
  const isBefore = (p: Position, q: Position): boolean => (p.line - q.line || p.character - q.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}
