// Runs published.slow.js at its full size.

import "../../../support/full-size.js";
import "./published.slow.js";
