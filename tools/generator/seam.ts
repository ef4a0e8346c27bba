// The seam between `@lezer/generator` and src/grammar/tables. The generator's stages are private to its module, so the user's
// own copy is loaded with a few lines after it, which hand them out and take ours. That happens in memory, and only
// to a source that is known to the byte.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { WideSeam } from "../../src/grammar/conflicts/source/generator.js";
import type { Seam } from "../../src/grammar/tables/generator.js";

/** The SHA-256 of each release's `dist/index.cjs`. docs/development.md says how to add one. */
const KNOWN_SOURCES = new Set([
  "354fc6f4870b5fe5dea5f1723673c85566f968d6908db08fc4c2cb704e084668", // 1.7.0
  "48739502d0676db9552126f5318af88bc35489753d125f90eda8741cf47707fc", // 1.7.1
  "b4acc3f57779679d1f8b3b82c0bd551f2295b6c114823c8d3523425a78bab5ec", // 1.7.2
  "578516877cbfba0df48e4a5118d55eb4eb349b0f3ff73c553aa2443e4aa177c9", // 1.7.3
  "37d1327a531a5ddf6e101f893c57380c8de494e5b2501c218c0d6fa5f3e5e28b", // 1.8.0
  "a6fd6c19a3c88877b1740f443d3c89c278b3941c5246406afc5045ffc13385da", // 1.8.1
]);

const PARTS = "GenError, Pos, State, Shift, Reduce, ConflictContext, closure, applyCut";
const STAGES =
  "Builder, Rule, simplifyRules, buildFullAutomaton, checkTogether, finishAutomaton, FinishStateContext, DataBuilder";
/** These functions are not replaced. They are wrapped, to learn where each production comes from in the grammar. */
const WATCHED = "Input, parseExprInner, parseExprSuffix, parseExprSequence, parseExprChoice, mergeRules";

function appended(stages: string): string {
  return `\nreturn { parts: { ${PARTS} }, stages: { ${stages} }, replace(stages) { ({ ${stages} } = stages); } };`;
}

export interface GeneratorSource {
  readonly path: string;
  readonly bytes: Buffer;
  readonly hash: string;
  readonly known: boolean;
}

export function readGenerator(name = "@lezer/generator"): GeneratorSource {
  const path = createRequire(import.meta.url).resolve(name);
  const bytes = readFileSync(path);
  const hash = createHash("sha256").update(bytes).digest("hex");
  return { path, bytes, hash, known: KNOWN_SOURCES.has(hash) };
}

function open({ path, bytes }: GeneratorSource, stages: string): unknown {
  const code = bytes.toString() + appended(stages);
  return compileFunction(code, ["exports", "require"], { filename: path })({}, createRequire(path));
}

/** Loads a private copy of the generator, which nothing else in the process can see. The source must be known. */
export const openSeam = (source: GeneratorSource): Seam => open(source, STAGES) as Seam;

export const openWideSeam = (source: GeneratorSource): WideSeam =>
  open(source, `${STAGES}, ${WATCHED}`) as WideSeam;
