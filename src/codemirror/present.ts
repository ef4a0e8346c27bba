// Shows a diagnostic in the editor.

import type { Action, Diagnostic as LintDiagnostic } from "@codemirror/lint";
import type { Diagnostic, Repair } from "../diagnose/diagnostic.js";
import { splitAtCode } from "../text/code-spans.js";
import { noteWithPosition, withQuotationMarks } from "../wording/headings.js";

function actionFor(text: string, { from: at, to }: Diagnostic, { label, changes }: Repair): Action {
  const [start, end] = [Math.min(at, changes[0].from), Math.max(to, changes.at(-1)!.to)];
  return {
    name: withQuotationMarks(label),
    apply(view, movedTo) {
      // The writer may have typed on since the check. The repair moves along, unless its own text has changed.
      const shift = movedTo - at;
      if (start + shift < 0 || end + shift > view.state.doc.length) return;
      if (view.state.doc.sliceString(start + shift, end + shift) !== text.slice(start, end)) return;
      const moved = changes.map(({ from, to, insert }) => ({ from: from + shift, to: to + shift, insert }));
      view.dispatch({ changes: moved, userEvent: "input.repair", scrollIntoView: true });
      view.focus();
    },
  };
}

/** Builds text nodes only, so that neither a message nor the source text in it can become markup. */
function render(owner: Document, lines: readonly string[]): Node {
  const root = owner.createElement("span");
  for (const line of lines) {
    const block = root.appendChild(owner.createElement("div"));
    splitAtCode(line).forEach((part, i) =>
      (i % 2 ? block.appendChild(owner.createElement("code")) : block).append(part),
    );
  }
  return root;
}

export function toLintDiagnostic(text: string, diagnostic: Diagnostic): LintDiagnostic {
  const { from, to, message, hint, related, repairs } = diagnostic;
  const lines = hint ? [message, hint] : [message];
  const notes = related.map(noteWithPosition);
  return {
    from,
    to,
    severity: "error",
    message: lines.join("\n"),
    renderMessage: (view) => render(view.dom.ownerDocument, [...lines, ...notes]),
    actions: repairs.map((repair) => actionFor(text, diagnostic, repair)),
  };
}
