import { createRequire } from "node:module";
import type * as V8 from "node:v8";

/** Loads `node:v8` on first use. An import would slow the start of every command, and few runs need the module. */
export const loadV8 = (): typeof V8 => createRequire(import.meta.url)("node:v8") as typeof V8;
