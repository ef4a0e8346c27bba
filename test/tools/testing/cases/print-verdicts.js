// Stands in for mocha when a package's own runner is started with `node --import`. It prints a line for each case, in
// the form that the runner of @surrealdb/lezer uses.

globalThis.describe = (_title, define) => define();
globalThis.it = (name, run) => {
  try {
    run();
    console.log(`    ✔ ${name}`);
  } catch {
    console.log(`    ✘ ${name}`);
  }
};
