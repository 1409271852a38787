import type { CFP, CFPTerms, Contract, SCML2019AWI } from "@haggle/scml-2019";

/** The quantities and prices that a call for so many units of a product asks for. */
export type Asking = (wanted: number, ceiling: number) => Pick<CFPTerms, "quantity" | "unitPrice">;

const USUAL: Asking = (wanted, ceiling) => ({
  quantity: { min: 1, max: wanted },
  unitPrice: { min: 0, max: ceiling },
});

const MARKUP = 1.5;
const UNPRICED_CEILING = 100;

interface Item {
  readonly wanted: number;
  readonly cfp: CFP;
}

/** What an agent has yet to buy, with one standing call for each product and day. */
export class ShoppingList {
  readonly #awi: SCML2019AWI;
  readonly #asking: Asking;
  /** By day, then product. */
  readonly #days = new Map<number, Map<number, Item>>();
  /** The demand whose call is being published. Sellers answer before `registerCfp` returns. */
  #publishing = 0;

  constructor(awi: SCML2019AWI, asking = USUAL) {
    this.#awi = awi;
    this.#asking = asking;
  }

  wanted(product: number, day: number): number {
    return this.#days.get(day)?.get(product)?.wanted ?? 0;
  }

  /** Raises or lowers a day's demand, and replaces or withdraws its call. */
  add(product: number, day: number, quantity: number): void {
    const awi = this.#awi;
    const items = this.#days.get(day) ?? new Map<number, Item>();
    const before = items.get(product);
    const wanted = (before?.wanted ?? 0) + quantity;
    items.delete(product);
    if (before) awi.removeCfp(before.cfp);
    if (wanted <= 0) return;
    this.#publishing = wanted;
    const terms = this.#asking(wanted, this.#ceiling(product));
    const cfp = awi.registerCfp({ isBuy: true, product, time: day, ...terms });
    this.#publishing = 0;
    this.#days.set(day, items.set(product, { wanted, cfp }));
  }

  /** What it wants under a call that a seller brings, or 0 if that is not for it to answer. */
  wantedUnder({ isBuy, product, time, unitPrice }: CFP, seller: string): number {
    const tampered = !isBuy || unitPrice.max > this.#ceiling(product) + 1e-9;
    if (tampered || this.#awi.isBankrupt(seller)) return 0;
    return this.#publishing || this.wanted(product, time.max);
  }

  /** Whether a purchase is still wanted, all of it. */
  covers({ product, agreement: { time, quantity } }: Contract): boolean {
    return quantity <= (this.#days.get(time)?.get(product)?.cfp.quantity.max ?? 0);
  }

  tickOff({ product, agreement: { time, quantity } }: Contract): void {
    this.add(product, time, -quantity);
  }

  /** Forgets yesterday, whose calls the world has taken down. */
  turnPage(): void {
    this.#days.delete(this.#awi.currentStep - 1);
  }

  /** Takes up the agent's calls that are on the board, as after a checkpoint. */
  recall(publisher: string): void {
    for (const cfp of this.#awi.cfps({ isBuy: true, publishers: [publisher] })) {
      const items = this.#days.get(cfp.time.max) ?? new Map<number, Item>();
      this.#days.set(cfp.time.max, items.set(cfp.product, { wanted: cfp.quantity.max, cfp }));
    }
  }

  #ceiling(product: number): number {
    const { catalogPrice } = this.#awi.products[product];
    return catalogPrice === null ? UNPRICED_CEILING : MARKUP * catalogPrice;
  }
}
