// Installs what is missing and then builds, so that `npm start` and `npm test` work in a fresh clone.

import "./install.js";

// The build needs the dependencies, so it must not load before they are installed.
await import("./build.js");
