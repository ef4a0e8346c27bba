// Shows what "Remove stale sentences" would delete, and asks before it does.

import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { RemovalPreview } from "../api.js";

interface Props {
  removal: RemovalPreview;
  onConfirm(): void;
  onCancel(): void;
}

function describeLoss(count: number): string {
  if (!count) return "No written message will be deleted.";
  return count === 1
    ? "1 written message has no other sentence, and will be deleted too."
    : `${count} written messages have no other sentence, and will be deleted too.`;
}

export function ConfirmRemoval({ removal, onConfirm, onCancel }: Props): JSX.Element {
  const cancel = useRef<HTMLButtonElement>(null);
  // Cancel takes the focus, so that pressing Enter twice deletes nothing.
  useLayoutEffect(() => cancel.current!.focus(), [removal]);
  return (
    <div
      class="removal"
      role="alertdialog"
      aria-label="Delete these stale sentences?"
      onKeyDown={({ key }) => key === "Escape" && onCancel()}
    >
      <p>
        <b>Delete these stale sentences?</b> {describeLoss(removal.lostMessages)} This cannot be undone.
      </p>
      <pre tabIndex={0}>{removal.text}</pre>
      <div class="toolbar">
        {/* The panel opens under the pointer, so the second click of a double click must not count. */}
        <button class="bad" onClick={({ detail: clicks }) => clicks < 2 && onConfirm()}>
          Delete them
        </button>
        <button ref={cancel} onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  );
}
