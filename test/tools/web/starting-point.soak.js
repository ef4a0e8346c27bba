// Runs starting-point.slow.js at its full size.

import "../../support/full-size.js";
import "./starting-point.slow.js";
