// Runs one measurement of scaling.ts at one size, and prints its time and peak memory as JSON. Each measurement needs a
// process of its own, because the peak memory is that of a whole process.

import assert from "node:assert/strict";
import { parser } from "@lezer/javascript";
import { diagnose } from "../../src/index.js";
import { printMessages } from "../../src/messages/file/file.js";
import { Project } from "../project/project.js";
import { fullUpdate } from "../project/full-update.js";
import { timeSideBySide } from "./measure.js";
import type { Dimension } from "./scaling.js";

/** Returns a task that diagnoses a JavaScript text of `functions` functions, of which `errors` lack a comma. */
function script(functions: number, errors: number): () => unknown {
  const text = Array.from({ length: functions }, (_, i) => {
    const comma = i % (functions / errors) === Math.floor(functions / errors / 2) ? "" : ",";
    return `function area${i}(width, height) {\n  return scale(width * height${comma} { unit: "mm", exact: true });\n}\n`;
  }).join("");
  return () => assert.equal(diagnose(parser, text, { maxErrors: Infinity }).diagnostics.length, errors);
}

/** Returns a task that checks and updates about `copies` entries. Grain has far fewer, so its entries are repeated. */
async function messages(copies: number): Promise<() => unknown> {
  const project = await Project.open({ grammar: "grain" });
  const states = project.errorStates;
  const once = printMessages(project.withText("").update().file).replace(/^<.*/gm, "Expected `$found`.");
  const text = `${once}\n`.repeat(Math.round(copies / states.length));
  return () => {
    const long = project.withText(text);
    return [long.check(), long.allWarnings(), printMessages(fullUpdate(long, {}).file)];
  };
}

const [dimension, factor] = [process.argv[2] as Dimension, +process.argv[3]];
const task =
  dimension === "text"
    ? script(1000 * factor, 1)
    : dimension === "errors"
      ? script(1000, 20 * factor)
      : await messages(2000 * factor);
const [time] = timeSideBySide([task], 5, 2);
console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS / 1024 }));
