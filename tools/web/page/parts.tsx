// Small components that several views use.

import type { ComponentChildren, JSX } from "preact";
import { splitAtCode } from "../../../src/core/text/code-spans.js";

/** Shows a message, and formats the text between backticks as code. */
export function MessageText({ text }: { text: string }): JSX.Element {
  return <>{splitAtCode(text).map((part, i) => (i % 2 ? <code>{part}</code> : part))}</>;
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** Shows LR items, with the rule and the dot highlighted. */
export function Items({ items }: { items: readonly string[] }): JSX.Element {
  return (
    <ul class="items">
      {items.map((item) => {
        const [, rule, before, after] = /^(.*?) -> (.*?)(?<!")·(.*)$/s.exec(item) ?? [];
        if (!rule) return <li>{item}</li>;
        return (
          <li>
            <span class="rule">{rule}</span> → {before}
            <b class="dot">•</b>
            {after}
          </li>
        );
      })}
    </ul>
  );
}

/** Shows the names of tokens or rules as a row of small boxes. */
export function Chips({ names }: { names: readonly string[] }): JSX.Element {
  return (
    <span class="chips">
      {names.map((name) => (
        <code>{name}</code>
      ))}
    </span>
  );
}

export function ErrorBox({ text }: { text?: string | null }): JSX.Element | null {
  return text ? (
    <pre class="failure" role="alert">
      {text}
    </pre>
  ) : null;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;
}
