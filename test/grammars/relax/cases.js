import { readFileSync } from "node:fs";

export const ENTRY_POINTS = ["main", "topLevelChoice", "cumul"];

export const casesOf = (name) =>
  readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
