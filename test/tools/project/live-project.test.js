import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { LiveProject } from "#tools/project/live-project.js";
import { folder } from "../../support/cli.js";

describe("a live project", () => {
  let live, work, log, gate;
  afterEach(() => live.close());

  /** The tables are the grammar's text. A build waits for `gate`, and fails for the text "broken". */
  async function start(view = {}) {
    [work, log, gate] = [folder({ grammar: "g1", messages: "m1" }), [], undefined];
    live = new LiveProject({
      grammarPath: work.path("grammar"),
      async build({ skip }) {
        const text = work.read("grammar");
        log.push(`build ${text}`);
        await gate;
        skip.throwIfAborted();
        if (text === "broken") throw new Error("broken");
        live.useTables(text);
      },
      prepare: async () => log.push(`prepare ${live.tables} ${work.read("messages")}`),
      onError: ({ message }) => log.push(`error ${message}`),
      ...view,
    });
    live.start([work.path("messages")], 1);
    await expectLog("build g1", "prepare g1 m1");
  }

  /** Waits for the steps, and for a few more polls in which no other step may run. */
  async function expectLog(...steps) {
    while (log.length < steps.length) await sleep(1);
    await sleep(20);
    assert.deepEqual(log.splice(0), steps);
  }

  function holdBuilds() {
    let release;
    gate = new Promise((resolve) => (release = resolve));
    return release;
  }

  it("builds no tables for a change of the messages", async () => {
    await start();
    work.write("messages", "m2");
    await expectLog("prepare g1 m2");
  });

  it("holds back messages that change while the grammar is being built", async () => {
    await start();
    const release = holdBuilds();
    work.write("grammar", "g2");
    work.write("messages", "m2");
    await expectLog("build g2");
    release();
    await expectLog("prepare g2 m2");
  });

  it("drops an outdated build, and its error", async () => {
    await start();
    const release = holdBuilds();
    work.write("grammar", "broken");
    await expectLog("build broken");
    work.write("grammar", "g3");
    await expectLog();
    release();
    await expectLog("build g3", "prepare g3 m1");
  });

  it("prepares new messages with the last good tables", async () => {
    await start();
    work.write("grammar", "broken");
    work.write("messages", "m2");
    await expectLog("build broken", "prepare g1 m2", "error broken");
  });

  it("tries the grammar again instead, for a view that needs the latest tables", async () => {
    await start({ needsLatestTables: true });
    work.write("grammar", "broken");
    work.write("messages", "m2");
    await expectLog("build broken", "error broken");
    work.write("messages", "m3");
    await expectLog("build broken", "error broken");
    work.write("grammar", "g2");
    await expectLog("build g2", "prepare g2 m3");
  });
});
