import { HaggleError, show } from "@haggle/core";
import {
  BoardReader,
  type Breach,
  type BulletinBoard,
  type FinancialReport,
} from "./bulletin-board.js";
import { BUYER, SELLER } from "./contract.js";

type Factories = ReadonlyMap<string, { readonly bankrupt: boolean }>;

/** The part of an AWI about the public record: breaches, reports and who is bankrupt. */
export abstract class PublicView {
  readonly #self: string;
  readonly #board: BoardReader;
  readonly #factories: Factories;

  /** @internal */
  constructor(self: string, board: BulletinBoard, factories: Factories) {
    this.#self = self;
    this.#board = new BoardReader(board);
    this.#factories = factories;
  }

  /** Every breach so far, oldest first. It is one list, which grows each time it is read. */
  get breaches(): readonly Breach[] {
    return this.#board.breaches();
  }

  /** Whether an id is `SELLER` or `BUYER`. */
  isSystem(id: string): boolean {
    return id === SELLER || id === BUYER;
  }

  /** Whether a factory, by default this one, is bankrupt now. */
  isBankrupt(id: string = this.#self): boolean {
    const factory = this.#factories.get(id);
    if (factory || this.isSystem(id)) return factory?.bankrupt ?? false;
    throw new HaggleError("agent/unknown-id", `There is no factory ${show(id)} in this world.`);
  }

  /** One factory's financial reports, by day. */
  reportsOfAgent(id: string): ReadonlyMap<number, FinancialReport> {
    return this.#board.reportsOf(id);
  }

  /** The latest reports published on or before a day, by factory. */
  reportsAtStep(day: number): ReadonlyMap<string, FinancialReport> {
    return this.#board.reportsAt(day);
  }
}
