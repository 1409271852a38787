import type { Command } from "commander";

export function addBullwhipCommand(_inventory: Command): void {}
