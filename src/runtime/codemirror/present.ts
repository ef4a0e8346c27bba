// Converts one of our diagnostics to CodeMirror's form: an underlined range, a tooltip, and a button for each repair.

import type { Action, Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Repair } from "../diagnose/diagnostic.js";
import { underlineOf } from "../diagnose/underline.js";
import type { Underline } from "../diagnose/underline.js";
import { isWebAddress } from "../../core/text/characters.js";
import { splitAtCode } from "../../core/text/code-spans.js";
import { noteWithPosition, stopWithPosition, withQuotationMarks } from "../wording/headings.js";

/** Makes the button that applies a repair. `text` is the document as it was when it was checked. */
function actionFor(text: string, underline: Underline, name: string, { changes }: Repair): Action {
  // The repair is valid only while the text from `start` to `end` is unchanged. That includes a character on each side
  // of the edit: after `f(1` has become `f(12`, a `)` no longer belongs behind the `1`.
  const start = Math.max(0, Math.min(underline.from, changes[0].from - 1));
  const end = Math.max(underline.to, changes.at(-1)!.to + 1);
  return {
    name,
    apply(view, currentFrom) {
      // The writer may have typed since the check. The repair moves as far as the underline has moved.
      const shift = currentFrom - underline.from;
      if (start + shift < 0) return;
      if (view.state.doc.sliceString(start + shift, end + shift) !== text.slice(start, end)) return;
      const moved = changes.map(({ from, to, insert }) => ({ from: from + shift, to: to + shift, insert }));
      view.dispatch({ changes: moved, userEvent: "input.repair", scrollIntoView: true });
      view.focus();
    },
  };
}

/**
 * Builds the tooltip. Text goes only into text nodes, so that neither a message nor the code in it can become markup.
 */
function renderTooltip(owner: Document, lines: readonly string[], url?: string): Node {
  const root = owner.createElement("span");
  for (const line of lines) {
    const block = root.appendChild(owner.createElement("div"));
    // The parts alternate between plain text and code.
    splitAtCode(line).forEach((part, i) =>
      (i % 2 ? block.appendChild(owner.createElement("code")) : block).append(part),
    );
  }
  if (url && isWebAddress(url)) {
    const link = root.appendChild(owner.createElement("div")).appendChild(owner.createElement("a"));
    Object.assign(link, { href: url, textContent: url, target: "_blank", rel: "noopener noreferrer" });
    // The usual blue cannot be read on a dark theme.
    link.style.color = "inherit";
  }
  return root;
}

export function toLintDiagnostic(text: string, diagnostic: Diagnostic): LintDiagnostic {
  const { cause, message, code, url, hint, related, repairs } = diagnostic;
  const underline = underlineOf(text, diagnostic);
  const lines = hint ? [message, hint] : [message];
  const notes = [
    ...(cause ? [stopWithPosition(diagnostic)] : []),
    ...related.map((note) => noteWithPosition(diagnostic, note)),
  ];
  return {
    from: underline.from,
    to: underline.to,
    severity: "error",
    ...(code && { source: code }),
    message: lines.join("\n"),
    // Before 6.7, @codemirror/lint passes no view.
    renderMessage: (view?: EditorView) =>
      renderTooltip(view?.dom.ownerDocument ?? document, [...lines, ...notes], url),
    actions: repairs.map((repair) =>
      actionFor(text, underline, withQuotationMarks(diagnostic, repair.label), repair),
    ),
  };
}
