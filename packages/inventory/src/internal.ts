// For Haggle's own packages, and not promised to users.
export { STOCK_FIELDS } from "./materials/logs.js";
export { MAX_TRIALS } from "./network/engine/simulation.js";
export { RESULT_COLUMNS } from "./network/result-table.js";
