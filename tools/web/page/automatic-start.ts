// Alt+A fills the message field with a template made from the automatic message. If that is still loading, it waits.

import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

interface Options {
  field: RefObject<HTMLTextAreaElement | null>;
  /** The key of the selected row. */
  key: string;
  template?: string | null;
  /** Whether a template that is missing may still arrive. */
  isLoading: boolean;
  /** Called if the row turns out to have no template. */
  onMissing(): void;
}

export interface AutomaticStart {
  readonly isWaiting: boolean;
  start(): void;
}

/** Inserts the text as if it were typed, so that Undo brings back what was there. */
function replaceText(field: HTMLTextAreaElement, text: string): void {
  field.select();
  document.execCommand("insertText", false, text);
}

export function useAutomaticStart({ field, key, template, isLoading, onMissing }: Options): AutomaticStart {
  /** The row and the field's text at the time of the request. */
  const [request, setRequest] = useState<{ key: string; text: string }>();
  useLayoutEffect(() => {
    if (!request) return;
    const input = field.current!;
    // A late template must not replace what the author has typed since, or arrive after the row or the focus changed.
    const isWanted = request.key === key && request.text === input.value && document.activeElement === input;
    if (isWanted && !template && isLoading) return;
    setRequest(undefined);
    if (!isWanted) return;
    if (template) replaceText(input, template);
    else onMissing();
  });
  return {
    isWaiting: !!request,
    start() {
      const input = field.current!;
      input.focus();
      if (template) replaceText(input, template);
      else setRequest({ key, text: input.value });
    },
  };
}
