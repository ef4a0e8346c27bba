// Sends the page's requests to the server, and listens for the server's changes.

import { useEffect, useRef, useState } from "preact/hooks";
import type { Api } from "../api.js";

export async function call<K extends keyof Api>(name: K, request: Api[K][0]): Promise<Api[K][1]> {
  const options = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(request),
  };
  const response = await fetch(`/api/${name}`, options).catch(() => {
    throw new Error("The server does not answer. Start it again with lezer-workbench serve.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export interface Answer<K extends keyof Api> {
  /** The request that `value` or `error` answers. It is out of date while a newer request is in progress. */
  readonly request?: Api[K][0];
  readonly version?: number;
  readonly value?: Api[K][1];
  readonly error?: string;
}

/**
 * Calls a route again whenever `request` or `version` changes, unless `request` is null. Only one call runs at a time
 * and only the newest request waits, so slow parses never pile up.
 */
export function useAnswer<K extends keyof Api>(
  name: K,
  request: Api[K][0] | null,
  version: number,
): Answer<K> {
  const [answer, setAnswer] = useState<Answer<K>>({});
  const queue = useRef({ next: request, version, busy: false }).current;
  useEffect(() => {
    queue.next = request;
    queue.version = version;
    if (queue.busy) return;
    queue.busy = true;
    void (async () => {
      for (let current; (current = queue.next);) {
        queue.next = null;
        const asked = { request: current, version: queue.version };
        setAnswer(
          await call(name, current).then(
            (value) => ({ ...asked, value }),
            ({ message }) => ({ ...asked, error: message }),
          ),
        );
      }
      queue.busy = false;
    })();
  }, [JSON.stringify(request), version]);
  return answer;
}

/** Counts the changes that the server announces. `online` is false while the server cannot be reached. */
export function useChanges(): { count: number; online: boolean } {
  const [changes, setChanges] = useState({ count: 0, online: true });
  useEffect(() => {
    const events = new EventSource("/events");
    events.onmessage = () => setChanges(({ count }) => ({ count: count + 1, online: true }));
    events.onerror = () => setChanges(({ count }) => ({ count, online: false }));
    return () => events.close();
  }, []);
  return changes;
}
