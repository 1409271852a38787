import type { Command } from "commander";
import { addBullwhipCommand } from "./bullwhip-grammar.js";

export function addInventoryCommands(program: Command): void {
  const inventory = program
    .command("inventory")
    .description("Simulate and optimise inventory, on your own networks and demand histories");
  addBullwhipCommand(inventory);
}
