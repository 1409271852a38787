export { polynomialAspiration } from "./aspiration.js";
export type { EndReason, MechanismEvent, NegotiationResult } from "./events.js";
export {
  Mechanism,
  type MechanismOptions,
  type MechanismState,
  type Participant,
} from "./mechanism.js";
export { accept, counter, end, type Reply, reject, wait } from "./reply.js";
export { SAOMechanism, type SAOOptions } from "./sao/mechanism.js";
export type { SAONegotiator, SAOOfferState, SAOState } from "./sao/negotiator.js";
export { SyncController, type SyncStrategy } from "./sao/sync-controller.js";
