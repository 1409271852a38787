import { join } from "node:path";

export const RELEASED = join(import.meta.dirname, "..");

export const CHECKS = Object.values(import.meta.glob("./*.checks.ts", { eager: true })).flatMap(
  (module) => Object.entries(module.default).map(([name, entry]) => ({ name, ...entry })),
);
