// Shows the main job on the bundled calculator language.

import { spawnSync } from "node:child_process";

function show(why, command, lines = Infinity) {
  console.log(`\n# ${why}\n$ lezer-workbench ${command}`);
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ["dist/tools/cli/main.js", ...command.split(" ")],
    { encoding: "utf8" },
  );
  const all = (stdout + stderr).trimEnd().split("\n");
  console.log([...all.slice(0, lines), ...(all.length > lines ? ["…"] : [])].join("\n"));
  // Status 1 is the sample's syntax errors.
  if (status > 1) process.exit(status);
}

show("Every way in which a calc program can go wrong:", "list-errors calc", 16);
show("messages/calc.messages has words for each, and CI can check that:", "check-errors calc");
show("What the writer of a broken program reads:", "parse calc grammars/calc/sample.txt");
console.log(
  "\nNext, try `npx lezer-workbench serve` or `npx lezer-workbench interpret calc`, and read docs/tutorial.md.",
);
