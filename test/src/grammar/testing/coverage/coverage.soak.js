// Runs coverage.slow.js at its full size.

import "../../../../support/full-size.js";
import "./coverage.slow.js";
