import { useState } from "preact/hooks";
import { useWindowEvent } from "./window-event.js";

export const VIEWS = { try: "Try", states: "Error states", automaton: "Automaton" } as const;
export type View = keyof typeof VIEWS;

export interface Route {
  readonly view: View;
  readonly state: number | null;
}

function currentRoute(): Route {
  const [, view, state] = /^#(states|automaton)(?:\/(\d+))?$/.exec(location.hash) ?? [];
  return { view: (view ?? "try") as View, state: state ? +state : null };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useWindowEvent("hashchange", () => setRoute(currentRoute()));
  return route;
}
