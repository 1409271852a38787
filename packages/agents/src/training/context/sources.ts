import type { Random } from "@haggle/core";
import type { Draw } from "@haggle/scml-oneshot";
import {
  agentsPerLevel,
  bound,
  drawInteger,
  type GeneratorOptions,
  generateScenario,
  isList,
  parseScenario,
  resolveOptions,
  type Scenario,
  type Variant,
} from "@haggle/scml-oneshot/family";
import type { SeatOptions } from "./options.js";
import { type Place, placesIn, valuesOf } from "./places.js";

const DAYS: Draw = { min: 20, max: 200 };

/** A context's worlds with one number of levels, or one of its fixed scenarios. */
export interface Source {
  readonly places: readonly Place[];
  readonly nLines: Draw;
  readonly terms: Pick<Scenario["settings"], "perishable" | "horizon" | "quantityMultiplier">;
  draw(place: Place, random: Random): Scenario;
}

export function generatedSources(
  variant: Variant,
  world: GeneratorOptions,
  wanted: SeatOptions,
): Source[] {
  const options = { ...world, nDays: world.nDays ?? DAYS };
  const recipe = resolveOptions(variant, options);
  const given = recipe.agentsPerLevel;
  return valuesOf(recipe.nLevels).map((nLevels) => {
    const sizes = isList(given) ? given : new Array<Draw>(nLevels).fill(given);
    const places = placesIn(sizes, isList(given), wanted);
    const sized = (perLevel: readonly number[]): GeneratorOptions => ({
      ...options,
      nLevels,
      agentsPerLevel: perLevel,
    });
    // A world past the generator's limits is refused now, and not in some later episode.
    for (const place of places) {
      const largest = sizes.map((size) => bound(size, "max"));
      if (place === places.findLast(({ level }) => level === place.level))
        resolveOptions(variant, sized(around(largest, place, (counts) => Math.max(...counts))));
    }
    return {
      places,
      nLines: recipe.nLines,
      terms: recipe,
      draw(place, random) {
        const drawn = sizes.map((size) => drawInteger(size, random));
        return generateScenario(
          variant,
          sized(around(drawn, place, (counts) => random.pick(counts))),
          random.seed,
        );
      },
    };
  });
}

/** The level sizes, with those of the learner's level and its neighbours taken from its place. */
function around(
  sizes: readonly number[],
  place: Place,
  choose: (counts: readonly number[]) => number,
): number[] {
  return sizes.map((size, level) => {
    if (level === place.level) return place.competitors + 1;
    if (level === place.level - 1) return choose(place.suppliers);
    return level === place.level + 1 ? choose(place.consumers) : size;
  });
}

export function fixedSource(
  variant: Variant,
  stored: unknown,
  name: string,
  wanted: SeatOptions,
): Source {
  const scenario = parseScenario(variant, stored, name);
  const lines = scenario.factories.map((factory) => factory.nLines);
  return {
    places: placesIn(agentsPerLevel(scenario), true, wanted),
    nLines: { min: Math.min(...lines), max: Math.max(...lines) },
    terms: scenario.settings,
    draw: () => structuredClone(scenario),
  };
}
