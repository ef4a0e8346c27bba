// Runs limits.slow.js at its full size.

import "../../../support/full-size.js";
import "./limits.slow.js";
