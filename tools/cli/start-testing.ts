// The start of `test` and `sample`. It is the usual start, but its bundle also holds the code of those two commands.

await import("./start.js");

export {};
