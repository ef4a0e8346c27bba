// Runs corpora.slow.js at its full size.

import "../../../support/full-size.js";
import "./corpora.slow.js";
