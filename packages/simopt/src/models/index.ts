import { byId, lookUp } from "../catalogue.js";
import type { Model } from "../modelling/model.js";
import type { ProblemDefinition } from "../modelling/problem-definition.js";
import { activityNetwork, taskMeans, taskMeansWithDeadlines } from "./activity-network.js";
import { ambulance, basePlaces } from "./ambulance.js";
import { amusementPark, queueRoom } from "./amusement-park.js";
import { chess, closeMatches } from "./chess.js";
import { contamination, preventionChoice, preventionEffort } from "./contamination.js";
import { dualSourcing, orderLevels } from "./dual-sourcing.js";
import { assortment, dynamicNewsvendor } from "./dynamic-newsvendor.js";
import { example, latticeQuadratic, quadratic } from "./example.js";
import { cheapestCapacity, facilitySizing, safestCapacity } from "./facility-sizing.js";
import { fixedActivityNetwork, fixedTaskMeans } from "./fixed-activity-network.js";
import { bookingLimits, hotel } from "./hotel.js";
import { ironOre, priceAndStockThresholds, priceThresholds } from "./iron-ore.js";
import { mm1, serviceRate } from "./mm1.js";
import { network, routing } from "./network.js";
import { newsvendor, newsvendorOrder } from "./newsvendor.js";
import { maximumLikelihood, parameterEstimation } from "./parameter-estimation.js";
import { leastSquares, regression } from "./regression.js";
import { reservations, revenueManagement } from "./revenue-management.js";
import { ssInventory, ssPolicy } from "./ss-inventory.js";
import { tableAllocation, tableMix } from "./table-allocation.js";

/** The built-in models, by id. */
export const models = Object.freeze({
  AMBULANCE: ambulance,
  AMUSEMENTPARK: amusementPark,
  CHESS: chess,
  CNTNEWS: newsvendor,
  CONTAM: contamination,
  DUALSOURCING: dualSourcing,
  DYNAMNEWS: dynamicNewsvendor,
  "ERM-EXAMPLE": regression,
  EXAMPLE: example,
  FACSIZE: facilitySizing,
  FIXEDSAN: fixedActivityNetwork,
  HOTEL: hotel,
  IRONORE: ironOre,
  MM1: mm1,
  NETWORK: network,
  PARAMESTI: parameterEstimation,
  RMITD: revenueManagement,
  SAN: activityNetwork,
  SSCONT: ssInventory,
  TABLEALLOCATION: tableAllocation,
});

/** The built-in problems, by id. */
export const problems = byId<ProblemDefinition>([
  basePlaces,
  queueRoom,
  closeMatches,
  newsvendorOrder,
  preventionChoice,
  preventionEffort,
  orderLevels,
  assortment,
  leastSquares,
  quadratic,
  latticeQuadratic,
  cheapestCapacity,
  safestCapacity,
  fixedTaskMeans,
  bookingLimits,
  priceAndStockThresholds,
  priceThresholds,
  serviceRate,
  routing,
  maximumLikelihood,
  reservations,
  taskMeans,
  taskMeansWithDeadlines,
  ssPolicy,
  tableMix,
]);

export const modelNamed = (id: string): Model => lookUp<Model>("model", models, id);

export const problemNamed = (id: string): ProblemDefinition => lookUp("problem", problems, id);
