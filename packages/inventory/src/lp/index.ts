export { type Constraint, type LinearProgram, minimize, type Solution } from "./minimize.js";
