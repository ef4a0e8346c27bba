// Shows a diagnostic in the editor.

import type { Action, Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic, Repair } from "../diagnose/diagnostic.js";
import { markOf } from "../diagnose/mark.js";
import type { Mark } from "../diagnose/mark.js";
import { isWebAddress } from "../../core/text/characters.js";
import { splitAtCode } from "../../core/text/code-spans.js";
import { noteWithPosition, stopWithPosition, withQuotationMarks } from "../wording/headings.js";

function actionFor(text: string, mark: Mark, name: string, { changes }: Repair): Action {
  // A character on each side counts too: after `f(1` has become `f(12`, a `)` no longer belongs behind the `1`.
  const start = Math.max(0, Math.min(mark.from, changes[0].from - 1));
  const end = Math.max(mark.to, changes.at(-1)!.to + 1);
  return {
    name,
    apply(view, movedTo) {
      // The writer may have typed on since the check. The repair moves along, unless its own text has changed.
      const shift = movedTo - mark.from;
      if (start + shift < 0) return;
      if (view.state.doc.sliceString(start + shift, end + shift) !== text.slice(start, end)) return;
      const moved = changes.map(({ from, to, insert }) => ({ from: from + shift, to: to + shift, insert }));
      view.dispatch({ changes: moved, userEvent: "input.repair", scrollIntoView: true });
      view.focus();
    },
  };
}

/** Builds text nodes only, so that neither a message nor the source text in it can become markup. */
function render(owner: Document, lines: readonly string[], url?: string): Node {
  const root = owner.createElement("span");
  for (const line of lines) {
    const block = root.appendChild(owner.createElement("div"));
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
  const mark = markOf(text, diagnostic);
  const lines = hint ? [message, hint] : [message];
  const notes = [
    ...(cause ? [stopWithPosition(diagnostic)] : []),
    ...related.map((note) => noteWithPosition(diagnostic, note)),
  ];
  return {
    from: mark.from,
    to: mark.to,
    severity: "error",
    ...(code && { source: code }),
    message: lines.join("\n"),
    // Before 6.7, @codemirror/lint passes no view.
    renderMessage: (view?: EditorView) =>
      render(view?.dom.ownerDocument ?? document, [...lines, ...notes], url),
    actions: repairs.map((repair) =>
      actionFor(text, mark, withQuotationMarks(diagnostic, repair.label), repair),
    ),
  };
}
