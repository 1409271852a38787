export {
  type ChainInfo,
  type ChainRunOptions,
  SupplyChainEnv,
  simulateChain,
} from "./environment.js";
export type {
  ChainLogs,
  FulfillmentRecord,
  OrderRecord,
  PeriodWindow,
  Route,
  ServiceRecord,
  ShipmentRecord,
  StockHistory,
  StockState,
} from "./logs.js";
export {
  type ArcAttributes,
  type ArcSpec,
  type BillOfMaterialsEntry,
  type ChainNodeSpec,
  type ChainOptions,
  type ChainSpec,
  connectNodes,
  type Drawn,
  type ReorderRule,
} from "./model/schema.js";
