import type { Random } from "@haggle/core";
import { type Draw, drawOf } from "../../shared/demand.js";
import { OrderRule, type PolicySpec } from "../../shared/policy.js";
import { DisruptionProcess, type DisruptionType } from "../model/disruption.js";
import type { NetworkNode } from "../model/schema.js";
import type { Link } from "./link.js";

/** A node in a run. Its methods are the steps of a period, in their order. */
export class Stage {
  /** From its suppliers, or the one from outside. */
  readonly inbound: Link[] = [];
  /** To its customers, in the order of service. */
  readonly outbound: Link[] = [];
  /** What a disruption pauses in this period, if the node is down. */
  paused: DisruptionType | null = null;
  externalDemand = 0;
  inventoryLevel = 0;
  demandMetFromStock = 0;
  holdingCost = 0;
  stockoutCost = 0;
  inTransitHoldingCost = 0;
  revenue = 0;
  totalCost = 0;

  readonly #rule: OrderRule;
  readonly #capacity: number;
  readonly #demand: { readonly draw: Draw; readonly random: Random } | undefined;
  readonly #disruption:
    | { readonly process: DisruptionProcess; readonly random: Random }
    | undefined;
  #demandNow = 0;
  #demandSoFar = 0;
  #metSoFar = 0;

  constructor(
    readonly node: NetworkNode,
    readonly policy: PolicySpec,
    random: Random,
  ) {
    const { id, demand, disruption } = node;
    this.#rule = new OrderRule(policy);
    this.#capacity = node.orderCapacity ?? Infinity;
    this.inventoryLevel = node.initialInventory ?? this.#rule.order(0);
    this.#demand = demand && { draw: drawOf(demand), random: random.fork(`demand/${id}`) };
    this.#disruption = disruption && {
      process: new DisruptionProcess(disruption),
      random: random.fork(`disruption/${id}`),
    };
  }

  /** Finished units on their way: an assembler can count on no more than its scarcest part. */
  get incoming(): number {
    let least = Infinity;
    for (const link of this.inbound)
      least = Math.min(least, link.onOrder + link.rawMaterial + link.inboundDisrupted);
    return least;
  }

  get inventoryPosition(): number {
    return this.inventoryLevel + this.incoming;
  }

  get fillRate(): number {
    return this.#demandSoFar > 0 ? this.#metSoFar / this.#demandSoFar : 1;
  }

  begin(period: number): void {
    const demand = this.#demand;
    const disruption = this.#disruption;
    if (demand) this.externalDemand = demand.draw(period, demand.random);
    if (disruption)
      this.paused = disruption.process.advance(disruption.random) ? disruption.process.type : null;
  }

  /** Reads the inbound orders, and returns the inventory position after them. */
  readOrders(): number {
    let demand = 0;
    for (const link of this.outbound) {
      link.inboundOrder = link.customer ? link.orders.take() : this.externalDemand;
      demand += link.inboundOrder;
    }
    this.#demandNow = demand;
    return this.inventoryPosition - demand;
  }

  /** What the policy orders at a position. */
  decide(position: number, ceiling: number): number {
    return this.#rule.order(position, ceiling);
  }

  order(wanted: number): void {
    const quantity = this.paused === "OP" ? 0 : Math.min(wanted, this.#capacity);
    const { orderLeadTime, shipmentLeadTime } = this.node;
    for (const link of this.inbound) {
      link.orderQuantity = quantity;
      link.onOrder += quantity;
      if (link.supplier) link.orders.add(orderLeadTime, quantity);
      else link.shipments.add(orderLeadTime + shipmentLeadTime, quantity);
    }
  }

  /** Receives what is due, and returns how many units that lets it finish. */
  receive(): number {
    let finished = Infinity;
    for (const link of this.inbound) {
      const due = link.shipments.take();
      link.onOrder -= due;
      const waiting = link.inboundDisrupted + due;
      link.inboundShipment = this.paused === "RP" ? 0 : waiting;
      link.inboundDisrupted = waiting - link.inboundShipment;
      link.rawMaterial += link.inboundShipment;
      finished = Math.min(finished, link.rawMaterial);
    }
    for (const link of this.inbound) link.rawMaterial -= finished;
    return finished;
  }

  ship(finished: number): void {
    let stock = Math.max(0, this.inventoryLevel) + finished;
    let met = 0;
    for (const link of this.outbound) {
      const owed = link.backorders + link.inboundOrder;
      const picked = Math.min(stock, owed);
      stock -= picked;
      met += Math.max(0, picked - link.backorders);
      link.backorders = owed - picked;

      const { customer } = link;
      const ready = link.outboundDisrupted + picked;
      link.outboundShipment = customer?.paused === "SP" ? 0 : ready;
      link.outboundDisrupted = ready - link.outboundShipment;
      if (customer) link.shipments.add(customer.node.shipmentLeadTime, link.outboundShipment);
    }
    this.inventoryLevel = this.inventoryLevel + finished - this.#demandNow;
    this.demandMetFromStock = met;
    this.#metSoFar += met;
    this.#demandSoFar += this.#demandNow;
  }

  charge(): void {
    const { node } = this;
    let held = Math.max(0, this.inventoryLevel);
    let travelling = 0;
    let shipped = 0;
    for (const link of this.outbound) {
      held += link.outboundDisrupted;
      travelling += link.shipments.total;
      shipped += link.outboundShipment;
    }
    this.holdingCost = node.holdingCost * held;
    for (const { supplier, rawMaterial, inboundDisrupted } of this.inbound) {
      if (supplier)
        this.holdingCost += supplier.node.holdingCost * (rawMaterial + inboundDisrupted);
    }
    this.stockoutCost = node.stockoutCost * Math.max(0, -this.inventoryLevel);
    this.inTransitHoldingCost = (node.inTransitHoldingCost ?? node.holdingCost) * travelling;
    this.revenue = node.revenue * shipped;
    this.totalCost =
      this.holdingCost + this.stockoutCost + this.inTransitHoldingCost - this.revenue;
  }

  advance(): void {
    for (const link of this.inbound) {
      link.orders.advance();
      if (this.paused !== "TP") link.shipments.advance();
    }
  }
}
