// Runs languages.slow.js at its full size.

import "../../../support/full-size.js";
import "./languages.slow.js";
