export {
  MaterialsEnv,
  type MaterialsEnvInfo,
  type SimulationOptions,
  simulate,
} from "./environment.js";
export type {
  FulfillmentRecord,
  MaterialsLogs,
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
  connectNodes,
  type Drawn,
  type MaterialsNodeSpec,
  type MaterialsOptions,
  type MaterialsSpec,
  type ReorderRule,
} from "./model/schema.js";
