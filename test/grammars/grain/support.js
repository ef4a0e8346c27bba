import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseGrain } from "#grammars/grain/index.js";
import { readRepo, ROOT } from "../../support/cli.js";

const STDLIB = "node_modules/@grain/stdlib";

/** The text of each library file, by its path. */
export const LIBRARY = new Map(
  readdirSync(join(ROOT, STDLIB), { recursive: true })
    .filter((file) => file.endsWith(".gr"))
    .sort()
    .map((file) => [file.replaceAll("\\", "/"), readRepo(join(STDLIB, file))]),
);

const fixture = (name) =>
  readRepo(`test/grammars/grain/fixtures/${name}`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const SNIPPETS = fixture("grain-snippets.jsonl");

export const EDITS = fixture("grain-edits.jsonl").map(({ file, from, to, insert, ...verdict }) => {
  const text = LIBRARY.get(file);
  return { ...verdict, input: text.slice(0, from) + insert + text.slice(to) };
});

export function programOf(text) {
  const { program, diagnostics } = parseGrain(text);
  assert.equal(diagnostics[0]?.message, undefined, text.slice(0, 200));
  return program;
}

export function firstError(text) {
  const { program, diagnostics } = parseGrain(text);
  assert.equal(program, null, text.slice(0, 200));
  return diagnostics[0];
}

export const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((value) => value?.kind);

export function* nodesOf(root) {
  for (const waiting = [root]; waiting.length;) {
    const node = waiting.pop();
    yield node;
    for (const child of childrenOf(node)) waiting.push(child);
  }
}

/** Checks that children lie inside their parents, and that no field is missing. */
export function assertWellFormed(program, text) {
  for (const node of nodesOf(program)) {
    assert.ok(node.from < node.to && node.to <= text.length, node.kind);
    assert.ok(!["Mark", "Group"].includes(node.kind) && !Object.values(node).includes(undefined), node.kind);
    for (const child of childrenOf(node))
      assert.ok(node.from <= child.from && child.to <= node.to, child.kind);
    if (node !== program && node.kind !== "Comment")
      assert.match(text[node.from] + text[node.to - 1], /^\S\S$/, node.kind);
  }
}

/** A node in one line: its kind and its fields, but for ranges and those that are false, null or empty. */
export function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(" ")}]`;
  if (!value?.kind) return String(value);
  if (value.kind === "Name") return [...value.modules, value.name].join(".");
  const fields = Object.entries(value)
    .filter(([key]) => !["kind", "from", "to"].includes(key))
    .filter(([key, field]) => field !== null && field !== false && (key === "types" || field.length !== 0))
    .map(([key, field]) => (field === true ? key : `${key}=${show(field)}`));
  return fields.length ? `${value.kind}(${fields.join(" ")})` : value.kind;
}
