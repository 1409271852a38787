// Agent files are not type-checked, and one NaN would spoil a whole world's books.
import { HaggleError, show } from "@haggle/core";
import { only } from "../../scenario/production.js";

function refuse(problem: string): never {
  throw new HaggleError("awi/argument", `Invalid argument: ${problem}.`);
}

export function checkProduct(product: number, nProducts: number): void {
  if (!(Number.isInteger(product) && product >= 0 && product < nProducts))
    refuse(`product is ${show(product)}, but ${only(nProducts, "product")}`);
}

/** `Infinity` passes, for "all there is". */
export function checkAmount(amount: number, name: "amount" | "quantity"): void {
  const whole = name === "amount" || amount === Infinity || Number.isInteger(amount);
  if (!(typeof amount === "number" && amount >= 0 && whole))
    refuse(
      `${name} must be a ${name === "amount" ? "" : "whole "}number from 0, got ${show(amount)}`,
    );
}

export function checkList(list: readonly unknown[], name: string): void {
  if (!Array.isArray(list)) refuse(`${name} must be a list, got ${show(list)}`);
}

export function refuseContract(candidate: unknown): never {
  return refuse(`it needs one of this agent's own contracts, got ${show(candidate)}`);
}
