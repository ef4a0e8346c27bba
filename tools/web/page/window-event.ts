// A hook that listens to an event of the window.

import { useLayoutEffect, useRef } from "preact/hooks";

/** Calls the latest render's listener. A plain effect would wait for a paint, and miss the events until then. */
export function useWindowEvent<K extends keyof WindowEventMap>(
  name: K,
  listener: (event: WindowEventMap[K]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const forward = (event: WindowEventMap[K]): void => latest.current(event);
    addEventListener(name, forward);
    return () => removeEventListener(name, forward);
  }, []);
}
