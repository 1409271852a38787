import { readFileSync } from "node:fs";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Matches these figures to nine places. */
export const rounded = (figures) => figures.map((figure) => Number(figure.toFixed(9)) + 0);
