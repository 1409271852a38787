import { didYouMean, HaggleError, show } from "@haggle/core";
import { plain } from "../../shared/fields.js";
import { costs } from "./costs.js";
import { forecasters } from "./forecasters.js";
import { generators } from "./generators.js";
import { metrics } from "./metrics.js";
import { policies } from "./policies.js";
import type { Category, Factory, Method, MethodSpec, Methods } from "./types.js";

const factories: { readonly [Kind in Category]: Map<string, Factory<Kind>> } = {
  demand: new Map(Object.entries(generators)),
  forecaster: new Map(Object.entries(forecasters)),
  policy: new Map(Object.entries(policies)),
  cost: new Map(Object.entries(costs)),
  metric: new Map(Object.entries(metrics)),
};

/** The methods that can be named, by category: the built-in ones and your own. */
export const registry = {
  /** Adds a method under a name that is free. The factory is given `{ type, ...parameters }`. */
  register<Kind extends Category>(category: Kind, name: string, factory: Factory<Kind>): void {
    const known = factoriesOf(category);
    if (known.has(name))
      throw new HaggleError(
        "inventory/input",
        `There already is a ${category} named ${show(name)}.`,
      );
    if (typeof factory !== "function")
      throw new HaggleError(
        "inventory/input",
        `The ${category} ${show(name)} needs a function that makes it.`,
      );
    known.set(name, factory);
  },

  /** The function behind a name, or behind a name with parameters. A function is passed through. */
  create<Kind extends Category>(category: Kind, method: Method<Kind>): Methods[Kind] {
    if (typeof method === "function") return method as Methods[Kind];
    const spec = specOf(category, method);
    const known = factoriesOf(category);
    const factory = known.get(spec.type);
    if (!factory) {
      const hint =
        didYouMean(spec.type, known.keys()) || ` Known: ${[...known.keys()].join(", ")}.`;
      throw new HaggleError(
        "inventory/input",
        `There is no ${category} ${show(spec.type)}.${hint}`,
      );
    }
    const made = factory(spec);
    if (typeof made === "function") return made;
    throw new HaggleError(
      "inventory/method",
      `The factory of the ${category} ${show(spec.type)} must return a function, got ${show(made)}.`,
    );
  },

  /** The names in a category, the built-in ones first. */
  list(category: Category): string[] {
    return [...factoriesOf(category).keys()];
  },
};

function factoriesOf<Kind extends Category>(category: Kind): Map<string, Factory<Kind>> {
  if (Object.hasOwn(factories, category)) return factories[category];
  const known = Object.keys(factories).join(", ");
  throw new HaggleError(
    "inventory/input",
    `There is no category ${show(category)}. Known: ${known}.`,
  );
}

function specOf(category: Category, method: unknown): MethodSpec {
  const spec: unknown = typeof method === "string" ? { type: method } : plain(method);
  if (typeof Object(spec).type === "string") return spec as MethodSpec;
  throw new HaggleError(
    "inventory/input",
    `A ${category} is a name, an object with a type, or a function, got ${show(method)}.`,
  );
}

/** What to call each of several methods in a table. Parameters are shown where the names alone would be alike. */
export function labelsOf(category: Category, methods: readonly unknown[]): string[] {
  const specs = methods.map((method, place) =>
    typeof method === "function"
      ? { type: method.name || `${category} ${place + 1}` }
      : specOf(category, method),
  );
  const labels = specs.map(({ type, ...parameters }) => {
    const settings = Object.entries(parameters).map(([key, value]) => `${key}=${show(value)}`);
    const shared = specs.filter((other) => other.type === type).length > 1;
    return shared && settings.length > 0 ? `${type}:${settings.join(",")}` : type;
  });
  const twice = labels.find((label, place) => labels.indexOf(label) !== place);
  if (twice === undefined) return labels;
  throw new HaggleError("inventory/input", `The ${category} ${show(twice)} is listed twice.`);
}
