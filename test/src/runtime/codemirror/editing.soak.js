// Runs editing.slow.js at its full size.

import "../../../support/full-size.js";
import "./editing.slow.js";
