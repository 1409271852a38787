import type { Recipe, TimedLot } from "../factory/recipe.js";
import type { Product } from "../scenario/production.js";

/** One way for a factory to make a product. */
export interface Maker {
  readonly recipe: Recipe;
  /** The units of a run, and the days from its start until they can be delivered. */
  readonly quantity: number;
  readonly days: number;
  readonly bought: readonly TimedLot[];
  /** The inputs that the factory makes for itself. */
  readonly made: readonly TimedLot[];
}

/** All the ways to make a product, with bounds that rule out a hopeless order at once. */
export interface Supply {
  /** The cheapest first. */
  readonly makers: readonly Maker[];
  /** The fewest days that a unit takes, and the fewest line-days, with the inputs made for it. */
  readonly days: number;
  readonly work: number;
}

/** By product. With `makeInputs`, an input of a lower level is made if the factory can make it. */
export function suppliesOf(
  recipes: readonly Recipe[],
  products: readonly Product[],
  makeInputs: boolean,
): (Supply | undefined)[] {
  const supplies: (Supply | undefined)[] = products.map(() => undefined);
  const ids = [...products.keys()].sort((a, b) => products[a].level - products[b].level);
  for (const id of ids) {
    const inHouse = ({ product }: TimedLot): boolean =>
      makeInputs && supplies[product] !== undefined && products[product].level < products[id].level;
    const makers = recipes.flatMap((recipe) => {
      const output = recipe.outputs.find(({ product }) => product === id);
      if (!output || recipe.inputs.some(({ product }) => product === id)) return [];
      const made = recipe.inputs.filter(inHouse);
      const bought = recipe.inputs.filter((input) => !inHouse(input));
      return [{ recipe, quantity: output.quantity, days: recipe.daysUntil(output), bought, made }];
    });
    if (makers.length > 0) supplies[id] = bounded(ranked(makers, products), supplies);
  }
  return supplies;
}

/** By cost per unit, inputs at catalog prices included; then by days per unit, line and process. */
function ranked(makers: readonly Maker[], products: readonly Product[]): Maker[] {
  const keyed = makers.map((maker) => {
    const { inputs, profile } = maker.recipe;
    const bill = inputs.reduce(
      (sum, { product, quantity }) => sum + (products[product].catalogPrice ?? 0) * quantity,
      profile.cost,
    );
    const perUnit = [bill / maker.quantity, profile.nSteps / maker.quantity];
    return { maker, key: [...perUnit, profile.line, profile.process] };
  });
  keyed.sort((a, b) => a.key.map((part, at) => part - b.key[at]).find((gap) => gap !== 0) ?? 0);
  return keyed.map(({ maker }) => maker);
}

function bounded(makers: readonly Maker[], supplies: readonly (Supply | undefined)[]): Supply {
  let days = Infinity;
  let work = Infinity;
  for (const maker of makers) {
    let before = 0;
    let inputWork = 0;
    for (const { product, quantity, tick } of maker.made) {
      const supply = supplies[product] as Supply;
      before = Math.max(before, supply.days - tick);
      inputWork += quantity * supply.work;
    }
    days = Math.min(days, before + maker.days);
    work = Math.min(work, (maker.days + inputWork) / maker.quantity);
  }
  return { makers, days, work };
}
