import assert from "node:assert/strict";
import { existsSync, readdirSync, truncateSync, utimesSync } from "node:fs";
import { hashOf, LIMITS, readCache, writeCache } from "#tools/generator/cache.js";
import { folder } from "../../support/cli.js";

describe("the cache", () => {
  const usual = process.env.LEZER_WORKBENCH_CACHE;
  const nameOf = (key) => `${hashOf(key)}.cache`;
  let work;
  beforeEach(() => (process.env.LEZER_WORKBENCH_CACHE = (work = folder()).dir));
  afterEach(() => (process.env.LEZER_WORKBENCH_CACHE = usual));

  function lastUsed(name, second) {
    if (!existsSync(work.path(name))) work.write(name, "");
    utimesSync(work.path(name), second, second);
  }

  it("drops the files that were used longest ago, and only its own", () => {
    writeCache(hashOf("read"), 1);
    for (const name of [nameOf("read"), "history", "notes.cache"]) lastUsed(name, 1);
    for (let i = 0; i < LIMITS.files; i++) lastUsed(nameOf(`${i}`), 10 + i);
    assert.equal(readCache(hashOf("read")), 1);
    const before = [...readdirSync(work.dir), nameOf("new")];
    writeCache(hashOf("new"), 2);
    const gone = before.filter((name) => !existsSync(work.path(name)));
    assert.deepEqual(gone.sort(), [nameOf("0"), nameOf("1")].sort());
  });

  it("keeps within its bytes", () => {
    for (const [second, key] of ["old", "recent"].entries()) {
      work.write(nameOf(key), "");
      truncateSync(work.path(nameOf(key)), LIMITS.bytes / 2);
      lastUsed(nameOf(key), second);
    }
    writeCache(hashOf("new"), 2);
    assert.deepEqual(readdirSync(work.dir).sort(), [nameOf("new"), nameOf("recent")].sort());
  });
});
