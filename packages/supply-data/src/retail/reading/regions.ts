import { didYouMean, HaggleError, show } from "@haggle/core";
import { listed } from "../../shared/checks.js";
import type { Sql } from "../engine/sql.js";
import type { Batch } from "../input/batch.js";
import { requireIds } from "../input/unknown.js";

interface Region {
  readonly id: number;
  readonly country: string;
  readonly abbreviation: string;
  readonly type: string;
  readonly name: string | null;
}

/** Finds regions by country, abbreviation or name, and type, in any letter case. */
export class Regions {
  /** By code of two or three letters, and by name. */
  readonly #countries = new Map<string, Region>();
  /** By country and abbreviation, and then by country and name. */
  readonly #indexes = [new Map<string, Region[]>(), new Map<string, Region[]>()];
  readonly #all: readonly Region[];

  static async load(sql: Sql): Promise<Regions> {
    const { rows } = await sql.query<{ all: Region[] }>("select json_agg(r) as all from regions r");
    return new Regions(rows[0].all, (await import("iso-3166")).iso31661Alpha2ToAlpha3);
  }

  private constructor(all: readonly Region[], longCodes: Readonly<Record<string, string>>) {
    this.#all = all;
    const english = new Intl.DisplayNames("en", { type: "region" });
    for (const region of all) {
      const { country, abbreviation, name, type } = region;
      for (const [place, text] of [abbreviation, name ?? abbreviation].entries()) {
        const key = `${country}-${folded(text)}`;
        this.#indexes[place].set(key, [...(this.#indexes[place].get(key) ?? []), region]);
      }
      if (type !== "country" || abbreviation !== country) continue;
      for (const text of [name, english.of(country), longCodes[country], country])
        if (text) this.#countries.set(folded(text), region);
    }
  }

  /** The country of each row. */
  countries(batch: Batch): Region[] {
    const texts = batch.texts("country");
    const found = texts.map((text) => this.#countries.get(folded(text)));
    const ids = found.map((country) => country?.id);
    requireIds(
      batch,
      ids,
      ["country"],
      "country",
      () => " Give its ISO 3166 code or English name.",
    );
    return found as Region[];
  }

  /** A row without a region means the country. With `optional`, one without either has the id 0. */
  ids(batch: Batch, optional = false): number[] {
    if (!optional || batch.has("region")) batch.column("country");
    const roles = (["region", "type", "country"] as const).filter((role) => batch.has(role));
    const [names, types, countries] = (["region", "type", "country"] as const).map((role) =>
      batch.optionalTexts(role),
    );
    const ids = names.map((name, row) => {
      if (optional && name === "" && countries[row] === "") return 0;
      const country = this.#countries.get(folded(countries[row]));
      if (!country || name === "") return country?.id;
      const matches = this.#matches(country, name, folded(types[row]));
      if (matches.length < 2) return matches[0]?.id;
      throw new HaggleError(
        "retail/ambiguous",
        `${batch.describe(row, roles)} could be ${listed(matches, ({ type, abbreviation }) => `the ${type} ${show(abbreviation)}`, " or ")}. Give its type and its abbreviation.`,
      );
    });
    return requireIds(batch, ids, roles, "region", (row) =>
      this.#advice(names[row], countries[row]),
    );
  }

  #matches(country: Region, name: string, type: string): Region[] {
    const text = folded(name);
    const prefix = `${folded(country.country)}-`;
    const bare = text.startsWith(prefix) ? text.slice(prefix.length) : text;
    const [byAbbreviation, byName] = this.#indexes;
    const found = [
      byAbbreviation.get(`${country.country}-${text}`),
      byAbbreviation.get(`${country.country}-${bare}`),
      byName.get(`${country.country}-${text}`),
      this.#countries.get(text) === country ? [country] : [],
    ].map((regions = []) =>
      regions.filter((region) => type === "" || folded(region.type) === type),
    );
    return found.find((regions) => regions.length > 0) ?? [];
  }

  #advice(name: string, countryText: string): string {
    const country = this.#countries.get(folded(countryText));
    if (!country) return " Give the country's ISO 3166 code or English name.";
    const [other] = this.#matches(country, name, "");
    if (other) return ` The type of ${show(name)} is ${show(other.type)}.`;
    const names = this.#all.flatMap(
      (region) => (region.country === country.country && region.name) || [],
    );
    return (
      didYouMean(name, names) ||
      " Give its ISO 3166-2 code or name, or write your own regions first."
    );
  }
}

/** Without case or accents. */
function folded(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}
