// Reads the current view and the selected row from the address, such as `#states/12`, and makes links to rows.

import { useState } from "preact/hooks";
import type { RowId } from "../api.js";
import { useWindowEvent } from "./window-event.js";

export const VIEWS = { try: "Try", states: "Error states", automaton: "Automaton" } as const;
export type ViewName = keyof typeof VIEWS;

export interface Route {
  readonly view: ViewName;
  readonly state: number | null;
  readonly rowId: RowId;
}

/** Returns the link to a row, such as `#states/12`, or `#states/12/5` for the `@only` token 5. */
export function rowLink(rowId: RowId): string {
  return `#states/${encodeURIComponent(rowId).replace(/^(\d+)%20/, "$1/")}`;
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path.replace("/", " "));
  } catch {
    return "";
  }
}

function currentRoute(): Route {
  const [, view, path = ""] = /^#(states|automaton)(?:\/(.*))?$/.exec(location.hash) ?? [];
  return {
    view: (view ?? "try") as ViewName,
    state: /^\d/.test(path) ? parseInt(path) : null,
    rowId: decode(path),
  };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useWindowEvent("hashchange", () => setRoute(currentRoute()));
  return route;
}
