import { published } from "../../support/grammars.js";
import { languageAt } from "../../support/languages.js";
import { checkStartingPoints } from "../../support/starting-points.js";
import { sized } from "../../support/sizes.js";

describe("the starting points of a real grammar", () => {
  for (const name of sized({ small: ["grain", "json"], full: ["grain", "go", "json", "python"] }))
    it(`are true for every text that is tried, in ${name}`, async () => {
      checkStartingPoints(await languageAt(name === "grain" ? name : published(name)), 40);
    });
});
