// The process that cleans up after a reference if its command is killed. See leftovers.ts.
// Its argument is a temporary folder. A line `+12` says that process group 12 has started, and `-12` that it has ended.

import { createInterface } from "node:readline";
import { killGroup, removeFolder } from "./leftovers.js";

const folder = process.argv[2];
const groups = new Set<number>();

// Standard input ends when the command's process is gone, however that happened.
for await (const line of createInterface({ input: process.stdin })) {
  const leader = Number(line.slice(1));
  if (line.startsWith("+")) groups.add(leader);
  else groups.delete(leader);
}
groups.forEach(killGroup);
if (folder) removeFolder(folder);
