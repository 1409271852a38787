/** scml's names for the options and settings that have one name in all of Haggle's games. */
const OUR_NAMES: Readonly<Record<string, string>> = {
  nSteps: "nDays",
  nProcesses: "nLevels",
  nAgentsPerProcess: "agentsPerLevel",
  productionCosts: "productionCost",
  profitMeans: "margin",
  profitStddevs: "marginNoise",
  profitBasis: "priceBasis",
  maxProductivity: "productivity",
  exogenousSupplyPredictability: "supplyPredictability",
  exogenousSalesPredictability: "salesPredictability",
  cashAvailability: "cashFactor",
  financialReportPeriod: "reportPeriod",
  catalogQuantities: "catalogQuantity",
  negNSteps: "nRounds",
};

export function inOurNames(options: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(options).map(([name, value]) => [
      OUR_NAMES[name] ?? name,
      value === "guaranteed_profit" ? "guaranteed-profit" : value,
    ]),
  );
}
