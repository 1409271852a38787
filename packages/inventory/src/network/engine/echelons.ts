import { HaggleError, show } from "@haggle/core";
import { ascending } from "../../shared/fields.js";
import { Pipeline } from "./pipeline.js";
import type { Stage } from "./stage.js";

const MAX_MEMBERS = 5_000_000;

/** A stage together with all that lies downstream of it. */
export class Echelon {
  /** Whether the stage's policy goes by the echelon position. */
  readonly governs: boolean;
  /** Stock at and below the stage, less external backorders, at the start of the period. */
  level = 0;
  /** This period's external demand at and below the stage. */
  demand = 0;
  /** For BEBS: the next node by lead time to the end product. */
  partner: Echelon | undefined;
  #ownLevel = 0;
  /** In a tree, its customers, whose echelons are disjoint. Otherwise all its descendants. */
  #below: readonly Echelon[] = [];
  #disjoint = true;
  /** Its orders that count in its adjusted position, and the younger ones that do not yet. */
  #counted: { readonly waiting: Pipeline; readonly counting: Pipeline; from: number } | undefined;

  constructor(readonly stage: Stage) {
    this.governs = stage.policy.type.endsWith("EBS");
  }

  /** Customers first. */
  update(): void {
    const { stage } = this;
    let own = Math.max(0, stage.inventoryLevel);
    for (const link of stage.outbound) own += link.customer ? link.goodsBetween : -link.backorders;
    this.#ownLevel = own;
    this.level = own;
    this.demand = stage.externalDemand;
    for (const other of this.#below) {
      this.level += this.#disjoint ? other.level : other.#ownLevel;
      this.demand += this.#disjoint ? other.demand : other.stage.externalDemand;
    }
  }

  /** The echelon position after this period's demand. */
  get position(): number {
    return this.level + this.stage.incoming - this.demand;
  }

  /** The level, plus those orders in transit that the previous node's order must match (Rosling 1989). */
  get adjustedPosition(): number {
    return this.level + (this.#counted?.counting.total ?? 0);
  }

  /** Call after the stage has ordered. */
  noteOrder(): void {
    if (!this.#counted) return;
    this.#counted.waiting.add(this.#counted.from, this.stage.inbound[0].orderQuantity);
    this.#admit();
  }

  /** Call at the end of a period. */
  advance(): void {
    if (!this.#counted) return;
    this.#counted.waiting.advance();
    this.#counted.counting.advance();
    this.#counted.counting.take();
    this.#admit();
  }

  #admit(): void {
    if (!this.#counted) return;
    const { waiting, counting, from } = this.#counted;
    counting.add(this.stage.node.shipmentLeadTime - from, waiting.take());
  }

  /** The echelons of `stages`, in an order in which they can place their orders. */
  static of(stages: readonly Stage[], forest: boolean): Echelon[] {
    const echelons = new Map<Stage | null, Echelon>();
    let members = 0;
    for (const stage of stages.toReversed()) {
      const echelon = new Echelon(stage);
      const customers = stage.outbound.flatMap(({ customer }) => echelons.get(customer) ?? []);
      echelon.#disjoint = forest;
      echelon.#below = forest
        ? customers
        : [...new Set(customers.flatMap((customer) => [customer, ...customer.#below]))];
      members += echelon.#below.length;
      if (members > MAX_MEMBERS) {
        const message = "This network is too large for echelon policies unless it is a tree.";
        throw new HaggleError("inventory/size", message);
      }
      echelons.set(stage, echelon);
    }
    const all = [...echelons.values()];
    return stages.some(({ policy }) => policy.type === "BEBS") ? Echelon.#balance(all) : all;
  }

  /** Numbers an assembly tree by rising lead time to the end product, and pairs each with the next. */
  static #balance(customersFirst: readonly Echelon[]): Echelon[] {
    const leadTimes = leadTimesToEndProduct(customersFirst.map(({ stage }) => stage));
    const reach = ({ stage }: Echelon): number => leadTimes.get(stage) ?? 0;
    const instant = ({ stage }: Echelon): number => Number(stage.node.shipmentLeadTime === 0);
    const sorted = (direction: number): Echelon[] =>
      customersFirst.toSorted(
        (a, b) =>
          reach(a) - reach(b) ||
          instant(a) - instant(b) ||
          (instant(a) ? 0 : direction * ascending(a.stage.node.id, b.stage.node.id)),
      );
    sorted(1).reduce((previous, echelon) => {
      const { shipmentLeadTime } = echelon.stage.node;
      const from = reach(echelon) - reach(previous);
      if (previous.stage.policy.type === "BEBS") previous.partner = echelon;
      if (from < shipmentLeadTime) {
        const [waiting, counting] = [from, shipmentLeadTime].map((length) => new Pipeline(length));
        echelon.#counted = { waiting, counting, from };
      }
      return echelon;
    });
    // Of two nodes equally far from the end product, the first must see the second's order of today.
    return sorted(-1);
  }
}

function leadTimesToEndProduct(customersFirst: readonly Stage[]): Map<Stage | null, number> {
  const leadTimes = new Map<Stage | null, number>();
  for (const [place, stage] of customersFirst.entries()) {
    const customers = stage.outbound.filter(({ customer }) => customer);
    if (customers.length !== (place === 0 ? 0 : 1)) {
      throw new HaggleError(
        "inventory/policy",
        `BEBS needs an assembly tree, in which every node but the end product has one customer. Node ${show(stage.node.id)} has ${customers.length}.`,
      );
    }
    const onward = leadTimes.get(customers[0]?.customer) ?? 0;
    leadTimes.set(stage, stage.node.shipmentLeadTime + onward);
  }
  return leadTimes;
}
