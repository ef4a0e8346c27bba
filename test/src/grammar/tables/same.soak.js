// Runs same.slow.js at its full size.

import "../../../support/full-size.js";
import "./same.slow.js";
