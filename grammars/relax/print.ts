// Prints a `RelaxTree` as text. It keeps its own stack, because a tree can be deeper than the call stack.

import type { RelaxTree } from "./tree.js";

/**
 * Returns the canonical text of a tree. Every list is in brackets, except a list directly inside a list of its own
 * kind. Parsed with the entry point `main`, the text has the same expansion as `tree`. That is why `A??` keeps both
 * `?`.
 */
export function printRelax(tree: RelaxTree): string {
  let text = "";
  const pending: (string | { form: RelaxTree; parent?: RelaxTree })[] = [{ form: tree }];
  for (let next; (next = pending.pop()) !== undefined;) {
    if (typeof next === "string") {
      text += next;
      continue;
    }
    const { form, parent } = next;
    if (form.kind === "One") text += form.name;
    else if (form.kind === "Opt") pending.push("?", { form: form.item });
    else {
      if (parent?.kind !== form.kind) {
        text += "[";
        pending.push("]");
      }
      for (let i = form.items.length - 1; i >= 0; i--) {
        pending.push({ form: form.items[i], parent: form });
        if (i) pending.push(form.kind === "Seq" ? "," : "|");
      }
    }
  }
  return text;
}
