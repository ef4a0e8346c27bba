// Reads a package.json.

import { UserError } from "../user-error.js";
import { readTextIfPresent } from "./read.js";
import type { TextFile } from "./read.js";

export const DEPENDENCY_FIELDS = [
  "devDependencies",
  "dependencies",
  "optionalDependencies",
  "peerDependencies",
] as const;

const TABLE_FIELDS = ["scripts", ...DEPENDENCY_FIELDS] as const;

export type Manifest = Record<string, unknown> &
  Partial<Record<(typeof TABLE_FIELDS)[number], Record<string, string>>>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  !!value && typeof value === "object" && !Array.isArray(value);

const isTable = (value: unknown): boolean =>
  isObject(value) && Object.values(value).every((each) => typeof each === "string");

/** Returns null if there is no such file. */
export function readManifest(path: string): { file: TextFile; fields: Manifest } | null {
  const file = readTextIfPresent(path);
  if (!file) return null;
  let fields: unknown;
  try {
    fields = JSON.parse(file.text);
  } catch (error) {
    throw new UserError(`${path} is not valid JSON: ${(error as Error).message}. Correct the file.`);
  }
  if (!isObject(fields)) throw new UserError(`${path} must hold a JSON object. Correct the file.`);
  const wrong = TABLE_FIELDS.find((field) => field in fields && !isTable(fields[field]));
  if (wrong) throw new UserError(`${path}: "${wrong}" must be an object of strings. Correct the file.`);
  return { file, fields: fields as Manifest };
}

/** Returns the range, path or address with which a package asks for a dependency. */
export function specIn(manifest: Manifest, name: string): string | undefined {
  return DEPENDENCY_FIELDS.map((field) => manifest[field]?.[name]).find((spec) => spec !== undefined);
}
