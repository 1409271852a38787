/** Finds names that differ only in case, width, spacing or a final point, as slips of typing do. */
export class LookAlikes {
  readonly #names = new Map<string, string>();

  constructor(names: Iterable<string>) {
    for (const name of names) this.add(name);
  }

  /** Returns the earlier name that this one looks like, if any. */
  add(name: string): string | undefined {
    const key = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|\.$/g, "");
    const twin = this.#names.get(key);
    if (twin === undefined) this.#names.set(key, name);
    return twin === name ? undefined : twin;
  }
}
