// Runs random.slow.js at its full size.

import "../../../../support/full-size.js";
import "./random.slow.js";
