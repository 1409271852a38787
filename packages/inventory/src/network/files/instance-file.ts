import {
  didYouMean,
  HaggleError,
  type Json,
  parseJson,
  refuseNewerFormat,
  refuseUnknownOptions,
  show,
} from "@haggle/core";
import { z } from "zod";
import { check } from "../../shared/fields.js";
import type { SimulationResult } from "../engine/simulation.js";
import { Network } from "../model/network.js";
import { readNetworkData } from "./read-network.js";
import { networkData } from "./write-network.js";

/** Free parameters, or a network. */
export interface InstanceSummary {
  readonly name: string;
  readonly description: string;
  readonly type: "dict" | "network";
}

/** How `InstanceFile.add` files an instance. */
export interface InstanceOptions {
  readonly description?: string;
  /** Whether an instance of the same name may be replaced. Default false. */
  readonly replace?: boolean;
}

type Parameters = { readonly [name: string]: Json };

const FORMAT_VERSION = 1;
const SHOWN_NAMES = 12;

const fileSchema = z.looseObject({
  instances: z.array(
    z.looseObject({
      name: z.string(),
      description: z.string().nullish(),
      type: z.enum(["dict", "network"]),
      data: z.unknown(),
    }),
  ),
});

type Stored = z.output<typeof fileSchema>;

/** A Stockpyl instance file: named networks and sets of parameters. What it does not read, it keeps. */
export class InstanceFile {
  readonly #stored: Stored;
  readonly #source: string;

  /** From a file's text or its parsed JSON; empty without. `source` names the file in errors. */
  constructor(
    content: unknown = { _id: "", instances: [], last_updated: "" },
    source = "instance file",
  ) {
    const parsed = typeof content === "string" ? parseJson(content, source) : content;
    refuseNewerFormat(parsed, FORMAT_VERSION, source);
    this.#stored = check(fileSchema, parsed, source);
    this.#source = source;
  }

  get instances(): InstanceSummary[] {
    return this.#stored.instances.map(({ name, description, type }) => ({
      name,
      description: description ?? "",
      type,
    }));
  }

  /** The network of this name, which may be left out if there is only one. */
  network(name?: string): Network {
    const found = this.#find("network", name);
    const about = { name: found.name, description: found.description || undefined };
    return readNetworkData(found.data, about, `instance ${show(found.name)} of ${this.#source}`);
  }

  /** The free parameters of this name, as they are stored. */
  parameters(name?: string): Parameters {
    const { data } = this.#find("dict", name);
    return check(z.record(z.string(), z.json()), data, `parameters in ${this.#source}`);
  }

  /** Adds a network, parameters, or a run: its network with the states of every period. */
  add(
    name: string,
    content: Network | SimulationResult | Parameters,
    options: InstanceOptions = {},
  ): this {
    refuseUnknownOptions(options, ["description", "replace"], "inventory/input");
    const { description, replace = false } = options;
    const { instances } = this.#stored;
    const place = instances.findIndex((instance) => instance.name === name);
    if (place >= 0 && !replace) {
      const message = `There is an instance named ${show(name)} already. Choose another name, or replace it.`;
      throw new HaggleError("inventory/instance", message);
    }
    const result =
      Object(content).network instanceof Network ? (content as SimulationResult) : undefined;
    const network = content instanceof Network ? content : result?.network;
    instances[place < 0 ? instances.length : place] = {
      name,
      description: description ?? network?.description ?? "",
      type: network ? "network" : "dict",
      data: network
        ? networkData(network, result)
        : check(z.record(z.string(), z.json()), content, "parameters"),
    };
    return this;
  }

  /** The file's content. Stockpyl ignores the format version. */
  toJSON(): unknown {
    return { ...this.#stored, formatVersion: FORMAT_VERSION };
  }

  #find(type: InstanceSummary["type"], name: string | undefined): Stored["instances"][number] {
    const ofType = this.#stored.instances.filter((instance) => instance.type === type);
    const found = ofType.filter((instance) => name === undefined || instance.name === name);
    if (found.length === 1) return found[0];

    const noun = type === "dict" ? "parameter set" : "network";
    const names = ofType.map((instance) => instance.name);
    const named = name === undefined ? "" : ` named ${show(name)}`;
    const more = names.length > SHOWN_NAMES ? ", ..." : "";
    const choices =
      names.length > 0 ? ` Name one of: ${names.slice(0, SHOWN_NAMES).join(", ")}${more}.` : "";
    throw new HaggleError(
      "inventory/instance",
      `${this.#source} has ${found.length ? `${found.length} ${noun}s` : `no ${noun}`}${named}.${(name && didYouMean(name, names)) || choices}`,
    );
  }
}
