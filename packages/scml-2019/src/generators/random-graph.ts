import type { Random } from "@haggle/core";
import { bound, drawInteger, drawReal, sum, times } from "@haggle/scml-oneshot/family";
import type { z } from "zod";
import type { Lot } from "../factory/recipe.js";
import type { randomSchema } from "./options.js";

export type RandomRecipe = z.output<typeof randomSchema>;

interface DrawnProcess {
  readonly level: number;
  readonly historicalCost: number;
  readonly inputs: Lot[];
  readonly outputs: Lot[];
}

/** A production graph that grows level by level, from raw materials to final products. */
export class RandomGraph {
  readonly products: { readonly level: number; readonly catalogPrice: number }[];
  readonly processes: DrawnProcess[] = [];
  readonly #recipe: RandomRecipe;
  readonly #random: Random;

  constructor(recipe: RandomRecipe, random: Random) {
    this.#recipe = recipe;
    this.#random = random;
    this.products = times(drawInteger(recipe.nRawMaterials, random), () => ({
      level: 0,
      catalogPrice: drawReal(recipe.rawMaterialPrice, random),
    }));
    const final = drawInteger(recipe.nIntermediateLevels, random) + 1;
    for (let level = 1; level <= final; level++) {
      const size = level === final ? recipe.nFinalProducts : recipe.nProductsPerLevel;
      this.#addLevel(level, drawInteger(size, random));
    }
  }

  get depth(): number {
    return this.products[this.products.length - 1].level;
  }

  /** The ids of the products whose level passes a test. */
  where(passes: (level: number) => boolean): number[] {
    return [...this.products.keys()].filter((id) => passes(this.products[id].level));
  }

  /** Outputs are drawn as places among the level's candidates. Those that nothing makes are dropped. */
  #addLevel(level: number, nCandidates: number): void {
    const recipe = this.#recipe;
    const random = this.#random;
    const { ensureTrade, nOutputsPerProcess, quantityPerOutput } = recipe;
    // The light process keeps its product to itself, as a heavy maker would put its price out of reach.
    const others = times(nCandidates, (place) => place).slice(
      ensureTrade && nCandidates > 1 ? 1 : 0,
    );
    const drafts = times(drawInteger(recipe.nProcessesPerLevel, random), (place) => {
      const light = ensureTrade && place === 0;
      const inputs = light ? this.#lightInputs(level) : this.#drawInputs(level);
      const places = light
        ? [0]
        : random.shuffled(others).slice(0, drawInteger(nOutputsPerProcess, random));
      const bill = sum(inputs.map((lot) => this.products[lot.product].catalogPrice * lot.quantity));
      const historicalCost = bill * (1 + drawReal(recipe.relativeCost, random));
      const outputs = places.map((product) => ({
        product,
        quantity: drawInteger(quantityPerOutput, random),
      }));
      return { level, historicalCost, inputs, outputs };
    });

    const made = [...new Set(drafts.flatMap(({ outputs }) => outputs.map((lot) => lot.product)))];
    const firstId = this.products.length;
    // Twice the mean cost of a run, as sellers who race each other get about half of the top price.
    const { processCost } = recipe;
    const running = ensureTrade ? bound(processCost, "min") + bound(processCost, "max") : 0;
    for (const place of made) {
      const unitCosts = drafts.flatMap(({ historicalCost, outputs }) =>
        outputs
          .filter(({ product }) => product === place)
          .map(({ quantity }) => (historicalCost + running) / quantity),
      );
      this.products.push({ level, catalogPrice: sum(unitCosts) / unitCosts.length });
    }
    for (const { outputs, ...draft } of drafts) {
      const numbered = outputs.map((lot) => ({
        ...lot,
        product: firstId + made.indexOf(lot.product),
      }));
      this.processes.push({ ...draft, outputs: numbered });
    }
  }

  #drawInputs(level: number): Lot[] {
    const { nInputsPerProcess, quantityPerInput, biasToPreviousLevel: bias } = this.#recipe;
    const random = this.#random;
    const previous = random.shuffled(this.where((each) => each === level - 1));
    const older = bias === 1 ? [] : random.shuffled(this.where((each) => each < level - 1));
    const count = Math.min(drawInteger(nInputsPerProcess, random), previous.length + older.length);
    return times(count, () => {
      const oldShare = older.length / (older.length + previous.length / (bias || 1));
      const pool = random.chance(oldShare) ? older : previous;
      return { product: pool.pop() as number, quantity: drawInteger(quantityPerInput, random) };
    });
  }

  /** As few as the ranges allow: the previous level's first product, then raw materials if it may. */
  #lightInputs(level: number): Lot[] {
    const { nInputsPerProcess, quantityPerInput, biasToPreviousLevel: bias } = this.#recipe;
    const [first] = this.where((each) => each === level - 1);
    const rest = this.where((each) => each === (bias === 1 ? level - 1 : 0));
    const products = [first, ...this.#random.shuffled(rest.filter((id) => id !== first))];
    return products
      .slice(0, bound(nInputsPerProcess, "min"))
      .map((product) => ({ product, quantity: bound(quantityPerInput, "min") }));
  }
}
