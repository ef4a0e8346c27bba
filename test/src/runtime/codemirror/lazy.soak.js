// Runs lazy.slow.js at its full size.

import "../../../support/full-size.js";
import "./lazy.slow.js";
