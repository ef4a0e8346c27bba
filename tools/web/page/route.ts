import { useState } from "preact/hooks";
import { useWindowEvent } from "./window-event.js";

export const VIEWS = { try: "Try", states: "Error states", automaton: "Automaton" } as const;
export type View = keyof typeof VIEWS;

export interface Route {
  readonly view: View;
  readonly state: number | null;
  /** Names an `@only` sentence of the state. */
  readonly token?: number;
}

export function stateLink(state: number, token?: number): string {
  return token === undefined ? `#states/${state}` : `#states/${state}/${token}`;
}

function currentRoute(): Route {
  const [, view, state, token] = /^#(states|automaton)(?:\/(\d+)(?:\/(-?\d+))?)?$/.exec(location.hash) ?? [];
  return { view: (view ?? "try") as View, state: state ? +state : null, token: token ? +token : undefined };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useWindowEvent("hashchange", () => setRoute(currentRoute()));
  return route;
}
