import { HaggleError } from "@haggle/core";
import type { Method } from "@haggle/inventory/bullwhip";
import { parseMethod } from "./flags.js";

/** The registered forecasters by name, and a trained one as `deepar:file=FILE.json,leadTime=N`. */
export function loadForecasters(typed: readonly string[]): Promise<Method<"forecaster">[]> {
  const specs = typed.map(parseMethod);
  const several = specs.filter(({ type }) => type === "deepar").length > 1;
  return Promise.all(
    specs.map(async (spec, place) => {
      const { type, file, ...options } = spec;
      if (type !== "deepar") return spec;
      if (typeof file !== "string") {
        throw new HaggleError(
          "command/flags",
          "deepar needs a trained forecaster: train one with haggle/learning, and write deepar:file=FILE.json.",
        );
      }
      const { toBullwhipForecaster } = await import("@haggle/learning");
      const { readForecaster } = await import("@haggle/learning/files");
      const forecaster = toBullwhipForecaster(readForecaster(file), options);
      // A function is labelled by its name.
      return Object.defineProperty(forecaster, "name", { value: several ? typed[place] : type });
    }),
  );
}
