import { pathToFileURL } from "node:url";
import { ROOT } from "../support/cli.js";
import { assertWorksFrom } from "./install.js";

describe("installing", () => {
  it("works from a git URL", () => assertWorksFrom(`git+${pathToFileURL(ROOT)}`));
});
