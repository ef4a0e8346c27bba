import { useEffect, useState } from "preact/hooks";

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
  useEffect(() => {
    const update = (): void => setRoute(currentRoute());
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return route;
}
