// Stockpyl's name for each of our entries.

export const NODE_NAMES = {
  name: "name",
  holdingCost: "local_holding_cost",
  echelonHoldingCost: "echelon_holding_cost",
  inTransitHoldingCost: "in_transit_holding_cost",
  stockoutCost: "stockout_cost",
  revenue: "revenue",
  orderCapacity: "order_capacity",
  shipmentLeadTime: "shipment_lead_time",
  orderLeadTime: "order_lead_time",
  initialInventory: "initial_inventory_level",
  initialOrders: "initial_orders",
  initialShipments: "initial_shipments",
  processingTime: "processing_time",
  externalInboundCst: "external_inbound_cst",
  externalOutboundCst: "external_outbound_cst",
  demandBoundConstant: "demand_bound_constant",
} as const;

export const POLICY_NAMES = {
  type: "type",
  baseStockLevel: "base_stock_level",
  reorderPoint: "reorder_point",
  orderUpToLevel: "order_up_to_level",
  orderQuantity: "order_quantity",
} as const;

export const DEMAND_NAMES = {
  type: "type",
  mean: "mean",
  standardDeviation: "standard_deviation",
  low: "lo",
  high: "hi",
  demandList: "demand_list",
  probabilities: "probabilities",
  roundToInt: "round_to_int",
} as const;

export const DISRUPTION_NAMES = {
  type: "disruption_type",
  disruptionProbability: "disruption_probability",
  recoveryProbability: "recovery_probability",
  states: "disruption_state_list",
} as const;

export const PART_NAMES = {
  policy: "_inventory_policy",
  demand: "demand_source",
  disruption: "disruption_process",
} as const;

export type Names = Readonly<Record<string, string>>;
