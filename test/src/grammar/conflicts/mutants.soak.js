// Runs mutants.slow.js at its full size.

import "../../../support/full-size.js";
import "./mutants.slow.js";
