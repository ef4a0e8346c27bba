import { useLayoutEffect } from "preact/hooks";

/** Keeps the first render's listener. A plain effect waits for a paint, and would miss what happens until then. */
export function useWindowEvent<K extends keyof WindowEventMap>(
  name: K,
  listener: (event: WindowEventMap[K]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(name, listener);
    return () => removeEventListener(name, listener);
  }, []);
}
