// Makes the README's picture of the workbench page. Needs Chromium.

import { launch } from "#tools/bench/browser.js";
import { folder, readRepo } from "../test/support/cli.js";
import { serve } from "../test/support/server.js";

// calc, as it was halfway through writing its messages.
const entries = readRepo("messages/calc.messages").split(/\n(?=Program:)/);
const work = folder({
  "calc.grammar": readRepo("grammars/calc/calc.grammar"),
  "highlight.ts": readRepo("grammars/calc/highlight.ts"),
  "calc.messages": entries.slice(0, 12).join("\n"),
  "a.calc": 'let area(r) = 3.14 * r ^ 2;\nprint("area:", area(2), max(area(1), 4));\n',
});
const [server, browser] = [await serve(["calc.grammar", "--corpus", "a.calc"], work.dir), await launch()];
const page = await browser.newPage({ viewport: { width: 1280, height: 660 } });
await page.goto(`${server.url}#states`);
await page.waitForSelector("text=of mistakes");
await page.waitForSelector(".automatic");
await page.fill("textarea", "Expected `,` or `)` to finish the call of `$2`.");
await page.screenshot({ path: "docs/workbench.png" });
await browser.close();
server.stop();
