import type { Draw, GeneratorOptions } from "./scenario/options.js";
import type { Settings } from "./scenario/settings.js";

/** All that sets one game apart from the others that this engine plays. */
export interface Variant<Id extends string = string> {
  /** The `game` of its scenarios, and its name on the command line. */
  readonly id: Id;
  /** Its name in a sentence. */
  readonly title: string;
  /** Its terms of play, where they are not OneShot's. */
  readonly settings: Partial<Settings>;
  /** Each year's generator options, where they are not those of OneShot 2024. */
  readonly presets: Readonly<Record<string, GeneratorOptions>>;
  readonly defaultPreset: string;
  /** The ids of the agents that fill the spare seats of its tournaments. */
  readonly fillers: readonly string[];
  readonly defaultPairs: number;
  /** The number of levels in its tournaments. */
  readonly leagueLevels: Draw;
}
