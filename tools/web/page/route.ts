import { useState } from "preact/hooks";
import { useWindowEvent } from "./window-event.js";

export const VIEWS = { try: "Try", states: "Error states", automaton: "Automaton" } as const;
export type View = keyof typeof VIEWS;

export interface Route {
  readonly view: View;
  readonly state: number | null;
  /** Names a row of the list of states. */
  readonly source: string;
}

/** As `#states/12`, and `#states/12/5` for an `@only` token. */
export function sourceLink(source: string): string {
  return `#states/${encodeURIComponent(source).replace(/^(\d+)%20/, "$1/")}`;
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
    view: (view ?? "try") as View,
    state: /^\d/.test(path) ? parseInt(path) : null,
    source: decode(path),
  };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useWindowEvent("hashchange", () => setRoute(currentRoute()));
  return route;
}
