// The page's side of the API.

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
  /** What the value or the error is about. It lags behind while a newer request is under way. */
  readonly request?: Api[K][0];
  readonly version?: number;
  readonly value?: Api[K][1];
  readonly error?: string;
}

/** Asks again whenever `request` or `version` changes. Only one request is under way, so a slow parse never queues up. */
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

/** Counts the server's announcements. `online` is false while it cannot be reached. */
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
