// Runs quality.slow.js at its full size.

import "../../../support/full-size.js";
import "./quality.slow.js";
