import type { FinancialReport } from "@haggle/world";
import type { OneShotAWI } from "./awi.js";

const MEMBERS = [
  "nSteps",
  "nProducts",
  "nProcesses",
  "horizon",
  "isPerishable",
  "catalogPrices",
  "priceMultiplier",
  "penaltiesScale",
  "allowZeroQuantity",
  "isExogenousForced",
  "productionCapacities",
  "allSuppliers",
  "allConsumers",
  "profile",
  "level",
  "nLines",
  "isFirstLevel",
  "isMiddleLevel",
  "isLastLevel",
  "myInputProduct",
  "myOutputProduct",
  "mySuppliers",
  "myConsumers",
  "myPartners",
  "nCompetitors",
  "nInputNegotiations",
  "nOutputNegotiations",
  "currentStep",
  "relativeTime",
  "tradingPrices",
  "exogenousContractSummary",
  "currentBalance",
  "currentScore",
  "currentInventoryInput",
  "currentInventoryOutput",
  "currentExogenousInputQuantity",
  "currentExogenousInputPrice",
  "currentExogenousOutputQuantity",
  "currentExogenousOutputPrice",
  "currentDisposalCost",
  "currentStorageCost",
  "currentShortfallPenalty",
  "currentInputIssues",
  "currentOutputIssues",
  "currentStates",
  "currentOffers",
  "neededSales",
  "neededSupplies",
  "sales",
  "supplies",
  "totalSales",
  "totalSupplies",
  "totalFutureSales",
  "totalFutureSupplies",
] as const;

/** The AWI at one moment, under the same names. */
export interface OneShotState extends Pick<OneShotAWI, (typeof MEMBERS)[number]> {
  readonly bankruptAgents: readonly string[];
  /** Each factory's latest report. */
  readonly latestReports: ReadonlyMap<string, FinancialReport>;
}

export function snapshot(awi: OneShotAWI): OneShotState {
  const members = MEMBERS.map((name) => [name, awi[name]]);
  return {
    ...Object.fromEntries(members),
    bankruptAgents: awi.allSuppliers.flat().filter((id) => awi.isBankrupt(id)),
    latestReports: awi.reportsAtStep(awi.currentStep),
  };
}
