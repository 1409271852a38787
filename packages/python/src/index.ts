export { type Finalist, finalists, shortName } from "./agents/league.js";
export { pythonAgent } from "./agents/load.js";
export { requireBridged } from "./agents/reference.js";
export { exportOfficial, playOfficial, runPython } from "./environment/official.js";
export { setUpPython } from "./environment/setup.js";
export { serveAgent } from "./guest/server.js";
