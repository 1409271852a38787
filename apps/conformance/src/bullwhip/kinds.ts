import type { Runner } from "../kind.js";

export const bullwhipKinds: Readonly<Record<string, Runner>> = {};
