/** A shortfall of money below this comes from rounding, and is none. */
export const MONEY_TOLERANCE = 1e-9;

/** The money and goods of one party. It checks nothing: the rules that move them do. */
export class Holdings {
  wallet: number;
  loans = 0;
  hiddenMoney = 0;
  /** By product, as are the next two. */
  readonly stock: number[];
  readonly hiddenStock: number[];
  /** Whether the product was listed at the start, or has moved since. */
  readonly handled: boolean[];
  /** All units, the hidden too. */
  stored = 0;

  constructor(
    nProducts: number,
    wallet = 0,
    storage: readonly number[] = [],
    readonly maxStorage = Infinity,
  ) {
    this.wallet = wallet;
    this.stock = new Array<number>(nProducts).fill(0);
    this.hiddenStock = [...this.stock];
    this.handled = this.stock.map(() => false);
    for (const [product, quantity] of storage.entries()) this.addStock(product, quantity);
  }

  get balance(): number {
    return this.wallet - this.loans;
  }

  get room(): number {
    return Math.max(0, this.maxStorage - this.stored);
  }

  /** What the wallet lacks to pay this much. */
  shortfall(amount: number): number {
    const missing = amount - this.wallet;
    return missing > MONEY_TOLERANCE ? missing : 0;
  }

  addStock(product: number, quantity: number): void {
    this.stock[product] += quantity;
    this.stored += quantity;
    this.handled[product] = true;
  }

  /** Hides as much of `amount` as there is, or for a negative one brings it back. */
  hideMoney(amount: number): number {
    const moved = Math.max(-this.hiddenMoney, Math.min(amount, Math.max(0, this.wallet)));
    this.wallet -= moved;
    this.hiddenMoney += moved;
    return Math.abs(moved);
  }

  /** The same for goods. */
  hideStock(product: number, quantity: number): number {
    const { stock, hiddenStock } = this;
    const moved = Math.max(-hiddenStock[product], Math.min(quantity, Math.max(0, stock[product])));
    stock[product] -= moved;
    hiddenStock[product] += moved;
    return Math.abs(moved);
  }
}
